#pragma once

#include <optional>

#include <ppgtr/option_reader.hpp>
#include <ppgtr/require.hpp>
#include <ppgtr/scalar.hpp>

namespace ppgtr {

/// How PPG chooses its step size gamma. Each is a class of step_size_rules.hpp.
enum class StepSizeRule { kCarried, kRegrown, kFixed };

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

  void read(OptionReader& options) {
    max_steps = options.steps();
    options.read("overshoot", overshoot, "mu_u");
    options.read("backtracking", backtracking, "alpha, the factor by which gamma shrinks");
    options.choose("step_size_rule", rule, {"carried", "regrown", "fixed"},
                   "carried: Remark 4.5; regrown: with a proved test; fixed");
    options.read("step_size", step_size, "the first gamma; auto for that of Remark 4.5");
    options.read("fallback_step_size", fallback_step_size,
                 "the first gamma where Remark 4.5's is undefined");
    options.read("max_step_size", max_step_size, "the cap on a regrown gamma");
    options.read("regrowth", regrowth, "the growth of a regrown gamma in one iteration");
    options.read("test_iterates", test_iterates,
                 "true: Remark 4.5's test on u_1..u_n; false: on p alone");
  }
};

}  // namespace ppgtr
