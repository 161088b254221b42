#pragma once

#include <utility>

#include <ppgtr/regularizer.hpp>
#include <ppgtr/regularizers/coefficients.hpp>
#include <ppgtr/regularizers/part.hpp>
#include <ppgtr/regularizers/zero.hpp>

namespace ppgtr {

/// h(x) = sum_i w_i |x_i|, with one weight for all coordinates or one for each.
template <class T>
class L1 {
 public:
  explicit L1(Coefficients<T> weights = 1) : weights_(std::move(weights)) {
    detail::check_nonnegative(weights_, "l1 weight");
  }

  const Coefficients<T>& weights() const { return weights_; }
  void check_dimension(Index dimension) const { weights_.check_dimension(dimension, "l1 weights"); }

  PPGTR_FLATTEN T value(const Vector<T>& x) const { return weighted_sum(x.cwiseAbs()); }

  T difference(const Vector<T>& from, const Vector<T>& to) const {
    return weighted_sum(to.cwiseAbs() - from.cwiseAbs());
  }

  /// The soft threshold, as v less its projection on the dual box: no branch, and exact zeros.
  PPGTR_FLATTEN void prox(const Vector<T>& v, const T& step_size, Vector<T>& out) const {
    if (weights_.is_uniform()) {
      const T threshold = step_size * weights_[0];
      out = v - v.cwiseMax(-threshold).cwiseMin(threshold);
    } else {
      out = v - v.cwiseMax(-step_size * weights_.stored()).cwiseMin(step_size * weights_.stored());
    }
  }

  /// Each coordinate goes to zero if a subgradient can take it there. Nothing is added to x.
  /// `out` may be `gradient` itself.
  void prox_step(const Vector<T>& x, const Vector<T>& gradient, const T& step_size,
                 Vector<T>& out) const {
    for (Index i = 0; i < x.size(); ++i) out[i] = coordinate_step(i, x[i], gradient[i], step_size);
  }

  /// Entry i of `prox_step`.
  T coordinate_step(Index i, const T& x, const T& slope, const T& step_size) const {
    return detail::clip<T>(-x, -step_size * (slope + weights_[i]),
                           -step_size * (slope - weights_[i]));
  }

  void project(Vector<T>& /*x*/) const {}

  Separable<T> separable(Index dimension) const {
    Separable<T> form = Zero<T>().separable(dimension);
    form.l1 = weights_.expanded(dimension);
    return form;
  }

 private:
  template <class Terms>
  T weighted_sum(const Terms& terms) const {
    if (weights_.is_uniform()) return weights_[0] * terms.sum();
    return terms.cwiseProduct(weights_.stored()).sum();
  }

  Coefficients<T> weights_;
};

template <class T>
RegularizerPart<T> l1_part() {
  return {.name = "l1",
          .syntax = "l1[:W[,W...]]",
          .description = "W sum |x_i|, with one weight or one per variable",
          .most = RegularizerPart<T>::kMany,
          .make = [](const RegularizerArguments<T>& given) { return L1<T>(given.coefficients()); },
          .bounds = BoundsTaken::kAny};
}

}  // namespace ppgtr
