#include "problems/sif/derivative_check.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "problems/tests/sif/cards.hpp"

namespace ppgtr::sif {
namespace {

using testing::ElementsAre;

/// The report on u^3 v / 3, whose derivative cards start at line 22.
DerivativeReport report_on(const std::string& cards) {
  const std::string file = one_element("\nINDIVIDUALS\nT|E\nF|||U**3 * V / 3.0\n" + cards);
  return check_derivatives(in_columns(file), "t.SIF", {});
}

const std::string kRightGradient = "G|U||U*U*V\nG|V||0.3333333 * U**3\n";

TEST(DerivativeCheck, AcceptsRightDerivativesWithShortConstants) {
  const DerivativeReport report = report_on(kRightGradient + "H|U|U|2*U*V\nH|V|U|U*U");
  EXPECT_EQ(report.comparisons, 4 * 5);
  EXPECT_TRUE(report.faults.empty());
}

TEST(DerivativeCheck, NamesAWrongCard) {
  const DerivativeReport report = report_on(kRightGradient + "H|U|U|2.001*U*V\nH|U|V|U*U");
  ASSERT_EQ(report.faults.size(), 1);
  const DerivativeFault& fault = report.faults[0];
  EXPECT_EQ(fault.name, "E1");
  EXPECT_EQ(fault.line, 24);
  EXPECT_THAT(fault.variables, ElementsAre("U", "U"));
  EXPECT_DOUBLE_EQ(fault.exact, 2 * fault.at[0] * fault.at[1]);
}

TEST(DerivativeCheck, TellsAMissingCardFromAHessianThatIsNotGiven) {
  const DerivativeReport partial = report_on(kRightGradient + "H|U|U|2*U*V");
  ASSERT_EQ(partial.faults.size(), 1);
  EXPECT_TRUE(partial.faults[0].missing);

  const DerivativeReport none = report_on(kRightGradient);
  EXPECT_TRUE(none.faults.empty());
  EXPECT_THAT(none.notes, ElementsAre("element type E has no H cards"));
}

}  // namespace
}  // namespace ppgtr::sif
