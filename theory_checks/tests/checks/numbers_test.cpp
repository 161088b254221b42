#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <string>

#include <ppgtr/error.hpp>

#include "theory_checks/core/random.hpp"
#include "theory_checks/numbers/real.hpp"

namespace ppgtr::theory {
namespace {

template <class Native>
void expect_native_arithmetic(NumberSystem numbers) {
  const NumberScope scope(numbers);
  Random random(1);
  for (int i = 0; i < 1000; ++i) {
    const auto a = static_cast<Native>(random.log_uniform(1e-9, 1e9));
    const auto b = static_cast<Native>(random.normal());
    const Real x = Real::from_double(a);
    const Real y = Real::from_double(b);
    ASSERT_EQ((x + y).to_double(), a + b);
    ASSERT_EQ((x - y).to_double(), a - b);
    ASSERT_EQ((x * y).to_double(), a * b);
    ASSERT_EQ((x / y).to_double(), a / b);
    ASSERT_EQ(sqrt(x).to_double(), std::sqrt(a));
  }
  EXPECT_EQ(Real::epsilon().to_double(), std::numeric_limits<Native>::epsilon());
}

TEST(Real, MatchesFloatAndDoubleBitForBit) {
  expect_native_arithmetic<float>(NumberSystem::kFloat);
  expect_native_arithmetic<double>(NumberSystem::kDouble);
}

TEST(Real, HasTheDigitsOfEachWidePrecision) {
  for (const auto& [numbers, digits] : {std::pair(NumberSystem::kQuad, 33),
                                        {NumberSystem::kDigits50, 50},
                                        {NumberSystem::kDigits100, 100}}) {
    const NumberScope scope(numbers);
    EXPECT_LT(Real::epsilon().to_double(), std::pow(10.0, -digits));
    EXPECT_GT(1 + Real::epsilon(), 1);
    EXPECT_EQ(1 + Real::epsilon() / 4, 1);
    EXPECT_LE(abs(square(sqrt(Real("0.1"))) * 10 - 1), 4 * Real::epsilon());
    EXPECT_LE(abs(exp(log(Real(3))) - 3), 8 * Real::epsilon());
  }
}

TEST(Real, CertifiedFractionsAndRootsStayExact) {
  const NumberScope scope(NumberSystem::kCertified);
  EXPECT_EQ((Real("0.1") + Real("2e-1")).text(), "3/10");
  EXPECT_EQ(sqrt(Real("676/9")).text(), "26/3");
  EXPECT_EQ((sqrt(Real(8)) + sqrt(Real("1/2"))).text(), "5/2 sqrt(2)");
  EXPECT_EQ((sqrt(Real(10)) / sqrt(Real(90))).text(), "1/3");
  EXPECT_EQ(pow(Real(4), Real("-3/2")).text(), "1/8");
  EXPECT_EQ(pow(Real(0), Real(0)), 1);
  EXPECT_EQ(pow(Real(0), Real("1/100")), 0);
  EXPECT_LT(-sqrt(Real(3)), -sqrt(Real(2)));
  EXPECT_GT(sqrt(Real("2.000000000000000000000000000000000000001")), sqrt(Real(2)));
}

TEST(Real, CertifiedIntervalsNeverGuessATie) {
  const NumberScope scope(NumberSystem::kCertified);
  const Real two = exp(log(Real(2)));
  EXPECT_FALSE(two.is_exact());
  EXPECT_EQ(two.text(), "[1.9999999999999999999, 2.0000000000000000001]");
  EXPECT_THROW((void)(two < 2), Undecidable);
  EXPECT_THROW((void)(1 / (two - 2)), Undecidable);
  EXPECT_THROW((void)sqrt(two - 2), Undecidable);
  EXPECT_LT(two, 2 + Real("1e-100"));
  EXPECT_GT(min(two, 2), 2 - Real("1e-100"));
  EXPECT_EQ(two * 0, 0);
}

TEST(Real, AFractionThatGrowsTooLongBecomesAnInterval) {
  const NumberScope scope(NumberSystem::kCertified);
  Real x("1/3");
  for (int i = 0; i < 40; ++i) x = x * (1 - x);
  EXPECT_FALSE(x.is_exact());
  EXPECT_TRUE(x > 0 && 40 * x < 1);
}

TEST(Real, CertifiedInfinitiesFollowIeee) {
  const NumberScope scope(NumberSystem::kCertified);
  const Real infinite = std::numeric_limits<Real>::infinity();
  EXPECT_EQ(Real("-1e-900") * infinite, -infinite);
  EXPECT_LT(Real("1e900"), infinite);
  EXPECT_EQ(Real("1/3") / infinite, 0);
  EXPECT_EQ(Real("1/3") / 0, infinite);
  EXPECT_TRUE(isnan(infinite * 0));
}

TEST(Real, RefusesTextThatIsNoNumber) {
  for (const char* text : {"", "one", "1/0", "1/2/3", "0x10", "1e99999999999999999999", "1 /2"}) {
    EXPECT_THROW(Real{std::string(text)}, InputError) << text;
  }
}

}  // namespace
}  // namespace ppgtr::theory
