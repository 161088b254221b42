// Inputs that have broken other solvers, given to every solver here.

#include <cmath>

#include "solver/tests/solving/examples.hpp"

namespace ppgtr::testing_examples {
namespace {

class HardInput : public testing::TestWithParam<std::string> {
 protected:
  static Result<double> solve(const Objective<double>& f, const AnyRegularizer<double>& h,
                              const Point& x0, Options<double> options = {}) {
    options.solver = GetParam();
    return minimize(f, h, x0, options);
  }

  static bool from_paper() {
    return detail::default_parts<double>().solver(GetParam()).part->traits.from_paper;
  }

  /// x - log x, which fails the test if it is differentiated where it is undefined.
  static Objective<double> barrier() {
    const auto defined = [](double x) {
      EXPECT_GT(x, 0);
      return x;
    };
    return curve([](double x) { return x - std::log(x); },
                 [=](double x) { return 1 - 1 / defined(x); },
                 [=](double x) { return 1 / (x * defined(x)); });
  }
};

INSTANTIATE_TEST_SUITE_P(Solvers, HardInput,
                         testing::Values("ppg-15", "ppg-50", "spg-15", "spg-50", "ppg-safe-50",
                                         "ncg-50", "ncg", "newton"),
                         solver_label);

TEST_P(HardInput, ZeroGradientOrHessian) {
  const auto flat = quadratic(point({0, 0}), point({0, 0}), diagonal({0, 0}));
  const auto at_rest = solve(flat, L1<double>(), point({0, 0}));
  EXPECT_TRUE(at_rest.converged());
  EXPECT_EQ(at_rest.iterations, 0);
  EXPECT_THAT(solve(flat, L1<double>(), point({2, -3})).x, IsNear(point({0, 0}), 1e-12));
  const auto bowl = quadratic(point({5}), point({0}), diagonal({1}));
  EXPECT_THAT(solve(bowl, L1<double>(), point({5})).x, IsNear(point({4}), 1e-6));
}

TEST_P(HardInput, NanAtATrialPointIsRejected) {
  long undefined = 0;
  Options<double> options{.named = {{"initial_radius", "100"}}};
  options.callbacks.on_outer = [&](const OuterStep<double>& step) {
    if (step.point[0] > 0) return;
    ++undefined;
    EXPECT_FALSE(step.accepted);
    EXPECT_LT(step.next_radius, step.at.radius);
  };
  const auto result = solve(barrier(), L1<double>(0.1), point({5}), options);
  EXPECT_GT(undefined, 0);
  EXPECT_TRUE(result.converged()) << result.message;
  EXPECT_NEAR(result.x[0], 1 / 1.1, 1e-6);
}

TEST_P(HardInput, NanAtTheStartIsNamed) {
  const auto result = solve(barrier(), L1<double>(0.1), point({-1}));
  EXPECT_EQ(result.status, Status::kNotFinite);
  EXPECT_EQ(result.counts.gradients, 0);
  EXPECT_THAT(result.message, testing::HasSubstr("start point"));
}

TEST_P(HardInput, InfiniteHessianIsMendedWithANotice) {
  const auto f = curve([](double x) { return std::pow(x, 1.5) - 3 * x; },
                       [](double x) { return 1.5 * std::sqrt(x) - 3; },
                       [](double x) { return 0.75 / std::sqrt(x); });
  const auto result = solve(f, Box<double>(0, 10), point({0}));
  EXPECT_NEAR(result.x[0], 4, 1e-5);
  EXPECT_THAT(result.notices, testing::ElementsAre(testing::HasSubstr("Hessian")));
}

TEST_P(HardInput, HardCaseGivesAFeasibleStepWithCauchyDecrease) {
  Options<double> options{.max_iterations = 1, .named = {{"initial_radius", "2"}}};
  double decrease = 0;
  options.callbacks.on_outer = [&](const OuterStep<double>& step) {
    EXPECT_LE(step.step.norm(), 2 * (1 + 1e-14));
    decrease = step.predicted_decrease;
  };
  solve(quadratic(point({0, 0}), point({0, 1}), diagonal({-2, 1})), Zero<double>(), point({0, 0}),
        options);
  EXPECT_GE(decrease, 0.5 - 1e-9);
}

TEST_P(HardInput, RoundingInTheRatio) {
  for (const double constant : {0.0, 1e12, -1e12}) {
    const auto f = quadratic(point({1}), point({0}), diagonal({1}), constant);
    const auto result = solve(f, L1<double>(0.1), point({0.9001}));
    if (from_paper() && constant != 0 && result.status == Status::kStalled) continue;
    EXPECT_TRUE(result.converged()) << constant << ": " << result.message;
    EXPECT_NEAR(result.x[0], 0.9, 1e-6);
  }
}

TEST_P(HardInput, ToleranceOutOfReachStopsSoon) {
  const auto result = solve(rosenbrock(), L1<double>(), point({0.25, 0.0575}), {.tolerance = 0});
  EXPECT_LT(result.iterations, 200);
  EXPECT_EQ(result.status, result.stationarity == 0 ? Status::kConverged : Status::kStalled);
}

TEST_P(HardInput, RoundingCannotFakeConvergence) {
  const auto f = quadratic(point({0}), point({-2}), diagonal({0}));
  const auto result = solve(f, L1<double>(), point({1e17}));
  EXPECT_FALSE(result.converged());
  EXPECT_EQ(result.stationarity, 1);
  if (GetParam() != "newton") {
    EXPECT_FALSE(solve(f, PlainL1(), point({1e17})).converged());
  }
}

TEST_P(HardInput, StartOutsideTheDomainIsProjected) {
  const auto f = quadratic(point({0.5, 2}), point({0, 0}), diagonal({1, 1}));
  const auto unmoved = solve(f, Box<double>(0, 1), point({2, -1}), {.max_iterations = 0});
  EXPECT_THAT(unmoved.x, IsNear(point({1, 0}), 0));
  EXPECT_THAT(unmoved.notices, testing::ElementsAre(testing::HasSubstr("projected")));
  EXPECT_THAT(solve(f, Box<double>(0, 1), point({2, -1})).x, IsNear(point({0.5, 1}), 1e-6));
  EXPECT_THROW(solve(f, Box<double>(1, 0), point({2, -1})), InputError);
}

TEST_P(HardInput, UnboundedProblemIsNamed) {
  const auto f =
      curve([](double x) { return -std::pow(x, 4); }, [](double x) { return -4 * std::pow(x, 3); },
            [](double x) { return -12 * x * x; });
  EXPECT_EQ(solve(f, L1<double>(), point({2})).status, Status::kUnbounded);
}

TEST_P(HardInput, InfimumThatIsNotAttainedIsNamed) {
  // 1 + x^2 / x is undefined only at 0, where the box draws the iterates.
  const auto f = curve([](double x) { return 1 + x * x / x; }, [](double /*x*/) { return 1; },
                       [](double /*x*/) { return 0; });
  const auto result = solve(f, Box<double>(0, 1), point({1}), {.tolerance = 0});
  EXPECT_EQ(result.status, Status::kNotAttained) << result.message;
}

TEST(Newton, IsNotSlowedByASingularBound) {
  // The first variable belongs at a bound where f is undefined, while the second has far to go.
  const Objective<double> f{
      .value = [](const Point& x) { return 9 * x[0] + 0 * std::log(x[0]) - x[1]; },
      .gradient = [](const Point& /*x*/, Point& g) { g << 9, -1; },
      .hessian = [](const Point& /*x*/, Matrix<double>& /*h*/) {}};
  const auto result = minimize(f, Box<double>(0, 50), point({1, 40}), {.solver = "newton"});
  EXPECT_TRUE(result.converged()) << result.message;
  EXPECT_THAT(result.x, IsNear(point({0, 50}), 1e-6));
}

}  // namespace
}  // namespace ppgtr::testing_examples
