#include <string>

#include <ppgtr/decimal.hpp>

#include "problems/tests/graph/checks.hpp"

namespace ppgtr::graph_tests {
namespace {

using namespace graph;

template <class T>
void expect_near(const T& found, const T& wanted, const char* what) {
  using std::abs;
  EXPECT_LE(abs(found - wanted), 16 * std::numeric_limits<T>::epsilon() * abs(wanted))
      << what << " is " << to_decimal(found) << ", not " << to_decimal(wanted);
}

/// At 1/2 and -1/2 the gamma function and its derivatives have closed forms (DLMF 5.4 and 5.15).
template <class T>
void expect_gamma_at_halves() {
  using std::acos, std::log, std::sqrt;
  const T pi = acos(T(-1));
  const T euler = from_decimal<T>(
      "0.57721566490153286060651209008240243104215933593992359880576723488486772677766467093694706"
      "32917467495146314472498");
  const T psi = -euler - 2 * log(T(2));
  const Results<T> logarithm(problem_at({0.5}, [](const Variables& x) { return lgamma(x[0]); }));
  expect_near<T>(logarithm.f, log(pi) / 2, "lgamma");
  expect_near<T>(logarithm.gradient[0], psi, "digamma");
  expect_near<T>(logarithm.hessian(0, 0), pi * pi / 2, "trigamma");
  const Results<T> gamma(problem_at({-0.5}, [](const Variables& x) { return tgamma(x[0]); }));
  expect_near<T>(gamma.f, -2 * sqrt(pi), "gamma");
  expect_near<T>(gamma.hessian(0, 0), gamma.f * ((psi + 2) * (psi + 2) + pi * pi / 2 + 4),
                 "gamma''");
}

TEST(SpecialFunctions, HaveEveryDigitOfEachPrecision) {
  expect_gamma_at_halves<float>();
  expect_gamma_at_halves<double>();
  expect_gamma_at_halves<Quad>();
  expect_gamma_at_halves<Digits50>();
  expect_gamma_at_halves<Digits100>();
}

TEST(SpecialFunctions, AgreeBetweenDoubleAndMpfrFarFromOne) {
  const std::pair<Expr (*)(const Expr&), double> cases[] = {
      {asinh, -1e100}, {acosh, 1e100},   {expm1, 1e-200}, {erfc, 25},   {erf, 1e-200},
      {lgamma, 1e250}, {lgamma, 1e-140}, {lgamma, -40.3}, {lgamma, 17}, {tgamma, 150.5},
  };
  for (const auto& [function, at] : cases) {
    const Problem problem =
        problem_at({at}, [f = function](const Variables& x) { return f(x[0]); });
    const Results<double> narrow(problem);
    const Results<Digits50> wide(problem);
    SCOPED_TRACE(at);
    expect_near(narrow.f, static_cast<double>(wide.f), "f");
    expect_near(narrow.gradient[0], static_cast<double>(wide.gradient[0]), "f'");
    expect_near(narrow.hessian(0, 0), static_cast<double>(wide.hessian(0, 0)), "f''");
  }
  const auto far = [](const Variables& x) { return asinh(x[0]) + hypot(x[0], x[0]) / x[0]; };
  EXPECT_NEAR(Results<double>(problem_at({1e300}, far)).f, 692.8828886411, 1e-9);
}

TEST(SpecialFunctions, ARemainderIsExactHoweverLargeTheNumber) {
  const Problem problem = problem_at({1e17}, [](const Variables& x) { return mod(x[0], 3); });
  EXPECT_EQ(Results<double>(problem).f, 1);
  EXPECT_EQ(Results<Quad>(problem).f, 1);
  EXPECT_EQ(Results<Digits100>(problem).f, 1);
}

// exp(1e8) has an exponent of 144 million bits, and MPFR's work on it would be in proportion.
TEST(SpecialFunctions, EndForArgumentsOfAnySize) {
  const auto at = [](Expr (*function)(const Expr&), double sign, double power) {
    return Results<Digits100>(problem_at({power},
                                         [=](const Variables& x) {
                                           return function(Expr::exactly(sign) * exp(x[0]));
                                         }))
        .f;
  };
  for (Expr (*function)(const Expr&) : {sin, cos, tan}) EXPECT_TRUE(isnan(at(function, 1, 1e8)));
  EXPECT_LE(abs(at(sin, 1, 1e4)), 1);
  EXPECT_LT(abs(at(lgamma, 1, -1e8) - 100'000'000), 1e-80);
  EXPECT_GT(at(lgamma, 1, 1e8), 1e300);
  EXPECT_TRUE(isinf(at(tgamma, 1, 1e8)));
  EXPECT_TRUE(isnan(at(tgamma, -1, 1e8)));
  EXPECT_EQ(at(erfc, -1, 1e8), 2);
  EXPECT_EQ(at(expm1, -1, 1e8), -1);
}

}  // namespace
}  // namespace ppgtr::graph_tests
