#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "theory_checks/core/claim.hpp"

namespace ppgtr::theory {

/// Each instance that is one change simpler: a field or a coordinate dropped, an integer lowered,
/// or a number rounded to a shorter fraction. The boldest come first. Some lack a field that is
/// needed.
std::vector<Instance> simpler_instances(const Instance& instance);

/// Takes the first simpler instance that `accept` agrees to, again and again, until there is none.
Instance simplify_while(Instance instance, const std::function<bool(const Instance&)>& accept);

/// With each number that is very close to a short fraction moved onto it.
Instance snapped(Instance instance);

/// As `evaluate`, but an instance that the claim cannot read is outside its hypotheses.
Outcome evaluate_if_readable(const Claim& claim, const Instance& instance,
                             const Conditions& conditions);

/// Rounds a violation to small rationals, for as long as it stays one. Returns the result if its
/// violation is then certified.
std::optional<Instance> simplify_and_certify(const Claim& claim, Instance instance,
                                             Conditions conditions);

}  // namespace ppgtr::theory
