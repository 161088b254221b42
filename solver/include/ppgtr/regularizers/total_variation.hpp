#pragma once

#include <algorithm>
#include <vector>

#include <ppgtr/regularizer.hpp>
#include <ppgtr/regularizers/coefficients.hpp>
#include <ppgtr/regularizers/part.hpp>

namespace ppgtr {
namespace detail {

/// The derivative of the least cost of x_1 ... x_k as a function of x_k, in Johnson's dynamic
/// programme for the fused lasso (2013). It is increasing and piecewise linear. Each coordinate
/// adds two knots and each knot is removed once, so the whole takes linear time on any input.
template <class T>
class FusedCostSlope {
 public:
  explicit FusedCostSlope(Index dimension)
      : knots_(2 * dimension), first_(dimension), end_(dimension) {}

  /// Adds the derivative of (x - target)^2 / 2.
  void add_square(const T& target) {
    left_ = {1, left_.offset - target};
    right_ = {1, right_.offset - target};
  }

  /// Where the derivative equals `level`. Forgets the pieces below.
  T cross_from_left(const T& level) {
    for (; first_ < end_ && left_.at(knots_[first_].position) < level; ++first_) {
      left_.slope += knots_[first_].change.slope;
      left_.offset += knots_[first_].change.offset;
    }
    return left_.solve(level);
  }

  /// Clips the derivative to [-limit, limit], and gives the two points where the clipping starts.
  void clip(const T& limit, T& low, T& high) {
    low = cross_from_left(-limit);
    for (; first_ < end_ && right_.at(knots_[end_ - 1].position) > limit; --end_) {
      right_.slope -= knots_[end_ - 1].change.slope;
      right_.offset -= knots_[end_ - 1].change.offset;
    }
    high = right_.solve(limit);
    knots_[--first_] = {low, {left_.slope, left_.offset + limit}};
    knots_[end_++] = {high, {-right_.slope, limit - right_.offset}};
    left_ = {0, -limit};
    right_ = {0, limit};
  }

 private:
  struct Line {
    Index slope = 0;
    T offset = T(0);
    T at(const T& x) const { return T(slope) * x + offset; }
    T solve(const T& level) const { return (level - offset) / T(slope); }
  };
  struct Knot {
    T position;
    Line change;
  };

  std::vector<Knot> knots_;
  Index first_, end_;
  Line left_, right_;
};

}  // namespace detail

/// h(x) = w sum_i |x_{i+1} - x_i|.
template <class T>
class TotalVariation {
 public:
  explicit TotalVariation(const T& weight = T(1)) : weight_(weight) {
    detail::check_nonnegative(weight_, "the weight of the total variation");
  }

  T value(const Vector<T>& x) const {
    T sum(0);
    for (Index i = 1; i < x.size(); ++i) sum += abs(x[i] - x[i - 1]);
    return weight_ * sum;
  }

  T difference(const Vector<T>& from, const Vector<T>& to) const {
    T sum(0);
    for (Index i = 1; i < to.size(); ++i) {
      const T before = from[i] - from[i - 1];
      const T after = to[i] - to[i - 1];
      const T change = (to[i] - from[i]) - (to[i - 1] - from[i - 1]);
      if (before > T(0) && after > T(0)) {
        sum += change;
      } else if (before < T(0) && after < T(0)) {
        sum -= change;
      } else {
        sum += abs(after) - abs(before);
      }
    }
    return weight_ * sum;
  }

  void prox(const Vector<T>& v, const T& step_size, Vector<T>& out) const {
    out = v;
    if (!all_finite(v)) return;
    // Beyond this limit the answer is the mean, and a larger penalty would only add rounding.
    T spread(0);
    for (const T& entry : v) spread += abs(entry - v[0]);
    const T penalty = std::min<T>(step_size * weight_, T(2) * spread);
    if (!(penalty > T(0))) return;

    const Index last = v.size() - 1;
    detail::FusedCostSlope<T> slope(v.size());
    Vector<T> high(last);
    for (Index i = 0; i < last; ++i) {
      slope.add_square(v[i]);
      slope.clip(penalty, out[i], high[i]);
    }
    slope.add_square(v[last]);
    out[last] = slope.cross_from_left(T(0));
    for (Index i = last; i-- > 0;) out[i] = std::min(std::max(out[i + 1], out[i]), high[i]);
  }

  /// The step depends on x through its jumps alone, and not on the size of a jump that is too wide
  /// to close. So it is taken from a stand-in for x that starts at zero and has narrow jumps.
  T prox_step(const Vector<T>& x, const Vector<T>& gradient, const T& step_size,
              Vector<T>& out) const {
    if (x.size() == 0) return T(0);
    const T wide = T(2) * step_size * (gradient.cwiseAbs().maxCoeff() + T(2) * weight_);
    Vector<T> narrow(x.size());
    narrow[0] = T(0);
    for (Index i = 1; i < x.size(); ++i) {
      narrow[i] = narrow[i - 1] + detail::clip<T>(x[i] - x[i - 1], -wide, wide);
    }
    const Vector<T>& start = norm(narrow) < norm(x) ? narrow : x;
    prox(start - step_size * gradient, step_size, out);
    out -= start;
    return epsilon<T>() * norm(start);
  }

  void project(Vector<T>& /*x*/) const {}

 private:
  T weight_;
};

template <class T>
RegularizerPart<T> total_variation_part() {
  return {
      .name = "tv",
      .syntax = "tv[:W]",
      .description = "total variation, W sum |x_(i+1) - x_i|",
      .most = 1,
      .make =
          [](const RegularizerArguments<T>& given) { return TotalVariation<T>(given.number()); },
      .bounds = BoundsTaken::kUniform};
}

}  // namespace ppgtr
