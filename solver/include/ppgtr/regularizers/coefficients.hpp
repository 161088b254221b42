#pragma once

#include <concepts>
#include <string>
#include <string_view>

#include <ppgtr/error.hpp>
#include <ppgtr/scalar.hpp>

namespace ppgtr {

/// Weights or bounds: one number for every coordinate, whatever the dimension, or a number each.
template <class T>
class Coefficients {
 public:
  Coefficients(const T& value) : values_(Vector<T>::Constant(1, value)), stride_(0) {}
  template <std::integral Integer>
  Coefficients(Integer value) : Coefficients(T(value)) {}
  template <class Derived>
  Coefficients(const Eigen::MatrixBase<Derived>& values) : values_(values), stride_(1) {}

  const T& operator[](Index i) const { return values_[i * stride_]; }
  bool is_uniform() const { return stride_ == 0; }
  /// The numbers as given: just one if they are uniform.
  const Vector<T>& stored() const { return values_; }

  Vector<T> expanded(Index dimension) const {
    if (is_uniform()) return Vector<T>::Constant(dimension, values_[0]);
    return values_;
  }

  /// `what` names the numbers in the error, as in "l1 weights".
  void check_dimension(Index dimension, std::string_view what) const {
    if (is_uniform() || values_.size() == dimension) return;
    throw InputError(std::string(what) + ": " + std::to_string(values_.size()) + " given for " +
                     std::to_string(dimension) + (dimension == 1 ? " variable" : " variables"));
  }

 private:
  Vector<T> values_;
  Index stride_;
};

namespace detail {

/// Refuses a weight or radius that is negative, infinite or NaN.
template <class T>
void check_nonnegative(const T& value, std::string_view what) {
  if (!(isfinite(value) && value >= T(0))) {
    throw InputError(std::string(what) + " must be finite and at least 0");
  }
}

template <class T>
void check_nonnegative(const Coefficients<T>& values, std::string_view what) {
  if (values.is_uniform()) return check_nonnegative(values[0], what);
  for (Index i = 0; i < values.stored().size(); ++i) {
    if (isfinite(values[i]) && values[i] >= T(0)) continue;
    check_nonnegative(values[i], std::string(what) + " " + std::to_string(i + 1));
  }
}

/// The point of [lower, upper] nearest to `value`. A NaN in any argument gives NaN, so that it
/// cannot pass for a zero step.
template <class T>
T clip(const T& value, const T& lower, const T& upper) {
  if (!(lower <= upper)) return lower + upper;
  if (value < lower) return lower;
  return upper < value ? upper : value;
}

}  // namespace detail
}  // namespace ppgtr
