#include <cmath>
#include <string>

#include "problems/tests/graph/checks.hpp"

namespace ppgtr::graph_tests {
namespace {

struct Operation {
  std::string name;
  Expr (*build)(const Expr& a, const Expr& b);
  double (*reference)(double a, double b);
};

// The same text, once as a formula and once in <cmath>.
#define PPGTR_BOTH(name, text)                                       \
  Operation {                                                        \
    name, [](const Expr& a, const Expr& b) -> Expr { return text; }, \
        [](double a, double b) -> double {                           \
          using std::abs, std::min, std::max;                        \
          return text;                                               \
        }                                                            \
  }

std::vector<Operation> operations() {
  return {
      PPGTR_BOTH("arithmetic", -(a + b) * (a - 3 * b) / (a * a + b)),
      PPGTR_BOTH("whole_powers", pow(a - 2, 3) * pow(b, -2) + pow(a, 0) * pow(b, 1) + pow(a, 7)),
      PPGTR_BOTH("large_whole_power", pow(a - 2, 21) * b),
      PPGTR_BOTH("power", pow(a, b)),
      PPGTR_BOTH("constant_base", pow(3, a * b)),
      PPGTR_BOTH("own_power", pow(a, a) * b),
      PPGTR_BOTH("sqrt", sqrt(a * b)),
      PPGTR_BOTH("exp", exp(a * b)),
      PPGTR_BOTH("log", log(a + b)),
      PPGTR_BOTH("log10", log10(a + b)),
      PPGTR_BOTH("log1p", log1p(a * b)),
      PPGTR_BOTH("sin", sin(a * b)),
      PPGTR_BOTH("cos", cos(a * b)),
      PPGTR_BOTH("tan", tan(a * b)),
      PPGTR_BOTH("asin", asin(a * b)),
      PPGTR_BOTH("acos", acos(a * b)),
      PPGTR_BOTH("atan", atan(a * b)),
      PPGTR_BOTH("atan2", atan2(a - 2, b - 2)),
      PPGTR_BOTH("sinh", sinh(a * b)),
      PPGTR_BOTH("cosh", cosh(a * b)),
      PPGTR_BOTH("tanh", tanh(a * b)),
      PPGTR_BOTH("asinh", asinh(a - 3 * b)),
      PPGTR_BOTH("acosh", acosh(1 + a * b)),
      PPGTR_BOTH("atanh", atanh(a * b)),
      PPGTR_BOTH("log2", log2(a + b + 1)),
      PPGTR_BOTH("expm1", expm1(a * b)),
      PPGTR_BOTH("hypot", hypot(a - 2, a * b)),
      PPGTR_BOTH("erf", erf(a * b)),
      PPGTR_BOTH("erfc", erfc(3 * a - b)),
      PPGTR_BOTH("gamma", tgamma(a * b)),
      PPGTR_BOTH("lgamma", lgamma(a * b / 2)),
      PPGTR_BOTH("abs", abs(a * a - b)),
      PPGTR_BOTH("min", min(a * a, b / 3)),
      PPGTR_BOTH("max", max(a * a, b / 3)),
      PPGTR_BOTH("trunc", trunc(7 * a) * b),
      PPGTR_BOTH("comparisons", (a < b) * a + (a <= b) * b + (a > b) * a * b + (a >= b) * 2),
      {"softplus", [](const Expr& a, const Expr& b) { return softplus(9 * (a - b)); },
       [](double a, double b) { return std::log(1 + std::exp(9 * (a - b))); }},
      {"sign", [](const Expr& a, const Expr& b) { return sign(a - b) * a; },
       [](double a, double b) { return a < b ? -a : a; }},
      {"mod", [](const Expr& a, const Expr& b) { return mod(-3.1_c * a, b); },
       [](double a, double b) { return std::fmod(-3.1 * a, b); }},
      {"logic",
       [](const Expr& a, const Expr& b) {
         const Expr apart = logical_or(2 * a < b, logical_and(not_equal(a, b), a > 0.7_c));
         return select(logical_not(apart), a * a * b, exp(a));
       },
       [](double a, double b) { return 2 * a < b || a > 0.7 ? std::exp(a) : a * a * b; }},
  };
}

/// One row runs on single numbers, 5 in part of a vector, and 70 in more than one tile.
TEST(GraphOperations, MatchTheLibraryAndTheirDifferences) {
  constexpr int kVariables = 6;
  const std::vector<double> point = spread(kVariables);
  for (const Operation& operation : operations()) {
    for (const int rows : {1, 5, 70}) {
      SCOPED_TRACE(operation.name + " in " + std::to_string(rows) + " rows");
      double wanted = 0;
      const Problem problem = problem_at(point, [&](const Variables& x) {
        return sum(1, rows, [&](int i) {
          const int j = i % kVariables;
          const int k = (i + 1 + i % 5) % kVariables;
          wanted += operation.reference(point[j], point[k]) / i;
          return operation.build(x[j], x[k]) / i;
        });
      });
      EXPECT_NEAR(Results<double>(problem).f, wanted, 1e-13 * std::abs(wanted));
      EXPECT_NEAR(Results<float>(problem).f, wanted, 1e-4 * std::abs(wanted));
      expect_consistent(problem);
    }
  }
}

/// Rows take a shorter way to the power of a constant than `pow`, which must cost no accuracy.
TEST(GraphOperations, PowersOfConstantsInRowsAreAccurate) {
  constexpr int kRows = 200;
  std::vector<double> bases, exponents;
  for (int i = 0; i < kRows; ++i) {
    bases.push_back(i % 2 == 0 ? std::exp(i - 100.3) : 1 + (i - 100) * 1e-5);
    exponents.push_back((3.5 * i - 350) / std::log(bases[i]));  // results from 1e-152 to 1e150
  }
  // The slope in the factor of a row is that row's power.
  std::vector<double> point = exponents;
  point.resize(2 * kRows, 1);
  Evaluator<double> evaluator(problem_at(point, [&](const Variables& x) {
    return sum(0, kRows - 1,
               [&](int i) { return x[kRows + i] * pow(Expr::exactly(bases[i]), x[i]); });
  }));
  Vector<double> x = evaluator.start();
  Vector<double> slopes;
  evaluator.gradient(x, slopes);
  for (int i = 0; i < kRows; ++i) {
    const Digits50 exact = pow(Digits50(bases[i]), Digits50(exponents[i]));
    EXPECT_NEAR(static_cast<double>(slopes[kRows + i] / exact - 1), 0, 2 * epsilon<double>()) << i;
  }
  x.head(4) << HUGE_VAL, -1e305, NAN, 0;
  evaluator.gradient(x, slopes);
  EXPECT_EQ(slopes[kRows], 0);
  EXPECT_EQ(slopes[kRows + 1], HUGE_VAL);
  EXPECT_TRUE(std::isnan(slopes[kRows + 2]));
  EXPECT_EQ(slopes[kRows + 3], 1);
}

struct Expected {
  double f, slope, curvature;
};

template <class T>
void expect_exactly(const Problem& problem, int rows, const Expected& wanted) {
  const Results<T> found(problem);
  EXPECT_EQ(static_cast<double>(found.f), rows * wanted.f);
  EXPECT_EQ(static_cast<double>(found.gradient[rows - 1]), wanted.slope);
  EXPECT_EQ(static_cast<double>(found.hessian(rows - 1, rows - 1)), wanted.curvature);
}

/// Of a function of one variable, alone and in a batch.
void expect_at(double x, const std::function<Expr(const Expr&)>& f, const Expected& wanted) {
  for (const int rows : {1, 64}) {
    const Problem problem = problem_at(std::vector(rows, x), [&](const Variables& variables) {
      return sum(0, rows - 1, [&](int i) { return f(variables[i]); });
    });
    expect_exactly<double>(problem, rows, wanted);
    expect_exactly<Quad>(problem, rows, wanted);
    expect_exactly<Digits50>(problem, rows, wanted);
  }
}

TEST(GraphAwkwardPoints, PowersAtZero) {
  expect_at(0, [](const Expr& x) { return pow(x, 0); }, {1, 0, 0});
  expect_at(0, [](const Expr& x) { return pow(x, 1); }, {0, 1, 0});
  expect_at(0, [](const Expr& x) { return pow(x, 2.0_c); }, {0, 0, 2});
  expect_at(0, [](const Expr& x) { return pow(x, 3); }, {0, 0, 0});
  expect_at(0, [](const Expr& x) { return pow(x, 2.5_c); }, {0, 0, 0});
  expect_at(0, [](const Expr& x) { return pow(x, sqrt(4_c)); }, {0, 0, 2});
  expect_at(0, [](const Expr& x) { return pow(x, sqrt(1_c)); }, {0, 1, 0});
  expect_at(0, [](const Expr& x) { return pow(x, 1.5_c); }, {0, 0, HUGE_VAL});
}

TEST(GraphAwkwardPoints, NegativeBaseWithAWholeExponent) {
  expect_at(-2, [](const Expr& x) { return pow(x, 3.0_c); }, {-8, 12, -12});
  expect_at(-2, [](const Expr& x) { return pow(x, 0.5_c * 6); }, {-8, 12, -12});
  expect_at(-2, [](const Expr& x) { return pow(x, sqrt(9_c)); }, {-8, 12, -12});
  expect_at(-1, [](const Expr& x) { return pow(x, 101); }, {-1, 101, -10100});
}

TEST(GraphAwkwardPoints, ADatumOfZeroRemovesASingularity) {
  expect_at(1.5, [](const Expr& x) { return pow(0, x); }, {0, 0, 0});
  expect_at(0.5, [](const Expr& x) { return pow(0 / x, x); }, {0, 0, 0});
  expect_at(3, [](const Expr& x) { return sqrt(0 * x); }, {0, 0, 0});
  expect_at(0, [](const Expr& x) { return pow(square(x), 1.5_c); }, {0, 0, 0});
}

TEST(GraphAwkwardPoints, TheUntakenBranchLeavesNoTrace) {
  expect_at(-3, [](const Expr& x) { return select(x > 0, log(x), square(x)); }, {9, -6, 2});
  expect_at(0, [](const Expr& x) { return square(select(equal(x, 0), 1 + x, sin(x) / x)); },
            {1, 2, 2});
  const auto cut_off = [](const Expr& x) {
    const Expr long_sum = sum(1, 100, [&](int i) { return sqrt(i * x); });
    return select(x > 0, square(long_sum), square(x));
  };
  expect_at(-3, cut_off, {9, -6, 2});
}

TEST(GraphAwkwardPoints, SoftplusNeitherOverflowsNorVanishes) {
  expect_at(1e4, [](const Expr& x) { return softplus(x); }, {1e4, 1, 0});
  const Results<double> tail(problem_at({-100}, [](const Variables& x) { return softplus(x[0]); }));
  EXPECT_DOUBLE_EQ(tail.f, std::exp(-100));
  EXPECT_DOUBLE_EQ(tail.gradient[0], std::exp(-100));
}

TEST(GraphAwkwardPoints, OutsideTheDomainFIsNotFinite) {
  for (const int rows : {1, 100}) {
    const auto f = [&](double at, Expr (*term)(const Expr&)) {
      const auto formula = [&](const Variables& x) {
        return sum(1, rows, [&](int i) { return term(i * x[0]); });
      };
      return Results<double>(problem_at({at}, formula)).f;
    };
    EXPECT_TRUE(std::isnan(f(-1, graph::log)));
    EXPECT_TRUE(std::isnan(f(-1, [](const Expr& x) { return max(0, log(x)); })));
    EXPECT_TRUE(std::isnan(f(-1, [](const Expr& x) { return 0 * log(x); })));
    EXPECT_EQ(f(0, graph::log), -HUGE_VAL);
    EXPECT_EQ(f(1000, graph::exp), HUGE_VAL);
  }
}

}  // namespace
}  // namespace ppgtr::graph_tests
