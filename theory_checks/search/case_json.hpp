#pragma once

// The counterexample format. `parse_case` reads it.

#include <nlohmann/json.hpp>

#include "theory_checks/search/verify.hpp"

namespace ppgtr::theory {

using Json = nlohmann::ordered_json;

Json instance_json(const Instance& instance);

/// Just what `parse_case` needs.
Json case_json(const Case& candidate);

/// That, and what its replay showed.
Json refutation_json(const Refutation& refutation);

}  // namespace ppgtr::theory
