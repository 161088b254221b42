#pragma once

// Algorithm 1 around a registered subproblem solver: its named options, and a run of it.

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include <ppgtr/options.hpp>
#include <ppgtr/parts.hpp>
#include <ppgtr/trust_region.hpp>

namespace ppgtr {

enum class RadiusRuleKind { kBasic, kPractical, kAdaptive };

/// The options of the loop. It is also the radius rule that they describe.
template <class T>
struct TrustRegionSettings {
  LoopOptions<T> loop;
  std::optional<T> initial_radius = T(1);  ///< empty: from the start point
  RadiusRuleKind radius_rule = RadiusRuleKind::kPractical;
  PracticalRadiusRule<T> radius;  ///< the basic rule takes its four values from here too
  std::string hessian_name = "auto";

  /// The defaults for a solver with these traits.
  explicit TrustRegionSettings(const SolverTraits& solver) {
    if (!solver.from_paper) depart_from_paper();
  }

  /// Throws `InputError` for a value that breaks its rule.
  void read(OptionReader& options) {
    read_values(options);
    radius.shrink_to_step = radius_rule == RadiusRuleKind::kAdaptive;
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
  }

  void read_values(OptionReader& options) {
    options.choose("arithmetic", loop.arithmetic, {"direct", "careful"},
                   "direct: decreases as differences of values; careful: without cancellation");
    options.read("recheck_noise", loop.recheck_noise,
                 "true: with careful arithmetic, judge noisy steps by their gradients");
    options.read("patience", loop.patience,
                 "with careful arithmetic, the idle steps after which a run has stalled");
    options.read("stationarity_step", loop.stationarity_step,
                 "gamma_max in the measure pi(x, gamma_max)");
    options.read("hessian", hessian_name, "the model of the Hessian; see `list hessians`");
    options.read("initial_radius", initial_radius, "Delta_0; auto for max(1, |x_0|)");
    options.choose("radius_rule", radius_rule, {"basic", "practical", "adaptive"},
                   "basic: Algorithm 1; practical: Section 5; adaptive: shrinks to the step");
    options.read("acceptance", radius.acceptance, "eta, the least rho of an accepted step");
    options.read("growth", radius.growth, "gamma_inc");
    options.read("shrinkage", radius.shrinkage, "gamma_dec");
    options.read("max_radius", radius.max_radius, "the cap on the radius");
  }
};

namespace detail {

template <class T>
Result<T> run_trust_region(const PartsOf<T>& parts, const SolverPart<T>& part, OptionReader& reader,
                           const Minimization<T>& task, const Options<T>& options) {
  TrustRegionSettings<T> settings(part.traits);
  settings.read(reader);
  settings.loop.tolerance = options.tolerance;
  settings.loop.max_iterations = options.max_iterations;
  settings.loop.time_limit = options.time_limit;
  if (const T size = norm(task.x0); !settings.initial_radius && isfinite(size)) {
    settings.loop.initial_radius = std::min(std::max(T(1), size), settings.radius.max_radius);
  }

  const HessianPart<T>* model = &parts.hessians.at(settings.hessian_name);
  if (model->choose) model = &parts.hessians.at(model->choose(task, part.traits));
  if (model->check) model->check(task);
  if (!model->make) throw InputError("hessian '" + model->name + "' cannot be chosen by another");
  AnyHessian<T> hessian = model->make(task.f, reader);
  AnySubproblemSolver<T> solver = part.subproblem(reader);

  Callbacks<T> callbacks = options.callbacks;
  Result<T> result =
      trust_region(task.f, task.h, task.x0, hessian, solver, settings, settings.loop, callbacks);
  if (hessian.mended()) {
    result.notices.emplace_back("Entries of the Hessian that were not finite were taken as zero.");
  }
  for (std::string& notice : solver.notices()) result.notices.push_back(std::move(notice));
  return result;
}

}  // namespace detail
}  // namespace ppgtr
