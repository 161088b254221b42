#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include <ppgtr/require.hpp>
#include <ppgtr/subproblem.hpp>
#include <ppgtr/subproblem/gradient_step.hpp>

namespace ppgtr {

/// How PPG chooses its step size gamma.
enum class StepSizeRule {
  /// Remark 4.5: start from the last gamma, and shrink it until every iterate and the step lower
  /// the model. Gamma never grows. This does not give Assumption 3.3, and can stall.
  kCarried,
  /// Let gamma grow again, and also ask that, with s = |u_1 - x| and q = 2 / (1 + sqrt N),
  ///   m(0) - m(p) >= (q / 2) (s / gamma) min(radius, s).
  /// That holds once gamma |H| <= 1 / (N + 1), and the search starts no lower than
  /// min(max_step_size, 1 / |H|). So for max_step_size <= gamma_max, Assumption 3.3 holds with
  ///   kappa_p = (q / 2) min(max_step_size, backtracking / (N + 1)).
  kRegrown,
  /// Algorithm 2 alone, with gamma = `step_size`, whatever it gives.
  kFixed,
};

template <class T>
struct PpgOptions {
  int max_steps = 15;                   ///< N
  T overshoot = T(2);                   ///< mu_u
  T backtracking = fraction<T>(9, 10);  ///< alpha of Corollary 4.4
  StepSizeRule rule = StepSizeRule::kCarried;
  std::optional<T> step_size{};    ///< the first gamma; by default that of Remark 4.5
  T fallback_step_size = T(1);     ///< stands in where that formula is undefined
  T max_step_size = T(1);          ///< the cap on a regrown gamma
  T regrowth = fraction<T>(5, 4);  ///< its growth from one call to the next
  /// Remark 4.5 asks for a decrease at "all computed iterates", read as i = 1..n. If false, only
  /// the projected step is tested.
  bool test_iterates = true;

  void check() const {
    const auto positive = [](const char* name, const T& value) {
      require(value > T(0) && isfinite(value), name, value, "positive and finite");
    };
    require(max_steps >= 1, "N", max_steps, "at least 1");
    require(overshoot >= T(1), "overshoot", overshoot, "at least 1");
    require(backtracking > T(0) && backtracking < T(1), "backtracking", backtracking, "in (0, 1)");
    require(regrowth >= T(1) && isfinite(regrowth), "regrowth", regrowth, "finite and at least 1");
    if (step_size) positive("step_size", *step_size);
    positive("fallback_step_size", fallback_step_size);
    positive("max_step_size", max_step_size);
  }
};

/// The projected proximal gradient method: Algorithm 2, inside a search for its step size.
template <class T>
class Ppg {
 public:
  explicit Ppg(PpgOptions<T> options = {})
      : options_(std::move(options)), step_size_(options_.step_size) {
    options_.check();
  }

  /// The gamma of the last step.
  const std::optional<T>& step_size() const { return step_size_; }

  template <class Problem, class Observer>
  bool solve(const Problem& problem, Step<T>& step, Observer& observer) {
    for (Vector<T>* v : {&moved_, &next_, &product_, &step.step}) v->resize(problem.dimension());
    T step_size = first_step_size(problem);
    // Next to x = 0 a step stays representable long after its decrease has ceased to be.
    const T smallest = step_size * epsilon<T>() * epsilon<T>() * epsilon<T>();
    for (;;) {
      const Trial trial = iterate(problem, step_size, step, observer);
      if (trial == Trial::kMotionless) return false;
      if (trial == Trial::kComplete && acceptable(problem.radius, step_size, step)) break;
      const T smaller = step_size * options_.backtracking;
      if (!(smaller > smallest && smaller < step_size)) return false;
      step_size = smaller;
    }
    step_size_ = step_size;
    return true;
  }

 private:
  enum class Trial { kComplete, kAbandoned, kMotionless };

