#include "property_tests/claims/claim_property.hpp"

#include <rapidcheck.h>

#include <algorithm>
#include <cctype>
#include <ostream>

#include "property_tests/run_property.hpp"
#include "theory_checks/search/simplify.hpp"

namespace ppgtr::theory {

/// How RapidCheck prints an instance.
void showValue(const Instance& instance, std::ostream& out) {
  for (const Field& field : instance.fields) out << field.text() << '\n';
}

namespace {

/// RapidCheck picks the seed of the claim's own generator, and shrinks by the search's own
/// rounding.
rc::Gen<Instance> instances_of(const Claim& claim) {
  return [&claim](rc::Random source, int /*size*/) {
    Random random(source.next());
    return rc::shrinkable::shrinkRecur(generate(claim, random), [](const Instance& instance) {
      return rc::seq::fromContainer(simpler_instances(instance));
    });
  };
}

}  // namespace

PropertyResult check_property(const Claim& claim, const Conditions& conditions, int cases) {
  PropertyResult result;
  const auto property = [&] {
    const Instance instance = *instances_of(claim);
    const Outcome outcome = evaluate_if_readable(claim, instance, conditions);
    RC_PRE(outcome.finding != Finding::kOutsideHypotheses);
    if (outcome.finding == Finding::kSatisfied) return;
    result.shrunk = instance;
    RC_FAIL(outcome.left.readable() + " is not at least " + outcome.right.readable());
  };
  const PropertyRun run = run_property(property, cases);
  result.passed = run.passed;
  result.report = run.report;
  if (result.shrunk) {
    result.report += "To see each step: ppgtr replay /dev/stdin <<< '" +
                     format_case({&claim, *result.shrunk}) + "'\n";
  }
  return result;
}

std::vector<std::string> claim_names(bool (*wanted)(const Claim&)) {
  std::vector<std::string> names;
  for (const Claim& claim : claims()) {
    if (wanted(claim)) names.emplace_back(claim.name);
  }
  return names;
}

std::string test_name(const testing::TestParamInfo<std::string>& info) {
  std::string name = info.param;
  std::ranges::replace_if(
      name, [](unsigned char letter) { return std::isalnum(letter) == 0; }, '_');
  return name;
}

}  // namespace ppgtr::theory
