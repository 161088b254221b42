#pragma once

// The two ways to keep a quasi-Newton matrix, for any update rule. A rule has two static members:
//
//   scale(pair, fallback)         the multiple of the identity to start from
//   correct(matrix, pair, work)   makes `matrix` meet the secant equation, or leaves it alone, by
//                                 matrix.apply(v, out) and matrix.add(u, d), which adds u u^T / d

#include <cstddef>
#include <deque>
#include <string>
#include <utility>
#include <vector>

#include <ppgtr/error.hpp>
#include <ppgtr/hessian_model.hpp>
#include <ppgtr/hessians/part.hpp>
#include <ppgtr/hessians/symmetric_product.hpp>

namespace ppgtr {

/// A step s and the change y in the gradient along it, both divided by the length of the step.
/// The secant equation is H s = y.
template <class T>
struct SecantPair {
  Vector<T> step, change;
};

namespace detail {

/// Turns the points of a run into secant pairs.
template <class T>
class SecantSource {
 public:
  /// Whether `point` begins a run, so that what was learnt before does not apply.
  bool starts_run(const ModelPoint<T>& point) const {
    return point.iteration == 0 || point.x.size() != x_.size();
  }

  /// Moves on to `point`. Returns whether that gave a usable pair, and then `pair` holds it.
  bool advance(const ModelPoint<T>& point, SecantPair<T>& pair) {
    const bool is_first = starts_run(point);
    if (!is_first && !point.moved) return false;
    if (!is_first) {
      pair.step = point.x - x_;
      pair.change = point.gradient - gradient_;
    }
    x_ = point.x;
    gradient_ = point.gradient;
    if (is_first) return false;

    const T length = norm(pair.step);
    if (!(length > T(0) && isfinite(length))) return false;
    pair.step /= length;
    pair.change /= length;
    return isfinite(pair.change.squaredNorm());
  }

 private:
  Vector<T> x_, gradient_;
};

template <class T>
struct DenseSum {
  Matrix<T> entries;

  void apply(const Vector<T>& v, Vector<T>& out) const { symmetric_product(entries, v, out); }

  void add(const Vector<T>& u, const T& divisor) {
    for (Index j = 0; j < u.size(); ++j) {
      const T factor = u[j] / divisor;
      for (Index i = 0; i <= j; ++i) entries(j, i) = entries(i, j) += factor * u[i];
    }
  }
};

/// A multiple of the identity plus terms of rank one. Their storage is reused after `reset`.
template <class T>
class LowRankSum {
 public:
  const T& scale() const { return scale_; }

  void reset(const T& scale) {
    scale_ = scale;
    count_ = 0;
  }

  void apply(const Vector<T>& v, Vector<T>& out) const {
    out = scale_ * v;
    for (std::size_t k = 0; k < count_; ++k) {
      const auto& [u, divisor] = terms_[k];
      out += T(u.dot(v) / divisor) * u;
    }
  }

  void add(const Vector<T>& u, const T& divisor) {
    if (count_ == terms_.size()) terms_.emplace_back();
    terms_[count_].first = u;
    terms_[count_++].second = divisor;
  }

 private:
  T scale_ = T(1);
  std::vector<std::pair<Vector<T>, T>> terms_;
  std::size_t count_ = 0;
};

}  // namespace detail

/// A dense quasi-Newton matrix. It starts as the identity, and the first pair sets its scale.
template <class T, class Rule>
class DenseQuasiNewton {
 public:
  void update(const ModelPoint<T>& point) {
    if (source_.starts_run(point)) {
      sum_.entries = Matrix<T>::Identity(point.x.size(), point.x.size());
      work_.resize(point.x.size());
      is_scaled_ = false;
    }
    if (!source_.advance(point, pair_)) return;
    if (!std::exchange(is_scaled_, true)) sum_.entries *= Rule::scale(pair_, T(1));
    Rule::correct(sum_, pair_, work_);
  }

  void apply(const Vector<T>& v, Vector<T>& out) const { sum_.apply(v, out); }
  const Matrix<T>& matrix() const { return sum_.entries; }

 private:
  detail::SecantSource<T> source_;
  detail::DenseSum<T> sum_;
  SecantPair<T> pair_;
  Vector<T> work_;
  bool is_scaled_ = false;
};

/// The matrix that the last `memory` pairs give, starting from the scale of the newest. It takes
/// O(memory n) space and time per product, and O(memory^2 n) time per update.
template <class T, class Rule>
class LimitedQuasiNewton {
 public:
  static constexpr int kDefaultMemory = 10;

  explicit LimitedQuasiNewton(Index memory = kDefaultMemory) : memory_(memory) {
    if (memory < 1) {
      throw InputError("the memory of a quasi-Newton model must be at least 1, not " +
                       std::to_string(memory));
    }
  }

  void update(const ModelPoint<T>& point) {
    if (source_.starts_run(point)) {
      pairs_.clear();
      sum_.reset(T(1));
      work_.resize(point.x.size());
    }
    if (!source_.advance(point, spare_)) return;
    std::swap(pairs_.emplace_back(), spare_);
    if (std::ssize(pairs_) > memory_) {
      std::swap(pairs_.front(), spare_);
      pairs_.pop_front();
    }
    sum_.reset(Rule::scale(pairs_.back(), sum_.scale()));
    for (const SecantPair<T>& pair : pairs_) Rule::correct(sum_, pair, work_);
  }

  void apply(const Vector<T>& v, Vector<T>& out) const { sum_.apply(v, out); }

 private:
  Index memory_;
  detail::SecantSource<T> source_;
  detail::LowRankSum<T> sum_;
  std::deque<SecantPair<T>> pairs_;
  SecantPair<T> spare_;
  Vector<T> work_;
};

inline void read_memory(OptionReader& options, int& memory) {
  options.read("memory", memory, "the pairs that lsr1 and lbfgs keep");
  require(memory >= 1 && memory <= 1000, "memory", memory, "from 1 to 1000");
}

/// The entry of a dense quasi-Newton model, for any rule.
template <class T, class Rule>
HessianPart<T> dense_quasi_newton_part(const std::string& name, const std::string& description) {
  return {
      .name = name,
      .description = description,
      .make = [](const Objective<T>& /*f*/,
                 OptionReader& /*options*/) { return AnyHessian<T>(DenseQuasiNewton<T, Rule>()); },
      .check = [name](const Minimization<T>& task) { require_dense_fits(task.dimension(), name); }};
}

/// The same with limited memory.
template <class T, class Rule>
HessianPart<T> limited_quasi_newton_part(const std::string& name, const std::string& description) {
  return {.name = name,
          .description = description,
          .make = [](const Objective<T>& /*f*/, OptionReader& options) {
            int memory = LimitedQuasiNewton<T, Rule>::kDefaultMemory;
            read_memory(options, memory);
            return AnyHessian<T>(LimitedQuasiNewton<T, Rule>(memory));
          }};
}

}  // namespace ppgtr
