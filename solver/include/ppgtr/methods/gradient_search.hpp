#pragma once

#include <optional>

#include <ppgtr/whole_method.hpp>

namespace ppgtr {

/// A proximal gradient step on F itself, whose step size t is lowered until f lies below the
/// quadratic bound f(y) + g.d + |d|^2 / 2t (Beck and Teboulle, SIAM J. Imaging Sci. 2, 2009). Each
/// search starts a little above the last t, so that t follows the local curvature.
template <class T>
class GradientSearch {
 public:
  struct Point {
    Vector<T> x;
    T value;               ///< f(x)
    Vector<T> gradient{};  ///< empty until it is needed
  };

  explicit GradientSearch(OptionReader& options) {
    options.read("search_first", step_size_, "the first step size of the search");
    options.read("search_shrinkage", shrinkage_, "the factor by which a failed step size shrinks");
    options.read("search_growth", growth_, "its growth after each step; 1: it never grows");
    require(step_size_ > T(0) && isfinite(step_size_), "search_first", step_size_,
            "positive and finite");
    require(shrinkage_ > T(0) && shrinkage_ < T(1), "search_shrinkage", shrinkage_, "in (0, 1)");
    require(growth_ >= T(1) && isfinite(growth_), "search_growth", growth_,
            "finite and at least 1");
  }

  /// The point after `from`, or none if no step from there passes the test in this precision.
  std::optional<Point> step(MethodRun<T>& run, Point& from) {
    if (!isfinite(from.value)) return std::nullopt;
    if (from.gradient.size() == 0) from.gradient = run.gradient(from.x);
    if (!all_finite(from.gradient)) return std::nullopt;
    // Next to x = 0 a step stays representable long after it has ceased to matter.
    const T smallest = step_size_ * epsilon<T>() * epsilon<T>() * epsilon<T>();
    for (T size = step_size_; size > smallest; size *= shrinkage_) {
      Point to{run.prox(from.x - size * from.gradient, size), T(0)};
      if (to.x == from.x) break;
      if (!all_finite(to.x)) continue;
      to.value = run.value(to.x);
      if (!below_bound(run, from, to, size)) continue;
      step_size_ = isfinite(T(growth_ * size)) ? T(growth_ * size) : size;
      return to;
    }
    return std::nullopt;
  }

 private:
  static bool below_bound(MethodRun<T>& run, const Point& from, Point& to, const T& size) {
    if (!isfinite(to.value)) return false;
    const Vector<T> move = to.x - from.x;
    const T bound = move.squaredNorm() / (T(2) * size);
    const T excess = to.value - from.value - from.gradient.dot(move);
    const T noise = sqrt(epsilon<T>()) * abs(from.value);
    if (!(bound < noise && abs(excess) < noise)) return excess <= bound;
    // Both sides may be rounding in f, so the gradients measure the curvature instead.
    to.gradient = run.gradient(to.x);
    return (to.gradient - from.gradient).dot(move) / T(2) <= bound;
  }

  T step_size_ = T(1);
  T shrinkage_ = fraction<T>(1, 2);
  T growth_ = fraction<T>(5, 4);
};

}  // namespace ppgtr
