#pragma once

#include <gtest/gtest.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "theory_checks/search/counterexample.hpp"

namespace ppgtr::theory {

struct PropertyResult {
  bool passed = false;
  std::optional<Instance> shrunk;  ///< the simplest violation, if there was one
  std::string report;              ///< RapidCheck's, with how to run and replay it again
};

/// The claim as a RapidCheck property, over `cases` instances that meet its hypotheses. The seed is
/// fixed, unless RC_PARAMS gives one; so is the count, unless it gives max_success.
PropertyResult check_property(const Claim& claim, const Conditions& conditions, int cases);

/// The names of the claims that `wanted` accepts, as parameters of a test.
std::vector<std::string> claim_names(bool (*wanted)(const Claim&));

/// A claim's name, in the letters that a test's name may have.
std::string test_name(const testing::TestParamInfo<std::string>& info);

}  // namespace ppgtr::theory
