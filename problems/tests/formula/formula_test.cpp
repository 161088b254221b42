#include "problems/formula/formula.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <string>
#include <utility>

#include "problems/formula/typed_problem.hpp"
#include "problems/graph/evaluator.hpp"
#include "support/tests/refusal.hpp"

namespace ppgtr {
namespace {

using formula::Dialect;
using testing::HasSubstr;

/// The value of a formula in which every name is the real number 3.
double value_of(const std::string& text, Dialect dialect) {
  const auto three = [](std::size_t) { return formula::Value{3}; };
  return formula::parse(text, dialect).evaluate(three).expr.to_double();
}

std::string formula_refusal(const TypedProblem& typed) {
  return refusal([&] { build_problem(typed); });
}

TEST(Formula, FollowsTheUsualPrecedence) {
  const std::pair<const char*, double> cases[] = {
      {"-x^2", -9},           {"-x**2", -9},         {"2^x^2", 512},     {"2^-1*4", 2},
      {"8/4/2", 1},           {"8-4-2", 2},          {"2*-x", -6},       {"7/2", 3.5},
      {"1e1+.5+2.", 12.5},    {"(-x)^2", 9},         {"2 \u2212 x", -1}, {"max(1,x,2)", 3},
      {"1+1<x && !(x>4)", 1}, {"if(x>=4, 1, 2)", 2}, {"ln(exp(x))", 3},
  };
  for (const auto& [text, value] : cases) {
    EXPECT_DOUBLE_EQ(value_of(text, Dialect::kTyped), value) << text;
  }
}

TEST(Formula, HasFortransIntegerArithmeticAndIntrinsics) {
  const std::pair<const char*, double> cases[] = {
      {"7/2", 3},
      {"-7/2", -3},
      {"7/2.", 3.5},
      {"1/2*X", 0},
      {"X*1/2", 1.5},
      {"2**(-1)", 0},
      {"2.0**(-1)", 0.5},
      {"X**(1/2)", 1},
      {"INT(X)/2", 1},
      {"DBLE(3)/2", 1.5},
      {"ABS(-3)/2", 1},
      {"MOD(-7,2)", -1},
      {"NINT(-2.5)", -3},
      {"DSIGN(X,-1D0)", -3},
      {"SIGN(-X,0.)", 3},
      {"dsqrt(4d0)", 2},
      {"DMAX1(X,5.)", 5},
      {"DIM(2,5)", 0},
      {"1.EQ.1", 1},
      {"1.E1.gt.X", 1},
      {".NOT.X.LT.2.AND..TRUE.", 1},
      {".TRUE..NEQV..FALSE.", 1},
  };
  for (const auto& [text, value] : cases) {
    EXPECT_DOUBLE_EQ(value_of(text, Dialect::kFortran), value) << text;
  }
}

TEST(Formula, LongIsFineButDeepIsRefused) {
  std::string sum = "x";
  for (int i = 0; i < 50'000; ++i) sum += "+1";
  EXPECT_EQ(value_of(sum, Dialect::kTyped), 50'003);
  for (const char nest : {'(', '-'}) {
    EXPECT_THAT(formula_refusal({std::string(100'000, nest) + "x1"}), HasSubstr("limit of 200"));
  }
}

TEST(TypedProblem, HasTheDimensionOfItsHighestVariableOrOfThePoint) {
  EXPECT_EQ(build_problem({"x3 + x[1]"}).dimension(), 3);
  EXPECT_EQ(build_problem({.formula = "0", .min_dimension = 2}).dimension(), 2);
  Evaluator<double> f(build_problem({.formula = "a*cos(pi+x1)", .constants = {{"a", "2"}}}));
  EXPECT_DOUBLE_EQ(f.value(f.start()), -2);
}

TEST(TypedProblem, LogisticLossDoesNotOverflowInAnyTextbookForm) {
  for (const char* loss :
       {"log(1+exp(x1))", "log(exp(x1)+1.0)", "log1p(exp(x1))", "-log(1/(1+exp(x1)))",
        "-log(1-1/(1+exp(-x1)))", "-log(1-exp(x1)/(1+exp(x1)))", "-log(sigmoid(-x1))"}) {
    Evaluator<double> f(build_problem({loss}));
    Vector<double> gradient;
    Matrix<double> hessian;
    for (const double x : {-5000.0, 0.5, 5000.0}) {
      const double slope = 1 / (1 + std::exp(-x));
      EXPECT_NEAR(f.derivatives(Vector<double>::Constant(1, x), gradient, hessian),
                  x > 100 ? x : std::log1p(std::exp(x)), 1e-14)
          << loss;
      EXPECT_NEAR(gradient[0], slope, 1e-15) << loss;
      EXPECT_NEAR(hessian(0, 0), slope * (1 - slope), 1e-15) << loss;
    }
  }
}

TEST(TypedProblem, SumsOverTheRowsOfItsData) {
  const char* data = PPGTR_SOURCE_DIR "/docs/examples/decay.csv";  // at times 0, 0.5, ..., 4.5
  Evaluator<double> f(build_problem({"x1*[time (s)] + 1", data}));
  EXPECT_DOUBLE_EQ(f.value(Vector<double>::Constant(1, 2)), 2 * 22.5 + 10);
  EXPECT_THAT(formula_refusal({"x1*signl", data}), HasSubstr("did you mean 'signal'?"));
  EXPECT_THAT(formula_refusal({"x1^2", data}), HasSubstr("names no column"));
}

TEST(TypedProblem, RefusalsPointAtTheFault) {
  EXPECT_EQ(formula_refusal({"1 + * x1"}),
            "formula, character 5: expected a number, a name or '(', found '*'\n"
            "  1 + * x1\n"
            "      ^");
  const std::pair<const char*, const char*> cases[] = {
      {"2x1", "write a product with '*'"},
      {"0,5*x1", "write decimals with a point"},
      {"(x1", "expected an operator or ')', found the end"},
      {"sqr(x1)", "did you mean 'sqrt'?"},
      {"sin(x1,2)", "expected 1 argument"},
      {"x0", "numbered from x1"},
      {"x99999999999999999999999", "limit of 5000000 variables"},
      {"x1+y", "unknown name 'y'"},
      {"0<x1<1", "do not chain"},
      {"1e999*x1", "outside the range"},
      {"3", "no variable"},
  };
  for (const auto& [text, message] : cases) {
    EXPECT_THAT(formula_refusal({text}), HasSubstr(message));
  }
  EXPECT_THAT(formula_refusal({.formula = "x1", .constants = {{"a", "1"}}}),
              HasSubstr("does not use"));
}

}  // namespace
}  // namespace ppgtr
