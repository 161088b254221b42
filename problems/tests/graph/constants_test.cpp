#include <cmath>

#include <ppgtr/error.hpp>

#include "problems/tests/graph/checks.hpp"

namespace ppgtr::graph_tests {
namespace {

static_assert(std::is_convertible_v<int, Expr> && !std::is_convertible_v<double, Expr>);

double error_at_100_digits(const Expr& constant, const Digits100& wanted) {
  return static_cast<double>(abs(constant_value<Digits100>(constant) - wanted));
}

TEST(GraphConstants, HaveEveryDigitOfTheScalarType) {
  EXPECT_LT(error_at_100_digits(0.1_c, Digits100(1) / 10), 1e-100);
  EXPECT_LT(error_at_100_digits(1_c / 3, Digits100(1) / 3), 1e-100);
  EXPECT_LT(error_at_100_digits(sqrt(2_c), sqrt(Digits100(2))), 1e-99);
  EXPECT_LT(error_at_100_digits(sin(Expr::pi() / 6), Digits100(1) / 2), 1e-99);
  EXPECT_EQ(constant_value<float>(0.1_c), 0.1F);
  EXPECT_EQ((1_c / 4 + 0.5_c).to_double(), 0.75);
}

TEST(GraphConstants, AreNotFoldedWhereDoubleWouldRound) {
  const Expr tiny = Expr::exactly(0x1p-80);
  EXPECT_EQ(constant_value<Digits100>(1 + tiny - 1), 0x1p-80);
  EXPECT_EQ(constant_value<Digits100>(Expr((1LL << 60) + 1) - (1LL << 60)), 1);
  EXPECT_EQ(constant_value<Digits100>(pow(3_c, 16) * pow(3_c, 16) * 81 - 150094635296999120), 1);
  EXPECT_GT(constant_value<Digits100>(2.0000000000000000000001_c), 2);
}

TEST(GraphConstants, ThatAgreeOnlyInDoubleStayApart) {
  const Problem problem = problem_at({1}, [](const Variables& x) {
    return sum(0, 39, [&](int i) { return (i == 20 ? 1.00000000000000000001_c : 1_c) * x[0]; });
  });
  EXPECT_NEAR(static_cast<double>(Results<Digits50>(problem).f - 40), 1e-20, 1e-35);
}

TEST(GraphConstants, MayLieBeyondTheRangeOfDouble) {
  EXPECT_EQ(Expr::decimal("-1e400").to_double(), -HUGE_VAL);
  EXPECT_EQ(Expr::decimal("1e-400").to_double(), 0);
  EXPECT_LT(error_at_100_digits(Expr::decimal("1e400") * Expr::decimal("1e-400"), 1), 1e-99);
  EXPECT_EQ(constant_value<Quad>(Expr::decimal("-inf")), -HUGE_VAL);
}

TEST(GraphConstants, DecideConditionsAlikeInEveryPrecision) {
  EXPECT_EQ(constant_value<Digits100>(equal(0.1_c + 0.2_c, 0.3_c)), 0);
  EXPECT_EQ(constant_value<Digits100>(trunc(-7_c / 2)), -3);
  EXPECT_EQ(mod(-7_c, 2).to_double(), -1);
}

TEST(GraphConstants, MayBeLongChains) {
  const Expr total = sum(1, 100'000, [](int) { return 0.1_c; });
  EXPECT_NEAR(static_cast<double>(constant_value<Quad>(total) - 10'000), 0, 1e-24);
}

TEST(GraphConstants, RefuseWhatIsNotOne) {
  EXPECT_THROW(Expr::decimal("1,5"), InputError);
  EXPECT_THROW(Expr::decimal(""), InputError);
  EXPECT_THROW(constant_value<double>(Expr::variable(0)), InputError);
  EXPECT_TRUE(std::isnan(Expr::variable(0).to_double()));
}

}  // namespace
}  // namespace ppgtr::graph_tests
