#include "experiments/regression/comparison.hpp"

#include <ppgtr/error.hpp>

#include "experiments/tests/report/fixtures.hpp"

namespace ppgtr {
namespace {

/// One solver on 100 problems, each solved in the same number of iterations.
ResultSet uniform_results(long iterations) {
  return results_of(std::vector<std::vector<long>>(100, {iterations}), {"a"});
}

ResultSet with_counts(ResultSet results, std::size_t runs, long iterations) {
  for (std::size_t i = 0; i < runs; ++i) {
    results.runs[i] = run_of(results.runs[i].problem, "a", iterations);
  }
  return results;
}

/// Gives the first runs three iterates, with these values of F.
ResultSet with_paths(ResultSet results, std::size_t runs, const std::vector<double>& values) {
  for (std::size_t i = 0; i < runs; ++i) {
    results.runs[i].history.clear();
    for (long k = 0; k < 3; ++k)
      results.runs[i].history.push_back({k, values.at(k), 1, 1, 0, {}, 0});
  }
  return results;
}

bool regressed(const ResultSet& before, const ResultSet& after) {
  return !compare_results(before, after).regressions.empty();
}

TEST(Compare, FindsNothingBetweenEqualResults) {
  const Comparison comparison = compare_results(uniform_results(9), uniform_results(9));
  EXPECT_EQ(comparison.runs, 100U);
  EXPECT_THAT(comparison.changes, IsEmpty());
  EXPECT_THAT(comparison.regressions, IsEmpty());
}

TEST(Compare, ListsAFewLostLongRunsButFailsOnlyOnMany) {
  const ResultSet before = uniform_results(500);
  const Comparison few = compare_results(before, with_counts(before, 3, kFails));
  EXPECT_EQ(std::ranges::count(few.changes, ChangeKind::kLost, &RunChange::kind), 3);
  EXPECT_THAT(few.regressions, IsEmpty());
  EXPECT_THAT(compare_results(before, with_counts(before, 10, kFails)).regressions,
              ElementsAre("a: 10 lost and 0 gained at 1e-6."));
  EXPECT_FALSE(regressed(with_counts(before, 10, kFails), before));
}

TEST(Compare, FailsOnOneLostShortRunUnlessItStalledNearTheTolerance) {
  const ResultSet before = uniform_results(9);
  ResultSet after = with_counts(before, 1, kFails);
  after.runs[0].stationarity = "2e-6";
  EXPECT_FALSE(regressed(before, after));
  after.runs[0].stationarity = "0.5";
  EXPECT_TRUE(regressed(before, after));
}

TEST(Compare, FailsOnALongRunThatCrashedOrWasCutShort) {
  const ResultSet before = uniform_results(500);
  ResultSet after = with_counts(before, 1, kFails);
  after.runs[0].status = "error";
  EXPECT_TRUE(regressed(before, after));
  after.runs[0].status = "iteration-limit";
  after.runs[0].iterations = 100;
  EXPECT_TRUE(regressed(before, after));
  after.runs[0].iterations = 1000;
  EXPECT_FALSE(regressed(before, after));
}

TEST(Compare, WeighsChangedCountsByTheLengthOfTheRun) {
  const ResultSet brief = uniform_results(9);
  EXPECT_FALSE(regressed(brief, with_counts(brief, 19, 10)));
  EXPECT_TRUE(regressed(brief, with_counts(brief, 20, 8)));
  EXPECT_TRUE(regressed(brief, with_counts(brief, 1, 90)));
  EXPECT_FALSE(regressed(uniform_results(500), with_counts(uniform_results(500), 50, 600)));
}

TEST(Compare, TellsASuddenPartingFromAGradualOne) {
  const ResultSet before = with_paths(uniform_results(500), 100, {10, 5, 2});
  EXPECT_TRUE(regressed(before, with_paths(before, 5, {10, 5, 5})));
  EXPECT_FALSE(regressed(before, with_paths(before, 4, {10, 5, 5})));
  EXPECT_FALSE(regressed(before, with_paths(before, 100, {10, 5 + 1e-7, 5})));
  EXPECT_TRUE(regressed(before, with_paths(before, 1, {11, 5, 2})));
}

TEST(Compare, SeesAnotherValueOrAnotherPoint) {
  ResultSet before = uniform_results(9);
  before.runs[0].objective = "1";
  before.runs[0].x = {"1", "2"};
  ResultSet after = before;
  after.runs[0].x = {"2", "1"};
  EXPECT_THAT(comparison_text(compare_results(before, after), false),
              HasSubstr("x moved by 5.0e-01"));
  EXPECT_FALSE(regressed(before, after));
  after.runs[0].objective = "1.01";
  EXPECT_TRUE(regressed(before, after));
}

TEST(Compare, DoesNotPassOverMissingRunsUnlessAsked) {
  const ResultSet before = uniform_results(9);
  ResultSet after = before;
  after.runs.pop_back();
  EXPECT_TRUE(regressed(before, after));
  EXPECT_THAT(compare_results(before, after, true).regressions, IsEmpty());
  EXPECT_FALSE(regressed(after, before));
  EXPECT_THROW(compare_results(before, results_of({{9}}, {"b"})), InputError);
}

}  // namespace
}  // namespace ppgtr
