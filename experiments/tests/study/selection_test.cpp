#include <cmath>
#include <set>

#include <ppgtr/decimal.hpp>

#include "experiments/study/moved_start.hpp"
#include "experiments/tests/study/fixture.hpp"
#include "support/files.hpp"

namespace ppgtr {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;

class Selection : public StudyTest {
 protected:
  StudyPlan plan_of(const std::string& lines) const {
    return prepared("solvers = 'spg-15'\n" + lines).plan;
  }
};

TEST_F(Selection, ThePapersSetNamesWhatItLacks) {
  const StudyPlan plan = prepare_study(shipped_study("paper"), {}, 2).plan;
  EXPECT_EQ(plan.problems.size(), 148);
  EXPECT_THAT(plan.unavailable_problems, ElementsAre("FBRAIN3LS", "GBRAINLS", "HIELOW", "VESUVIALS",
                                                     "VESUVIOLS", "VESUVIOULS"));
}

TEST_F(Selection, FiltersBySizeAndName) {
  const StudyPlan plan = plan_of(
      "problems = ['rosenbr', 'BOX3', 'HELIX', 'TRIDIA', 'BOX3']\nexclude = 'helix'\n"
      "min_dimension = 3\nmax_dimension = 4");
  EXPECT_THAT(plan.problems, ElementsAre(Field(&PlannedProblem::label, "BOX3")));
}

TEST_F(Selection, OneProblemAtTwoSizesHasTwoLabels) {
  const StudyPlan plan = plan_of("problems = ['TRIDIA', { name = 'TRIDIA', parameters.N = 7 }]");
  ASSERT_EQ(plan.problems.size(), 2);
  EXPECT_EQ(plan.problems[1].label, "TRIDIA N=7");
  EXPECT_EQ(plan.problems[1].dimension, 7);
}

TEST_F(Selection, RefusesWhatTheUserCanMendBeforeAnyRun) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"problems = 'ROSENBRK'", "ROSENBR'"},
      {"problems = 'absent.SIF'", "absent.SIF"},
      {"problems = 'sif-dir'", "--sif-dir"},
      {"problems = [{ name = 'TRIDIA', parameters.Q = 7 }]", "'Q'"},
      {"problems = [{ name = 'BEALE', x0 = [1, 2, 3] }]", "x0 has 3 values"},
      {"problems = ['BEALE', { name = 'BEALE', x0 = [1, 2] }]", "two problems"},
      {"problems = [{ name = 'paper', label = 'a' }]", "takes no label"},
      {"exclude = 'BEAL'\nproblems = 'BEALE'", "did you mean 'BEALE'?"},
  };
  for (const auto& each : cases) {
    EXPECT_THAT(refusal_of([&] { plan_of(each.first); }),
                AllOf(HasSubstr("study.toml:2: "), HasSubstr(each.second)));
  }
  EXPECT_THAT(refusal_of([&] { plan_of("problems = 'BEALE'\nmin_dimension = 3"); }),
              HasSubstr("no problem is left"));
}

TEST_F(Selection, AnUnreadableFileIsHashedAndBecomesRows) {
  replace_file(scratch_ / "BAD.SIF", "abc");
  const ResultSet results = carry_out("problems = ['BAD.SIF', 'BEALE']\nsolvers = 'spg-15'", "out");
  ASSERT_EQ(results.runs.size(), 2);
  EXPECT_EQ(results.runs[0].status, "error");
  EXPECT_THAT(results.runs[0].message, HasSubstr("BAD.SIF"));
  EXPECT_EQ(results.runs[1].status, "converged");
  // The first example of FIPS 180.
  EXPECT_EQ(read_manifest(scratch_ / "out").plan.problems[0].file_sha256,
            "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}

TEST_F(Selection, EverySolverGetsTheSameMovedStart) {
  const ResultSet results = carry_out(R"(
    problems = [{ name = "BOX3", x0 = [0, 1.5, -3e10] }]
    solvers = ["ppg-15", "spg-15"]
    start_ulps = 1000
    readings = [{ name = "a" }, { name = "b", seed = 2 }]
  )",
                                      "out");
  EXPECT_EQ(results.runs.at(0).x, results.runs.at(1).x);
  EXPECT_NE(results.runs.at(0).x, results.runs.at(2).x);
  EXPECT_EQ(results.runs[0].x.at(0), "0");
}

TEST(MovedStart, MovesByEachWholeNumberOfUnitsInRange) {
  std::set<double> in_double;
  for (const std::string& value : moved_start<double>(std::vector(200, 1.5), 2, 1, "A")) {
    in_double.insert(std::ldexp(from_decimal<double>(value) - 1.5, 52));
  }
  EXPECT_THAT(in_double, ElementsAre(-2, -1, 0, 1, 2));
  std::set<float> in_float;
  for (const std::string& value : moved_start<float>(std::vector(200, -6.0), 1, 1, "A")) {
    in_float.insert(std::ldexp(from_decimal<float>(value) + 6, 21));
  }
  EXPECT_THAT(in_float, ElementsAre(-1, 0, 1));
}

}  // namespace
}  // namespace ppgtr