  /// Algorithm 2. It is abandoned at the first iterate that dooms this step size.
  template <class Problem, class Observer>
  PPGTR_FLATTEN Trial iterate(const Problem& problem, const T& step_size, Step<T>& step,
                              Observer& observer) {
    const bool fixed = options_.rule == StepSizeRule::kFixed;
    const bool test_iterates = options_.test_iterates && !fixed;
    const T reach = options_.overshoot * problem.radius;
    const T reach_squared = reach * reach;
    T distance_squared(0);
    step.point = problem.x;
    proved_ = T(0);
    moved_ = problem.x - step_size * problem.gradient;
    for (int i = 0; i < options_.max_steps && distance_squared <= reach_squared; ++i) {
      problem.prox(moved_, step_size, next_);
      problem.report(observer, i, step_size, step.point, next_);
      step.point.swap(next_);
      step.step = step.point - problem.x;
      problem.multiply(step.step, product_);
      if (problem.noise > T(0)) prove_gain(problem, step_size, step);
      const auto sums = detail::gradient_step(problem.gradient, product_, step, step_size, moved_);
      distance_squared = sums.step_squared;
      if (i == 0) {
        if (!fixed && step.point == problem.x) return Trial::kMotionless;
        first_length_squared_ = distance_squared;
      }
      if (test_iterates &&
          !(problem.trusted(problem.decrease(sums.quadratic_part, step.point), proved_) > T(0))) {
        return Trial::kAbandoned;
      }
    }
    project_onto_region(problem, step);
    return Trial::kComplete;
  }

  template <class Problem>
  void project_onto_region(const Problem& problem, Step<T>& step) {
    step.length = norm(step.step);
    if (step.length > problem.radius) {
      const T share = problem.radius / step.length;
      proved_ = share * (proved_ + (T(1) - share) * step.step.dot(product_) / T(2));
      step.step *= share;
      product_ *= share;
      step.length = problem.radius;
      step.point = problem.x + step.step;
      // Between two points of dom h, only rounding can leave it.
      if (epsilon<T>() > T(0)) project(problem.h, step.point);
    }
    step.predicted_decrease =
        problem.trusted(problem.decrease(step.step, product_, step.point), proved_);
  }

  /// The move d from u = `next_` gains at least |d|^2 / gamma - d.Hd / 2. `moved_` still holds
  /// u - gamma grad q(u), from which H d follows.
  template <class Problem>
  void prove_gain(const Problem& problem, const T& step_size, const Step<T>& step) {
    const auto move = step.point - next_;
    const T curved = move.dot(problem.gradient + product_ - (next_ - moved_) / step_size);
    proved_ += move.squaredNorm() / step_size - curved / T(2);
  }

  bool acceptable(const T& radius, const T& step_size, const Step<T>& step) const {
    if (options_.rule == StepSizeRule::kFixed) return true;
    if (!(step.predicted_decrease > T(0))) return false;
    if (options_.rule == StepSizeRule::kCarried) return true;
    const T first = sqrt(first_length_squared_);
    const T half_q = T(1) / (T(1) + sqrt(T(options_.max_steps)));
    return step.predicted_decrease >= half_q * first / step_size * std::min(radius, first);
  }

  template <class Problem>
  T first_step_size(const Problem& problem) {
    if (options_.rule == StepSizeRule::kRegrown) return regrown_step_size(problem);
    if (step_size_) return *step_size_;
    problem.multiply(problem.gradient, product_);
    const T curvature = norm(product_);
    if (!(curvature > T(0))) return options_.fallback_step_size;
    const T guess = T(2) * norm(problem.gradient) / (T(3) * curvature);
    return guess > T(0) && isfinite(guess) ? guess : options_.fallback_step_size;
  }

  /// Starting every search from `max_step_size` would cost hundreds of trials on a stiff problem.
  /// One step of the power method per call gives an estimate below |H|, and so a start that is
  /// high enough for the proof.
  template <class Problem>
  T regrown_step_size(const Problem& problem) {
    if (probe_.size() != problem.dimension()) probe_.setOnes(problem.dimension());
    problem.multiply(probe_, product_);
    const T stretched = norm(product_);
    if (!(stretched > T(0) && isfinite(stretched))) {
      probe_ = problem.gradient;
      return options_.max_step_size;
    }
    T start = norm(probe_) / stretched;
    probe_ = product_ / stretched;
    if (step_size_) start = std::max(start, T(options_.regrowth * *step_size_));
    return std::min(start, options_.max_step_size);
  }

  PpgOptions<T> options_;
  std::optional<T> step_size_;
  T first_length_squared_ = T(0);
  T proved_ = T(0);  ///< a lower bound on the decrease, kept only where there is noise
  Vector<T> moved_, next_, product_, probe_;
};

}  // namespace ppgtr
