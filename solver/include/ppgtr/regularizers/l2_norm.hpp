#pragma once

#include <ppgtr/regularizer.hpp>
#include <ppgtr/regularizers/coefficients.hpp>
#include <ppgtr/regularizers/part.hpp>

namespace ppgtr {

/// h(x) = w ||x||_2, not squared. The members also take segments of vectors, for the group lasso.
template <class T>
class L2Norm {
 public:
  explicit L2Norm(const T& weight = T(1)) : weight_(weight) {
    detail::check_nonnegative(weight_, "the weight of the 2-norm");
  }

  const T& weight() const { return weight_; }

  template <class In>
  T value(const In& x) const {
    return weight_ * norm(x);
  }

  /// By |b| - |a| = (b - a).(b + a) / (|b| + |a|).
  template <class In>
  T difference(const In& from, const In& to) const {
    const T lengths = norm(from) + norm(to);
    if (lengths == T(0)) return T(0);
    T sum(0);
    for (Index i = 0; i < to.size(); ++i) sum += (to[i] - from[i]) * ((to[i] + from[i]) / lengths);
    return weight_ * sum;
  }

  template <class In, class Out>
  void prox(const In& v, const T& step_size, Out&& out) const {
    const T length = norm(v);
    const T threshold = step_size * weight_;
    if (length <= threshold) {
      out.setZero();
    } else {
      out = T((length - threshold) / length) * v;
    }
  }

  template <class In, class Out>
  void prox_step(const In& x, const In& gradient, const T& step_size, Out&& out) const {
    out = x - step_size * gradient;
    const T length = norm(out);
    if (length <= step_size * weight_) {
      out = -x;
    } else {
      out = -step_size * (gradient + weight_ * (out / length));
    }
  }

  void project(Vector<T>& /*x*/) const {}

 private:
  T weight_;
};

template <class T>
RegularizerPart<T> l2_norm_part() {
  return {.name = "l2",
          .syntax = "l2[:W]",
          .description = "W times the 2-norm, not squared",
          .most = 1,
          .make = [](const RegularizerArguments<T>& given) { return L2Norm<T>(given.number()); },
          .bounds = BoundsTaken::kSigns};
}

}  // namespace ppgtr
