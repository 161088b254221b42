#pragma once

#include <functional>
#include <string>

#include "theory_checks/search/verify.hpp"

namespace ppgtr::theory {

/// Finds the strongest value of a claim file's constant that no instance refutes, and verifies the
/// claim with that value. `claim_with` gives the claim for a value in decimals. The claim is taken
/// to grow steadily stronger as the constant moves one way.
Verification find_best_constant(const std::function<Claim(const std::string&)>& claim_with,
                                const std::string& name, const VerifyOptions& options);

}  // namespace ppgtr::theory
