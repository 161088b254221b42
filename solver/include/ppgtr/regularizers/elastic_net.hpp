#pragma once

#include <utility>

#include <ppgtr/regularizers/l1.hpp>

namespace ppgtr {

/// h(x) = sum_i l1_i |x_i| + l2_i x_i^2 / 2. Each weight is the same for all coordinates, or given
/// for each.
template <class T>
class ElasticNet {
 public:
  ElasticNet(Coefficients<T> l1, const T& l2) : l1_(std::move(l1)), l2_(l2) {
    detail::check_nonnegative(l2_, "the weight of the elastic net's square");
  }

  ElasticNet(Coefficients<T> l1, const Vector<T>& l2) : l1_(std::move(l1)), l2_(l2) {
    detail::check_nonnegative(l2_, "the elastic net's square weight");
  }

  void check_dimension(Index dimension) const {
    l1_.check_dimension(dimension);
    l2_.check_dimension(dimension, "square weights");
  }

  T value(const Vector<T>& x) const { return l1_.value(x) + weighted_dot(x, x) / T(2); }

  T difference(const Vector<T>& from, const Vector<T>& to) const {
    return l1_.difference(from, to) + weighted_dot(to - from, to + from) / T(2);
  }

  void prox(const Vector<T>& v, const T& step_size, Vector<T>& out) const {
    l1_.prox(v, step_size, out);
    for (Index i = 0; i < out.size(); ++i) out[i] /= T(1) + step_size * l2_[i];
  }

  /// The l1 step, with the square moved into the gradient and a shorter step size.
  void prox_step(const Vector<T>& x, const Vector<T>& gradient, const T& step_size,
                 Vector<T>& out) const {
    for (Index i = 0; i < x.size(); ++i) {
      out[i] = l1_.coordinate_step(i, x[i], gradient[i] + l2_[i] * x[i],
                                   step_size / (T(1) + step_size * l2_[i]));
    }
  }

  void project(Vector<T>& /*x*/) const {}

  Separable<T> separable(Index dimension) const {
    Separable<T> form = l1_.separable(dimension);
    form.l2 = l2_.expanded(dimension);
    return form;
  }

 private:
  template <class Left, class Right>
  T weighted_dot(const Left& left, const Right& right) const {
    if (l2_.is_uniform()) return (l2_[0] * left).dot(right);
    return l2_.stored().cwiseProduct(left).dot(right);
  }

  L1<T> l1_;
  Coefficients<T> l2_;
};

template <class T>
RegularizerPart<T> elastic_net_part() {
  return {
      .name = "elastic-net",
      .syntax = "elastic-net:W1,W2[,W1,W2...]",
      .description = "sum W1 |x_i| + W2 x_i^2 / 2, with one pair of weights or one per variable",
      .fewest = 2,
      .most = RegularizerPart<T>::kMany,
      .make =
          [](const RegularizerArguments<T>& given) {
            if (given.size() % 2 != 0) throw given.fault("the weights must come in pairs");
            if (given.size() == 2) return ElasticNet<T>(given.number(0), given.number(1));
            return ElasticNet<T>(given.coefficients(0, 2), given.coefficients(1, 2).stored());
          },
      .bounds = BoundsTaken::kAny};
}

}  // namespace ppgtr
