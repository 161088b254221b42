#pragma once

// A race between solvers to pi <= 1e-6, all on our evaluator.

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "experiments/benchmarks/resources.hpp"
#include "problems/graph/evaluator.hpp"
#include "problems/objective.hpp"

namespace ppgtr {

struct Contest {
  static constexpr double kTolerance = 1e-6;

  /// `regularizer` is "zero" or "l1". A run has `limit` seconds of processor time.
  Contest(const Problem& source, const std::string& regularizer, double limit)
      : problem(source),
        f(objective_of<double>(source)),
        h(regularizer_of<double>(source, regularizer)),
        has_l1(regularizer == "l1"),
        time_limit(limit) {
    const Evaluator<double> bounds(source);
    start = bounds.start();
    lower = bounds.lower();
    upper = bounds.upper();
  }

  bool solved_by(const std::string& solver, bool scale_free) const {
    const double deadline = cpu_seconds() + time_limit;
    Options<double> options{.solver = solver, .tolerance = kTolerance, .scale_free = scale_free};
    options.callbacks.should_stop = [=] { return cpu_seconds() > deadline; };
    return minimize_problem<double>(problem, h, start, options).converged();
  }

  Problem problem;
  Objective<double> f;
  AnyRegularizer<double> h;
  bool has_l1;
  double time_limit;
  Vector<double> start, lower, upper;
};

/// The contest as a smooth problem with bounds, for a peer. With l1 that is f(u - v) + sum(u + v)
/// over z = (u, v) >= 0. The peer's own test is put out of reach, and it is stopped by `is_over`.
class SmoothForm {
 public:
  explicit SmoothForm(const Contest& contest)
      : contest_(contest), n_(contest.start.size()), gradient_(n_), work_(n_) {}

  int size() const { return static_cast<int>(contest_.has_l1 ? 2 * n_ : n_); }
  Vector<double> lower() const { return split(contest_.lower, contest_.upper); }
  Vector<double> upper() const { return split(contest_.upper, contest_.lower); }

  /// Starts the clock, and returns the start point.
  Vector<double> begin() {
    is_solved_ = false;
    deadline_ = cpu_seconds() + contest_.time_limit;
    return split(contest_.start, contest_.start);
  }

  /// The x that z stands for.
  const Vector<double>& point(const double* z) {
    const Eigen::Map<const Vector<double>> parts(z, size());
    x_ = parts.head(n_);
    if (contest_.has_l1) x_ -= parts.tail(n_);
    return x_;
  }

  double value(const double* z) {
    return contest_.f.value(point(z)) +
           (contest_.has_l1 ? Vector<double>::Map(z, size()).sum() : 0);
  }

  /// Returns whether it is finite.
  bool gradient(const double* z, double* out) {
    contest_.f.gradient(point(z), gradient_);
    Vector<double>::Map(out, n_) = gradient_.array() + (contest_.has_l1 ? 1 : 0);
    if (contest_.has_l1) Vector<double>::Map(out + n_, n_) = 1 - gradient_.array();
    is_solved_ |= stationarity(contest_.h, x_, gradient_, 1.0, work_) <= Contest::kTolerance;
    return all_finite(gradient_);
  }

  bool is_solved() const { return is_solved_; }
  bool is_over() const { return is_solved_ || cpu_seconds() > deadline_; }

 private:
  /// With l1, (max(a, 0), max(-b, 0)); otherwise a.
  Vector<double> split(const Vector<double>& a, const Vector<double>& b) const {
    if (!contest_.has_l1) return a;
    Vector<double> z(2 * n_);
    z << a.cwiseMax(0), (-b).cwiseMax(0);
    return z;
  }

  const Contest& contest_;
  Index n_;
  Vector<double> x_, gradient_, work_;
  double deadline_ = 0;
  bool is_solved_ = false;
};

/// The best time of several solves, or nothing if the problem is not solved within the limit.
template <class Solve>
std::optional<double> best_seconds(const Contest& contest, const Solve& solve) {
  double best = infinity<double>();
  double spent = 0;
  for (int repeat = 0; repeat < 20 && spent < 0.05; ++repeat) {
    bool is_solved = false;
    const double seconds = cpu_seconds_of([&] { is_solved = solve(); });
    if (!is_solved || seconds > contest.time_limit) return std::nullopt;
    best = std::min(best, seconds);
    spent += seconds;
  }
  return best;
}

inline double geometric_mean(const std::vector<double>& values) {
  double logarithms = 0;
  for (const double value : values) logarithms += std::log(value);
  return std::exp(logarithms / static_cast<double>(values.size()));
}

}  // namespace ppgtr
