// Every claim that is recorded as holding, as a property. A violation is a shortfall of more than
// `kRoundingAllowance` epsilons of the terms involved: about 6e-14 of them in double, 1e-48 at 50
// digits.

#include <gmock/gmock.h>

#include "property_tests/claims/claim_property.hpp"

namespace ppgtr::theory {
namespace {

class TrueClaim : public testing::TestWithParam<std::string> {
 protected:
  static void expect_property(NumberSystem numbers, int points, int runs) {
    const Claim& claim = find_claim(GetParam());
    const PropertyResult result =
        check_property(claim, {.numbers = numbers}, claim.scope == Scope::kRun ? runs : points);
    EXPECT_TRUE(result.passed) << result.report;
  }
};

TEST_P(TrueClaim, HoldsInDouble) {
  expect_property(NumberSystem::kDouble, 3000, 500);
}

TEST_P(TrueClaim, HoldsAt50Digits) {
  expect_property(NumberSystem::kDigits50, 500, 100);
}

INSTANTIATE_TEST_SUITE_P(Claims, TrueClaim, testing::ValuesIn(claim_names([](const Claim& claim) {
                           return claim.recorded == Verdict::kHolds;
                         })),
                         test_name);

TEST(FailingProperty, ShrinksAndSaysHowToReplayIt) {
  const PropertyResult result = check_property(find_claim("lemma-3.12"), {}, 3000);
  ASSERT_TRUE(result.shrunk.has_value());
  EXPECT_LE(result.shrunk->dimension(), 7U) << result.report;
  EXPECT_THAT(result.report, testing::HasSubstr("RC_PARAMS=\"seed="));
  const std::size_t start = result.report.find("<<< '") + 5;
  const std::string file = result.report.substr(start, result.report.rfind('\'') - start);
  EXPECT_EQ(replay(parse_case(file, "the report")).finding, Finding::kViolated);
}

}  // namespace
}  // namespace ppgtr::theory
