// The algorithms as the paper states them.

#include <utility>
#include <vector>

#include "solver/tests/solving/examples.hpp"

namespace ppgtr::testing_examples {
namespace {

TEST(PaperSolvers, TakeTheIterationsOfAnIndependentImplementation) {
  const std::vector<std::pair<std::string, long>> expected{{"ppg-15", 379}, {"ppg-30", 191},
                                                           {"ppg-50", 116}, {"spg-15", 15},
                                                           {"spg-30", 14},  {"spg-50", 16}};
  for (const auto& [solver, iterations] : expected) {
    const auto result = minimize(rosenbrock(), L1<double>(), point({-1.2, 1}),
                                 {.solver = solver, .tolerance = 1e-3});
    EXPECT_EQ(result.iterations, iterations) << solver;
  }
}

TEST(PaperSolvers, Algorithm2ProjectsOnceAtTheEnd) {
  // By hand: u_1 - x = (-9, 12), u_2 - x = (-10, 24), and the radius is 15/26 of that.
  const Point x = point({10, 0}), g = point({0, -7.0 / 3});
  const ConstantHessian<double> hessian(diagonal({0, 0}));
  const L1<double> h;
  Counts counts;
  struct {
    std::vector<Point> seen;
    void on_inner(const InnerStep<double>& inner) { seen.emplace_back(inner.to - inner.x); }
  } observer;
  Step<double> step;
  Ppg<double>({.max_steps = 2, .rule = StepSizeRule::kFixed, .step_size = 9})
      .solve(Subproblem<double, ConstantHessian<double>, L1<double>>{x, g, hessian, h, 15, counts},
             step, observer);
  EXPECT_THAT(observer.seen, testing::ElementsAre(IsNear(point({-9, 12}), 1e-13),
                                                  IsNear(point({-10, 24}), 1e-13)));
  EXPECT_THAT(step.step, IsNear(point({-75.0 / 13, 180.0 / 13}), 1e-13));
  EXPECT_NEAR(step.predicted_decrease, 315.0 / 13, 1e-13);
  EXPECT_EQ(counts.hessian_products, 2);
}

TEST(PaperSolvers, SpgTakesNoStepBelowAFloor) {
  const auto f = quadratic(point({0}), point({0}), diagonal({1}));
  Options<double> options{.solver = "spg-15"};
  EXPECT_TRUE(minimize(f, Zero<double>(), point({5e-6}), options).converged());
  options.named = {{"inner_stop", "max"}};
  EXPECT_EQ(minimize(f, Zero<double>(), point({5e-6}), options).status, Status::kStalled);
}

TEST(PaperSolvers, OnlyTheSafeRuleSolvesTheStallingCases) {
  const std::vector<std::pair<Objective<double>, Point>> cases{
      {quadratic(point({10, 10}), point({-0.75, -(1 + 1e-6) / 4}), diagonal({1, 9})),
       point({10, 10})},
      {curve([](double x) { return std::pow(x, 4) / 4 + x * x / 2; },
             [](double x) { return x * x * x + x; }, [](double x) { return 3 * x * x + 1; }),
       point({1000})}};
  for (const auto& [f, x0] : cases) {
    const auto printed = minimize(f, L1<double>(), x0, {.solver = "ppg-15"});
    EXPECT_EQ(printed.status, Status::kIterationLimit);
    EXPECT_GT(printed.stationarity, 0.5);
    for (const char* solver : {"ppg-safe-2", "ppg-safe-15", "ppg-safe-30"}) {
      const auto safe = minimize(f, L1<double>(), x0, {.solver = solver, .max_iterations = 100});
      EXPECT_TRUE(safe.converged()) << solver << ": " << safe.message;
    }
  }
}

TEST(RadiusRules, FollowAlgorithm1AndSection5) {
  const BasicRadiusRule<double> basic;
  EXPECT_EQ(basic.next_radius(0.25, 8, 1), 16);
  EXPECT_EQ(basic.next_radius(0.24, 8, 1), 4);
  const PracticalRadiusRule<double> practical;
  EXPECT_TRUE(practical.accepts(1e-3));
  EXPECT_FALSE(practical.accepts(9e-4));
  EXPECT_EQ(practical.next_radius(0.24, 8, 1), 4);
  EXPECT_EQ(practical.next_radius(0.25, 8, 8), 8);
  EXPECT_EQ(practical.next_radius(0.75, 8, 7.9), 8);
  EXPECT_EQ(practical.next_radius(0.75, 8, 7.99999), 16);
  EXPECT_EQ(practical.next_radius(1, 8e9, 8e9), 1e10);
  EXPECT_EQ(PracticalRadiusRule<double>{.shrink_to_step = true}.next_radius(0, 8, 1), 0.5);
}

TEST(DecreaseRatio, RejectsWhatIsUndefined) {
  const auto inf = infinity<double>();
  EXPECT_EQ(decrease_ratio(1.0, 2.0, 0.0), 0.5);
  EXPECT_EQ(decrease_ratio(0.0, 0.0, 1e-14), 1);
  EXPECT_EQ(decrease_ratio(0.0, 0.0, 0.0), -inf);
  EXPECT_EQ(decrease_ratio(-1.0, -1.0, 0.0), -inf);
  EXPECT_EQ(decrease_ratio(inf, 1.0, 0.0), -inf);
  EXPECT_EQ(decrease_ratio(std::nan(""), 1.0, 0.0), -inf);
}

}  // namespace
}  // namespace ppgtr::testing_examples
