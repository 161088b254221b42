#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <ppgtr/decimal.hpp>
#include <ppgtr/named_options.hpp>
#include <ppgtr/radius_rules.hpp>
#include <ppgtr/solver_names.hpp>
#include <ppgtr/stopping.hpp>
#include <ppgtr/subproblem/ncg.hpp>
#include <ppgtr/subproblem/newton.hpp>
#include <ppgtr/subproblem/ppg.hpp>
#include <ppgtr/subproblem/spg.hpp>

namespace ppgtr {

enum class HessianKind {
  kAuto,
  kDense,
  kSparse,
  kProducts,
  kSr1,
  kBfgs,
  kLimitedSr1,
  kLimitedBfgs
};
enum class RadiusRuleKind { kBasic, kPractical, kAdaptive };

namespace detail {

using Words = std::vector<std::string_view>;

// The words for each choice, in the order of its values.
inline Words words_for(bool /*kind*/) {
  return {"false", "true"};
}
inline Words words_for(Arithmetic /*kind*/) {
  return {"direct", "careful"};
}
inline Words words_for(StepSizeRule /*kind*/) {
  return {"carried", "regrown", "fixed"};
}
inline Words words_for(InnerStop /*kind*/) {
  return {"min", "max"};
}
inline Words words_for(RadiusRuleKind /*kind*/) {
  return {"basic", "practical", "adaptive"};
}
inline Words words_for(HessianKind /*kind*/) {
  return {"auto", "dense", "sparse", "products", "sr1", "bfgs", "lsr1", "lbfgs"};
}

template <class Field>
void read_option(std::string_view name, std::string_view text, Field& field) {
  if constexpr (std::is_enum_v<Field> || std::is_same_v<Field, bool>) {
    const Words words = words_for(field);
    const auto found = std::ranges::find(words, text);
    if (found == words.end()) throw unknown_name(name, text, words);
    field = static_cast<Field>(found - words.begin());
  } else if constexpr (std::is_integral_v<Field>) {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), field);
    require(error == std::errc() && end == text.data() + text.size(), name, text, "a whole number");
  } else if constexpr (requires { field.has_value(); }) {
    field.reset();
    if (text != "auto") field = from_decimal<typename Field::value_type>(text, name);
  } else {
    field = from_decimal<Field>(text, name);
  }
}

template <class Field>
std::string option_text(const Field& field) {
  if constexpr (std::is_enum_v<Field> || std::is_same_v<Field, bool>) {
    return std::string(words_for(field).at(static_cast<std::size_t>(field)));
  } else if constexpr (std::is_integral_v<Field>) {
    return std::to_string(field);
  } else if constexpr (requires { field.has_value(); }) {
    return field ? to_decimal(*field) : "auto";
  } else {
    return to_decimal(field);
  }
}

}  // namespace detail

/// A solver's name and its named options, turned into the options of each part.
template <class T>
struct Configuration {
  SolverName solver;
  LoopOptions<T> loop;
  std::optional<T> initial_radius = T(1);  ///< empty: from the start point
  RadiusRuleKind radius_rule = RadiusRuleKind::kPractical;
  PracticalRadiusRule<T> radius;  ///< the basic rule takes its four values from here too
  HessianKind hessian = HessianKind::kAuto;
  int memory = 10;
  PpgOptions<T> ppg;
  SpgOptions<T> spg;
  NcgOptions<T> ncg;
  NewtonOptions<T> newton;

  /// Throws `InputError` for an unknown name or a value that breaks its rule.
  Configuration(const SolverName& name, const std::map<std::string, std::string>& named)
      : solver(name) {
    ppg.max_steps = spg.max_steps = ncg.max_steps = name.max_steps;
    if (!name.from_paper()) depart_from_paper();
    for (const auto& [option, text] : named) set(option, text);
    radius.shrink_to_step = radius_rule == RadiusRuleKind::kAdaptive;
    loop.initial_radius = initial_radius.value_or(T(1));
    require(memory >= 1 && memory <= 1000, "memory", memory, "from 1 to 1000");
    loop.check();
    radius.check();
    ppg.check();
    spg.check();
    ncg.check();
  }

  /// Every named option that affects this solver, with its value.
  std::map<std::string, std::string> named() {
    std::map<std::string, std::string> values;
    visit_options([&](std::string_view name, const auto& field) {
      if (affects(name)) values.emplace(name, detail::option_text(field));
    });
    return values;
  }

  bool affects(std::string_view name) const {
    const auto option = std::ranges::find(kNamedOptions, name, &NamedOption::name);
    if (option->solvers.empty() || solver.method == Method::kAuto) return true;
    const std::string text = solver.text();
    const std::string word = " " + text.substr(0, text.rfind('-')) + " ";
    return (" " + std::string(option->solvers) + " ").find(word) != std::string::npos;
  }

 private:
  void depart_from_paper() {
    loop.arithmetic = Arithmetic::kCareful;
    loop.recheck_noise = true;
    initial_radius.reset();
    radius_rule = RadiusRuleKind::kAdaptive;
    radius.max_radius = infinity<T>();
    ppg.rule = StepSizeRule::kRegrown;
  }

  void set(const std::string& option, const std::string& text) {
    detail::Words known;
    visit_options([&](std::string_view name, auto& field) {
      if (name == option) detail::read_option(name, text, field);
      known.push_back(name);
    });
    if (std::ranges::find(known, option) == known.end()) {
      throw unknown_name("solver option", option, known);
    }
  }

  template <class Visit>
  void visit_options(Visit&& visit) {
    visit("arithmetic", loop.arithmetic);
    visit("recheck_noise", loop.recheck_noise);
    visit("patience", loop.patience);
    visit("stationarity_step", loop.stationarity_step);
    visit("hessian", hessian);
    visit("memory", memory);
    visit("initial_radius", initial_radius);
    visit("radius_rule", radius_rule);
    visit("acceptance", radius.acceptance);
    visit("growth", radius.growth);
    visit("shrinkage", radius.shrinkage);
    visit("max_radius", radius.max_radius);
    visit("overshoot", ppg.overshoot);
    visit("backtracking", ppg.backtracking);
    visit("step_size_rule", ppg.rule);
    visit("step_size", ppg.step_size);
    visit("fallback_step_size", ppg.fallback_step_size);
    visit("max_step_size", ppg.max_step_size);
    visit("regrowth", ppg.regrowth);
    visit("test_iterates", ppg.test_iterates);
    visit("inner_stop", spg.inner_stop);
    visit("inner_absolute", spg.absolute_tolerance);
    visit("inner_relative",
          solver.method == Method::kSpg ? spg.relative_tolerance : ncg.relative_tolerance);
    visit("spectral_first", spg.first_step_size);
    visit("spectral_min", spg.min_step_size);
    visit("spectral_max", spg.max_step_size);
    visit("scale_variables", newton.scale_variables);
  }
};

}  // namespace ppgtr
