#pragma once

#include <algorithm>
#include <string>
#include <utility>

#include <ppgtr/regularizer.hpp>
#include <ppgtr/regularizers/coefficients.hpp>
#include <ppgtr/regularizers/part.hpp>
#include <ppgtr/regularizers/zero.hpp>

namespace ppgtr {

/// The indicator of lower <= x <= upper. Each side is one bound for all coordinates or one for
/// each, and is infinite where there is no bound.
template <class T>
class Box {
 public:
  Box(Coefficients<T> lower, Coefficients<T> upper)
      : lower_(std::move(lower)), upper_(std::move(upper)) {
    const Index count = (lower_.is_uniform() ? upper_ : lower_).stored().size();
    upper_.check_dimension(count, "upper bounds");
    for (Index i = 0; i < count; ++i) check_interval(i);
  }

  const Coefficients<T>& lower() const { return lower_; }
  const Coefficients<T>& upper() const { return upper_; }

  void check_dimension(Index dimension) const {
    lower_.check_dimension(dimension, "lower bounds");
    upper_.check_dimension(dimension, "upper bounds");
  }

  T value(const Vector<T>& x) const {
    for (Index i = 0; i < x.size(); ++i) {
      if (!(at_most(lower_[i], x[i], lower_[i]) && at_most(x[i], upper_[i], upper_[i]))) {
        return infinity<T>();
      }
    }
    return T(0);
  }

  T difference(const Vector<T>& /*from*/, const Vector<T>& /*to*/) const { return T(0); }

  void prox(const Vector<T>& v, const T& /*step_size*/, Vector<T>& out) const {
    out = v;
    project(out);
  }

  void project(Vector<T>& x) const {
    for (Index i = 0; i < x.size(); ++i) x[i] = detail::clip(x[i], lower_[i], upper_[i]);
  }

  void prox_step(const Vector<T>& x, const Vector<T>& gradient, const T& step_size,
                 Vector<T>& out) const {
    out = -step_size * gradient;
    project_step(x, out);
  }

  /// Cuts `step` so that x + step is in the box, without forming the sum.
  void project_step(const Vector<T>& x, Vector<T>& step) const {
    for (Index i = 0; i < x.size(); ++i) {
      step[i] = detail::clip<T>(step[i], lower_[i] - x[i], upper_[i] - x[i]);
    }
  }

  Separable<T> separable(Index dimension) const {
    Separable<T> form = Zero<T>().separable(dimension);
    form.lower = lower_.expanded(dimension);
    form.upper = upper_.expanded(dimension);
    return form;
  }

 private:
  /// left <= right, to within epsilon^(3/4) max(1, |bound|): x + (bound - x) can round past a
  /// bound.
  static bool at_most(const T& left, const T& right, const T& bound) {
    if (left <= right) return true;
    const T root = sqrt(epsilon<T>());
    return left - right <= root * sqrt(root) * std::max<T>(T(1), abs(bound));
  }

  void check_interval(Index i) const {
    if (lower_[i] <= upper_[i] && lower_[i] < infinity<T>() && -infinity<T>() < upper_[i]) return;
    const bool is_ordered = lower_[i] <= upper_[i] || upper_[i] < lower_[i];
    const bool is_uniform = lower_.is_uniform() && upper_.is_uniform();
    throw InputError(std::string(is_ordered ? "the box is empty: no number lies between the lower "
                                              "and the upper bound"
                                            : "a bound of the box is NaN") +
                     (is_uniform ? "" : " for variable " + std::to_string(i + 1)));
  }

  Coefficients<T> lower_, upper_;
};

/// The box whose pairs of bounds are the arguments from `first` on.
template <class T>
Box<T> box_from(const RegularizerArguments<T>& given, std::size_t first) {
  if ((given.size() - first) % 2 != 0) throw given.fault("the bounds must come in pairs");
  return {given.coefficients(first, 2), given.coefficients(first + 1, 2)};
}

template <class T>
RegularizerPart<T> box_part() {
  return {.name = "box",
          .syntax = "box:LO,HI[,LO,HI...]",
          .description = "the constraint LO <= x_i <= HI, with one pair or one per variable",
          .fewest = 2,
          .most = RegularizerPart<T>::kMany,
          .make = [](const RegularizerArguments<T>& given) { return box_from(given, 0); },
          .bounds = BoundsTaken::kAny};
}

}  // namespace ppgtr
