#pragma once

// Algorithm 1 around a registered subproblem solver: its named options.

#include <optional>
#include <string>

#include <ppgtr/option_reader.hpp>
#include <ppgtr/radius_rules.hpp>
#include <ppgtr/solver_traits.hpp>
#include <ppgtr/stopping.hpp>

namespace ppgtr {

enum class RadiusRuleKind { kBasic, kPractical, kAdaptive };
enum class StoppingKind { kPi, kScaleFree };

/// The options of the loop. It is also the radius rule that they describe.
template <class T>
struct TrustRegionSettings {
  LoopOptions<T> loop;
  std::optional<T> initial_radius = T(1);  ///< empty: from the start point
  RadiusRuleKind radius_rule = RadiusRuleKind::kPractical;
  PracticalRadiusRule<T> radius;  ///< the basic rule takes its four values from here too
  std::string hessian_name = "auto";
  StoppingKind stopping = StoppingKind::kPi;

  /// The defaults for a solver with these traits.
  explicit TrustRegionSettings(const SolverTraits& solver) {
    if (!solver.from_paper) depart_from_paper();
    if (solver.scale_free) stopping = StoppingKind::kScaleFree;
  }

  /// Throws `InputError` for a value that breaks its rule.
  void read(OptionReader& options) {
    read_values(options);
    radius.shrink_to_step = radius_rule == RadiusRuleKind::kAdaptive;
    if (!radius.shrink_to_step) radius.leap = T(1);
    loop.initial_radius = initial_radius.value_or(T(1));
    loop.check();
    radius.check();
  }

  bool accepts(const T& ratio) const { return radius.accepts(ratio); }

  T next_radius(const T& ratio, const T& current, const T& length) const {
    return radius_rule == RadiusRuleKind::kBasic
               ? radius.basic().next_radius(ratio, current, length)
               : radius.next_radius(ratio, current, length);
  }

 private:
  void depart_from_paper() {
    loop.arithmetic = Arithmetic::kCareful;
    loop.recheck_noise = true;
    initial_radius.reset();
    radius_rule = RadiusRuleKind::kAdaptive;
    radius.max_radius = infinity<T>();
    radius.leap = T(5);
  }

  void read_values(OptionReader& options) {
    options.choose("stopping", stopping, {"pi", "scale-free"},
                   "pi: the paper's test alone; scale-free: go on until x has settled too");
    options.choose("arithmetic", loop.arithmetic, {"direct", "careful"},
                   "direct: decreases as differences of values; careful: without cancellation");
    options.read("recheck_noise", loop.recheck_noise,
                 "true: with careful arithmetic, judge noisy steps by their gradients");
    options.read("patience", loop.patience,
                 "with careful arithmetic, the idle steps after which a run has stalled");
    options.read("stationarity_step", loop.stationarity_step,
                 "gamma_max in the measure pi(x, gamma_max)");
    options.read("hessian", hessian_name, "the model of the Hessian; see `list hessians`");
    options.read("initial_radius", initial_radius, "Delta_0; auto to suit x_0 and the first model");
    options.choose("radius_rule", radius_rule, {"basic", "practical", "adaptive"},
                   "basic: Algorithm 1; practical: Section 5; adaptive: changes faster");
    options.read("acceptance", radius.acceptance, "eta, the least rho of an accepted step");
    options.read("growth", radius.growth, "gamma_inc");
    options.read("shrinkage", radius.shrinkage, "gamma_dec");
    options.read("max_radius", radius.max_radius, "the cap on the radius");
  }
};

}  // namespace ppgtr
