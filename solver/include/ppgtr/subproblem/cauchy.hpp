#pragma once

#include <algorithm>

#include <ppgtr/subproblem.hpp>

namespace ppgtr {

/// The Cauchy point: one proximal gradient step d = prox(x - gamma g) - x, cut back to the region.
///
/// gamma is lowered until d.Hd <= |d|^2 / gamma. Lemma 4.1's argument then gives
///   m(0) - m(p) >= (1/2) pi(x, gamma) min(radius, gamma pi(x, gamma)).
/// The search starts at `max_step_size` and never falls below 1 / (2 |H|). So for
/// max_step_size <= gamma_max, Assumption 3.3 holds with kappa_p = min(max_step_size, 1/2) / 2.
template <class T>
class CauchyPoint {
 public:
  explicit CauchyPoint(const T& max_step_size = T(1)) : max_step_size_(max_step_size) {}

  /// Returns false if rounding leaves no decrease; `step` is then the zero step.
  template <class Problem, class Observer>
  bool solve(const Problem& problem, Step<T>& step, Observer& observer) {
    product_.resize(problem.dimension());
    step.step.resize(problem.dimension());
    step.point.resize(problem.dimension());
    if (!search(problem, step.step)) return stay(problem, step);

    step.length = norm(step.step);
    const T descent = step.length / step_size_;
    if (step.length > problem.radius) {
      step.step *= problem.radius / step.length;
      step.length = problem.radius;
    }
    step.point = problem.x + step.step;
    project(problem.h, step.point);
    step.step = step.point - problem.x;
    problem.multiply(step.step, product_);
    step.predicted_decrease =
        problem.trusted(problem.decrease(step.step, product_, step.point),
                        step.length * descent - step.step.dot(product_) / T(2));
    if (!(step.predicted_decrease > T(0))) return stay(problem, step);
    problem.report(observer, 0, step_size_, problem.x, step.point);
    return true;
  }

  /// The gamma of the last step.
  const T& step_size() const { return step_size_; }
  /// H p for the last step.
  const Vector<T>& product() const { return product_; }

 private:
  template <class Problem>
  bool search(const Problem& problem, Vector<T>& direction) {
    step_size_ = max_step_size_;
    for (;;) {
      problem.prox_step(problem.x, problem.gradient, step_size_, direction);
      const T length = norm(direction);
      if (!(length > T(0) && isfinite(length))) return false;
      unit_ = direction / length;
      problem.multiply(unit_, product_);
      const T curvature = unit_.dot(product_);
      if (!isfinite(curvature)) return false;
      if (step_size_ * curvature <= T(1)) return true;
      // This at least halves gamma, and the curvature is at most |H|.
      step_size_ = fraction<T>(1, 2) / curvature;
    }
  }

  template <class Problem>
  bool stay(const Problem& problem, Step<T>& step) {
    step.point = problem.x;
    step.step.setZero();
    product_.setZero();
    step.predicted_decrease = step.length = T(0);
    return false;
  }

  T max_step_size_;
  T step_size_ = T(1);
  Vector<T> unit_, product_;
};

}  // namespace ppgtr
