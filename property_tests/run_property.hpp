#pragma once

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <cstdlib>
#include <sstream>
#include <string>
#include <string_view>

namespace ppgtr {

struct PropertyRun {
  bool passed = false;
  bool falsified = false;  ///< as against giving up for want of cases that meet its preconditions
  std::string report;      ///< the shrunk case, and how to run it again
};

/// Checks a property on so many cases with seed 1, unless $RC_PARAMS sets either. RapidCheck's own
/// default, a new seed each time, would let one commit pass and fail.
template <class Property>
PropertyRun run_property(const Property& property, int cases) {
  const char* const variable = std::getenv("RC_PARAMS");
  const std::string_view given = variable == nullptr ? "" : variable;
  rc::detail::TestParams parameters = rc::detail::configuration().testParams;
  if (given.find("seed=") == std::string_view::npos) parameters.seed = 1;
  if (given.find("max_success=") == std::string_view::npos) parameters.maxSuccess = cases;
  parameters.maxDiscardRatio = 40;

  rc::detail::TestListenerAdapter quiet;
  const rc::detail::TestResult result =
      rc::detail::checkTestable(property, rc::detail::TestMetadata{}, parameters, quiet);
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  report << "\nTo run it again: RC_PARAMS=\"seed=" << parameters.seed
         << " max_success=" << parameters.maxSuccess << "\"\n";
  return {result.is<rc::detail::SuccessResult>(), result.is<rc::detail::FailureResult>(),
          report.str()};
}

}  // namespace ppgtr
