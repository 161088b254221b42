#pragma once

// The rules by which PPG chooses its step size gamma. A rule is made from `PpgOptions`, and has:
//
//   first(problem, last)   the gamma to try first, given the one that gave the last step, if any
//   searches()             false if whatever that gamma gives is taken
//   accepts(trial)         whether the step will do; if not, gamma shrinks by `backtracking`

#include <algorithm>
#include <optional>
#include <utility>
#include <variant>

#include <ppgtr/subproblem/ppg_options.hpp>

namespace ppgtr {

/// What one call of Algorithm 2 gave.
template <class T>
struct PpgTrial {
  const T& step_size;
  const T& radius;
  const T& first_move_squared;  ///< |u_1 - x|^2
  const T& decrease;            ///< m(0) - m(p)
};

/// Remark 4.5: start from the last gamma, and shrink it until every iterate and the step lower the
/// model. Gamma never grows. This does not give Assumption 3.3, and can stall.
template <class T>
class CarriedStepSize {
 public:
  explicit CarriedStepSize(const PpgOptions<T>& options) : fallback_(options.fallback_step_size) {}

  template <class Problem>
  T first(const Problem& problem, const std::optional<T>& last) const {
    if (last) return *last;
    Vector<T> product(problem.dimension());
    problem.multiply(problem.gradient, product);
    const T curvature = norm(product);
    if (!(curvature > T(0))) return fallback_;
    const T guess = T(2) * norm(problem.gradient) / (T(3) * curvature);
    return guess > T(0) && isfinite(guess) ? guess : fallback_;
  }

  bool searches() const { return true; }
  bool accepts(const PpgTrial<T>& trial) const { return trial.decrease > T(0); }

 private:
  T fallback_;
};

/// Algorithm 2 alone, with gamma = `step_size`, whatever it gives.
template <class T>
struct FixedStepSize : CarriedStepSize<T> {
  using CarriedStepSize<T>::CarriedStepSize;

  bool searches() const { return false; }
  bool accepts(const PpgTrial<T>& /*trial*/) const { return true; }
};

/// Let gamma grow again, and also ask that, with s = |u_1 - x| and q = 2 / (1 + sqrt N),
///   m(0) - m(p) >= (q / 2) (s / gamma) min(radius, s).
/// That holds once gamma |H| <= 1 / (N + 1), and the search starts no lower than
/// min(max_step_size, 1 / |H|). So for max_step_size <= gamma_max, Assumption 3.3 holds with
///   kappa_p = (q / 2) min(max_step_size, backtracking / (N + 1)).
template <class T>
class RegrownStepSize {
 public:
  explicit RegrownStepSize(PpgOptions<T> options) : options_(std::move(options)) {}

  /// Starting every search from `max_step_size` would cost hundreds of trials on a stiff problem.
  /// One step of the power method per call gives an estimate below |H|, and so a start that is
  /// high enough for the proof.
  template <class Problem>
  T first(const Problem& problem, const std::optional<T>& last) {
    if (probe_.size() != problem.dimension()) probe_.setOnes(problem.dimension());
    product_.resize(problem.dimension());
    problem.multiply(probe_, product_);
    const T stretched = norm(product_);
    if (!(stretched > T(0) && isfinite(stretched))) {
      probe_ = problem.gradient;
      return options_.max_step_size;
    }
    T start = norm(probe_) / stretched;
    probe_ = product_ / stretched;
    if (last) start = std::max(start, T(options_.regrowth * *last));
    return std::min(start, options_.max_step_size);
  }

  bool searches() const { return true; }

  bool accepts(const PpgTrial<T>& trial) const {
    if (!(trial.decrease > T(0))) return false;
    const T move = sqrt(trial.first_move_squared);
    const T half_q = T(1) / (T(1) + sqrt(T(options_.max_steps)));
    return trial.decrease >= half_q * move / trial.step_size * std::min(trial.radius, move);
  }

 private:
  PpgOptions<T> options_;
  Vector<T> probe_, product_;
};

/// The rule that `PpgOptions::rule` names.
template <class T>
class ChosenStepSize {
 public:
  explicit ChosenStepSize(const PpgOptions<T>& options) : rule_(make(options)) {}

  template <class Problem>
  T first(const Problem& problem, const std::optional<T>& last) {
    return std::visit([&](auto& rule) { return rule.first(problem, last); }, rule_);
  }

  bool searches() const {
    return std::visit([](const auto& rule) { return rule.searches(); }, rule_);
  }

  bool accepts(const PpgTrial<T>& trial) const {
    return std::visit([&](const auto& rule) { return rule.accepts(trial); }, rule_);
  }

 private:
  using Rule = std::variant<CarriedStepSize<T>, RegrownStepSize<T>, FixedStepSize<T>>;

  static Rule make(const PpgOptions<T>& options) {
    switch (options.rule) {
      case StepSizeRule::kCarried:
        break;
      case StepSizeRule::kRegrown:
        return Rule(std::in_place_type<RegrownStepSize<T>>, options);
      case StepSizeRule::kFixed:
        return Rule(std::in_place_type<FixedStepSize<T>>, options);
    }
    return Rule(std::in_place_type<CarriedStepSize<T>>, options);
  }

  Rule rule_;
};

}  // namespace ppgtr
