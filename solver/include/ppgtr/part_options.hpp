#pragma once

// Which options the parts take. Only their factories know, so these are called and watched.

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include <ppgtr/parts.hpp>
#include <ppgtr/trust_region_settings.hpp>

namespace ppgtr {
namespace detail {

template <class T>
void read_hessian_options(const PartsOf<T>& parts, const HessianPart<T>& part,
                          OptionReader& reader) {
  const Objective<T> none;
  if (part.make) part.make(none, reader);
  for (const std::string& name : part.candidates) {
    if (const HessianPart<T>& other = parts.hessians.at(name); other.make) other.make(none, reader);
  }
}

template <class T>
void read_solver_options(const PartsOf<T>& parts, const NamedSolver<T>& solver,
                         const NamedValues& named, std::vector<OptionInfo>& declared) {
  OptionReader reader(named, solver.steps, &declared);
  if (solver.part->method) solver.part->method(reader);
  if (!solver.part->subproblem) return;
  TrustRegionSettings<T> settings(solver.part->traits);
  settings.read(reader);
  read_hessian_options(parts, parts.hessians.at(settings.hessian_name), reader);
  solver.part->subproblem(reader);
}

}  // namespace detail

/// Every option that affects this solver, with the value that `named` leaves it at. Throws
/// `InputError` if one of them gets a value that breaks its rule.
template <class T>
std::vector<OptionInfo> options_of(const PartsOf<T>& parts, const NamedSolver<T>& solver,
                                   const NamedValues& named = {}) {
  std::vector<OptionInfo> declared;
  detail::read_solver_options(parts, solver, named, declared);
  for (const std::string& name : solver.part->candidates) {
    detail::read_solver_options(parts, parts.solver(name), named, declared);
  }
  return declared;
}

/// The same for a Hessian model.
template <class T>
std::vector<OptionInfo> options_of(const PartsOf<T>& parts, const HessianPart<T>& model,
                                   const NamedValues& named = {}) {
  std::vector<OptionInfo> declared;
  OptionReader reader(named, 1, &declared);
  detail::read_hessian_options(parts, model, reader);
  return declared;
}

/// The options of `named` that do not affect this solver. One set of options may serve several
/// solvers, so these are no error, unless no part knows the name or takes the value.
template <class T>
NamedValues idle_options(const PartsOf<T>& parts, const NamedSolver<T>& solver,
                         const NamedValues& named) {
  NamedValues idle = named;
  if (idle.empty()) return idle;
  for (const OptionInfo& option : options_of(parts, solver, named)) idle.erase(option.name);
  if (idle.empty()) return idle;

  std::vector<std::string> known;
  NamedValues unclaimed = idle;
  std::optional<std::string> refusal;
  const auto offer = [&](const auto& part) {
    for (const OptionInfo& option : options_of(parts, part)) {
      if (std::ranges::count(known, option.name) == 0) known.push_back(option.name);
    }
    try {
      for (const OptionInfo& option : options_of(parts, part, idle)) unclaimed.erase(option.name);
    } catch (const InputError& error) {
      if (!refusal) refusal = error.what();
    }
  };
  for (const SolverPart<T>& part : parts.solvers) offer(NamedSolver<T>{&part, 1});
  for (const HessianPart<T>& part : parts.hessians) offer(part);
  for (const auto& [name, value] : unclaimed) {
    if (std::ranges::count(known, name) == 0) throw unknown_name("solver option", name, known);
  }
  if (!unclaimed.empty() && refusal) throw InputError(*refusal);
  return idle;
}

}  // namespace ppgtr
