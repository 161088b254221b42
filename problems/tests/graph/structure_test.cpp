#include <cmath>
#include <random>

#include "problems/graph/plan.hpp"
#include "problems/tests/graph/checks.hpp"

namespace ppgtr::graph_tests {
namespace {

int last(const Variables& x) {
  return static_cast<int>(x.size()) - 1;
}

Expr banded(const Variables& x) {
  return sum(1, last(x), [&](int i) { return 100 * square(x[i] - square(x[i - 1])) + cos(x[i]); });
}

Expr over_all_variables(const Variables& x) {
  const Expr weighted =
      sum(0, last(x), [&](int i) { return (i + 1) * x[i]; }) / x.size() / x.size();
  const Expr squares = sum(0, last(x), [&](int i) { return square(x[i]); }) / x.size();
  return pow(weighted, 4) + sqrt(squares) * x[0] + weighted * squares;
}

Expr shared_between_groups(const Variables& x) {
  const Expr cosines = sum(0, last(x), [&](int i) { return cos(x[i]); }) / x.size();
  return 0.5_c * sum(0, last(x), [&](int i) { return square(cosines - sin(x[i]) * x[0]); });
}

Expr prefix_sums(const Variables& x) {
  Expr prefix;
  return sum(0, last(x), [&](int i) { return square((prefix += x[i]) / (i + 1)); });
}

Expr recurrence(const Variables& x) {
  Expr state;
  for (const Expr& variable : x) state = sin(state) * 0.9_c + variable * cos(state) / 10;
  return state;
}

/// Some rows name one variable twice.
Expr wrapped_indices(const Variables& x) {
  const std::size_t n = x.size();
  return sum(0, last(x), [&](int i) { return exp(x[i] * x[3 * i % n]) / x[(5 * i + 2) % n]; });
}

Expr linear_least_squares(const Variables& x) {
  return sum(1, 45, [&](int i) {
    return square(sum(0, last(x), [&](int j) { return sin(Expr(i * j + 1)) * x[j]; }) - i);
  });
}

Expr product_of_all(const Variables& x) {
  Expr product = 1;
  for (const Expr& variable : x) product *= variable + 0.4_c;
  return product;
}

TEST(GraphStructure, EveryKindOfSumHasExactDerivatives) {
  int kind = 0;
  for (const auto formula : {banded, over_all_variables, shared_between_groups, prefix_sums,
                             recurrence, wrapped_indices, linear_least_squares, product_of_all}) {
    ++kind;
    for (const int n : {2, 9, 20, 75}) {
      SCOPED_TRACE(testing::Message() << "kind " << kind << ", n = " << n);
      expect_consistent(problem_at(spread(n), formula));
    }
  }
}

/// Bounded formulas that reuse earlier parts at random, so that cuts and batches fall anywhere.
Expr random_graph(const Variables& x, std::mt19937& random) {
  Variables parts = x;
  const auto pick = [&] {
    return parts[parts.size() - 1 - random() % (1 + random() % parts.size())];
  };
  Expr total;
  for (int step = 0; step < 60; ++step) {
    const Expr a = pick();
    const Expr b = pick();
    const Expr weight = Expr(random() % 7) / 4 - 1;
    const int length = 1 + static_cast<int>(random() % 40);
    const std::array choices{a * b,
                             (a - b) / 2,
                             sin(a) * weight,
                             -a / (2 + square(b)),
                             select(a < 0.3141_c, -b, atan(a)),
                             weight};
    const std::size_t choice = random() % (choices.size() + 1);
    const auto row = [&](int i) { return cos(pick() * i / length) * a; };
    parts.push_back(choice < choices.size() ? choices[choice] : sum(1, length, row) / length);
    if (random() % 3 == 0) total -= parts.back();
  }
  return total;
}

TEST(GraphStructure, RandomGraphsHaveExactDerivatives) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    const std::vector<double> point = spread(seed % 2 == 0 ? 3 : 18);
    const auto formula = [&](const Variables& x) {
      std::mt19937 random(seed);
      return random_graph(x, random);
    };
    const Problem problem = problem_at(point, formula);
    expect_consistent(problem);

    // With constants for variables, the formula is computed node by node, with no plan.
    Variables constants;
    for (const double value : point) constants.push_back(Expr::exactly(value));
    EXPECT_NEAR(Results<double>(problem).f, formula(constants).to_double(), 1e-12);
  }
}

std::size_t size_of_plan(const Problem& problem) {
  const graph::Plan& plan = problem.plan();
  return plan.schedule.cell_count + plan.schedule.indices.size() + plan.inner_slopes.size() +
         plan.pairs.size();
}

TEST(GraphStructure, ThePlanGrowsLinearlyEvenWhereTheHessianIsDense) {
  for (const auto formula :
       {banded, over_all_variables, shared_between_groups, prefix_sums, recurrence}) {
    EXPECT_LE(size_of_plan(problem_at(spread(10'000), formula)),
              11 * size_of_plan(problem_at(spread(1'000), formula)));
  }
}

TEST(GraphStructure, ProductsNeedNoMatrix) {
  constexpr int kDimension = 100'000;
  const Problem problem = problem_at(std::vector(kDimension, 1.0),
                                     [](const Variables& x) { return square(sum(x)) + banded(x); });
  EXPECT_EQ(problem.hessian_nonzeros_bound(), std::size_t{kDimension} * kDimension);
  Evaluator<double> evaluator(problem);
  evaluator.prepare_products(evaluator.start());
  Vector<double> product;
  evaluator.hessian_product(Vector<double>::Ones(kDimension), product);
  EXPECT_NEAR(product[500], 2 * kDimension + 200 - std::cos(1), 1e-9);
}

TEST(GraphStructure, ADeepChainOverflowsNoStack) {
  const Problem problem = problem_at({0.5}, [](const Variables& x) {
    Expr chain = x[0];
    for (int i = 0; i < 200'000; ++i) chain = abs(chain - 1);
    return chain;
  });
  const Results<double> results(problem);
  EXPECT_EQ(results.f, 0.5);
  EXPECT_EQ(results.gradient[0], 1);
}

TEST(GraphStructure, RowsAreSummedWithoutLoss) {
  for (const int rows : {3, 20, 10'001}) {
    const Problem problem = problem_at({1}, [&](const Variables& x) {
      return sum(1, rows, [&](int i) {
        return (i == 1 ? 1e17_c : i == rows ? -1e17_c : 1) * x[0];
      });
    });
    EXPECT_EQ(Results<double>(problem).f, rows - 2);
  }
}

TEST(GraphStructure, SquaresAreNotExpanded) {
  const Problem problem = problem_at({1e9 + 0.5}, [](const Variables& x) {
    return sum(1, 100, [&](int i) { return square(x[0] - (1'000'000'000 + i % 2)); });
  });
  EXPECT_EQ(Results<double>(problem).f, 25);
}

}  // namespace
}  // namespace ppgtr::graph_tests
