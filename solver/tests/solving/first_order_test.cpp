#include <gmock/gmock.h>

#include <cmath>
#include <string>
#include <vector>

#include "solver/tests/solving/examples.hpp"

namespace ppgtr::testing_examples {
namespace {

class FirstOrder : public testing::TestWithParam<std::string> {};

TEST_P(FirstOrder, SolvesANonconvexProblemBelowTheNoiseOfF) {
  const auto result = minimize(rosenbrock(), L1<double>(), point({-1.2, 1}),
                               {.solver = GetParam(), .tolerance = 1e-11});
  EXPECT_TRUE(result.converged()) << result.message;
  EXPECT_THAT(result.x, IsNear(point({0.25, 23.0 / 400}), 1e-10));
  EXPECT_EQ(result.counts.hessians + result.counts.hessian_products, 0);
}

TEST_P(FirstOrder, NeverRaisesF) {
  double last = infinity<double>();
  Options<double> options{.solver = GetParam()};
  options.callbacks.on_iterate = [&](const Iterate<double>& at) {
    EXPECT_LE(at.objective, last + 1e-12);
    last = at.objective;
    return true;
  };
  minimize(rosenbrock(), L1<double>(0.01), point({-1.2, 1}), options);
}

TEST_P(FirstOrder, StepsBackFromWhereFIsUndefined) {
  const auto f = curve([](double x) { return x - std::log(x); }, [](double x) { return 1 - 1 / x; },
                       [](double x) { return 1 / (x * x); });
  const auto result = minimize(f, L1<double>(), point({1000}), {.solver = GetParam()});
  EXPECT_THAT(result.x, IsNear(point({0.5}), 1e-6));
}

TEST_P(FirstOrder, SaysWhenFIsUnbounded) {
  const auto f = quadratic(point({0}), point({-2}), diagonal({0}));
  EXPECT_EQ(minimize(f, L1<double>(), point({0}), {.solver = GetParam()}).status,
            Status::kUnbounded);
}

INSTANTIATE_TEST_SUITE_P(Methods, FirstOrder, testing::Values("prox-gradient", "fista"),
                         solver_label);

std::vector<double> iterates_on_a_parabola(const std::string& solver) {
  std::vector<double> iterates;
  Options<double> options{.solver = solver,
                          .max_iterations = 3,
                          .named = {{"search_growth", "1"}, {"restart", "false"}}};
  options.callbacks.on_iterate = [&](const Iterate<double>& at) {
    iterates.push_back(at.x[0]);
    return true;
  };
  minimize(quadratic(point({0}), point({0}), diagonal({3})), Zero<double>(), point({64}), options);
  return iterates;
}

// With f = 3 x^2 / 2 the search settles at t = 1/4, so each step divides its start by 4.
TEST(Fista, TakesBeckAndTeboullesSteps) {
  EXPECT_THAT(iterates_on_a_parabola("prox-gradient"), testing::ElementsAre(64, 16, 4, 1));
  const double t2 = (1 + std::sqrt(5.0)) / 2, t3 = (1 + std::sqrt(1 + 4 * t2 * t2)) / 2;
  EXPECT_THAT(iterates_on_a_parabola("fista"),
              testing::ElementsAre(64, 16, 4, testing::DoubleEq((4 - 12 * (t2 - 1) / t3) / 4)));
}

TEST(Fista, GainsFromMomentumAndFromRestarts) {
  const auto iterations = [](const std::string& solver, const std::string& restart) {
    const auto f = quadratic(point({1, 1, 1}), point({0, 0, 0}), diagonal({1, 30, 1000}));
    return minimize(f, Zero<double>(), point({0, 0, 0}),
                    {.solver = solver,
                     .tolerance = 1e-9,
                     .max_iterations = 100000,
                     .named = {{"restart", restart}, {"search_growth", "1"}}})
        .iterations;
  };
  EXPECT_LT(10 * iterations("fista", "true"), iterations("prox-gradient", "true"));
  EXPECT_LT(2 * iterations("fista", "true"), iterations("fista", "false"));
}

}  // namespace
}  // namespace ppgtr::testing_examples
