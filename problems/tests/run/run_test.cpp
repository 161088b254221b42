#include "problems/solving/run.hpp"

#include <gmock/gmock.h>

#include <ppgtr/decimal.hpp>
#include <ppgtr/multiprecision.hpp>

#include "problems/catalog.hpp"
#include "problems/formula/typed_problem.hpp"

namespace ppgtr {
namespace {

double error_of(const std::string& found, const char* exact) {
  return static_cast<double>(abs(from_decimal<Digits100>(found) - Digits100(exact)));
}

class EverySolver : public testing::TestWithParam<const char*> {};

INSTANTIATE_TEST_SUITE_P(Run, EverySolver,
                         testing::Values("ppg-50", "spg-50", "ppg-safe-50", "ncg-50", "newton"),
                         [](const auto& each) { return std::to_string(each.index); });

TEST_P(EverySolver, LetsNoDoubleLeakIntoFiftyDigits) {
  const RunOutcome outcome = run(
      build_problem({"(x1-1)^2/2"}),
      {.regularizer = "l1:0.1", .solver = GetParam(), .precision = "50", .tolerances = {"1e-46"}});
  EXPECT_EQ(outcome.status, Status::kConverged) << outcome.message;
  EXPECT_LT(error_of(outcome.x[0], "0.9"), 1e-45);
}

TEST_P(EverySolver, StopsSoonWhenFloatCannotReachTheTolerance) {
  const RunOutcome outcome =
      run(build_problem({"exp(x1)-3.3*x1+cosh(x2-2.1-x1/7)"}), {.regularizer = "l1:0.1",
                                                                .solver = GetParam(),
                                                                .precision = "float",
                                                                .tolerances = {"1e-12"}});
  EXPECT_EQ(outcome.status, Status::kStalled) << outcome.message;
  EXPECT_LT(outcome.iterations, 200);
  EXPECT_LT(from_decimal<double>(outcome.stationarity), 1e-2);
}

TEST(Run, SolvesRosenbrockToThirtyEightDigits) {
  const RunOutcome outcome = run(load_problem({"ROSENBR"}),
                                 {.solver = "spg-50", .precision = "100", .tolerances = {"1e-40"}});
  EXPECT_LT(error_of(outcome.x[0], "0.25"), 1e-39);
  EXPECT_LT(error_of(outcome.x[1], "0.0575"), 1e-40);
}

TEST(Run, NotesWhenEachToleranceIsFirstMet) {
  const std::map<std::string, std::vector<long>> expected{{"BEALE", {18, 12, 8, 4, 5, 5}},
                                                          {"TRIDIA", {37, 20, 13, 7, 4, 4}}};
  for (const auto& [name, counts] : expected) {
    std::vector<long> found;
    for (const char* solver : {"ppg-15", "ppg-30", "ppg-50", "spg-15", "spg-30", "spg-50"}) {
      const RunOutcome outcome =
          run(load_problem({name}), {.solver = solver, .tolerances = {"1e-3", "1e-6"}});
      ASSERT_TRUE(outcome.reached[0]);
      found.push_back(outcome.reached[0]->iteration);
    }
    EXPECT_EQ(found, counts) << name;
  }
}

TEST(Run, WidensThePrecisionOnlyWhenRoundingStallsIt) {
  const Problem problem = build_problem({"exp(x1)-3.3*x1+cosh(x2-2.1-x1/7)"});
  RunSettings settings;
  settings.precision = "auto";
  EXPECT_EQ(run(problem, settings).precision, "double");
  settings.tolerances = {"1e-40"};
  long next = 0;
  const RunOutcome outcome =
      run(problem, settings, [&](const Progress& at) { return at.iteration == next++; });
  EXPECT_EQ(outcome.status, Status::kConverged) << outcome.message;
  EXPECT_EQ(outcome.precision, "50");
  EXPECT_EQ(outcome.notices.size(), 2);
  EXPECT_EQ(next, outcome.iterations + 1);
}

// Its minimum is 0, along a valley that narrows without end. Once F is below the allowance for
// rounding, long steps that raise F would follow that valley.
TEST(Run, DoesNotWanderWhereTheObjectiveIsTiny) {
  const RunOutcome outcome = run(load_problem({"HIMMELBB"}), {.regularizer = "zero"});
  EXPECT_EQ(outcome.status, Status::kConverged) << outcome.message;
}

TEST(Run, MeasuresTheHessianOnRequest) {
  RunSettings settings;
  settings.measure_hessian = true;
  double last = 0;
  run(build_problem({"(x1-3)^2+50*(x2-3)^2"}), settings, [&](const Progress& at) {
    last = at.hessian_norm;
    return true;
  });
  EXPECT_NEAR(last, 100, 1e-9);
}

}  // namespace
}  // namespace ppgtr
