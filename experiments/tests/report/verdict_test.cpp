#include <algorithm>
#include <cmath>

#include "experiments/report/analysis.hpp"
#include "experiments/tests/report/fixtures.hpp"
#include "experiments/verdicts/verdicts.hpp"

namespace ppgtr {
namespace {

const IterationRule kLowAsPrinted = solving({60, 70, 78, 80, 81, 80});
const IterationRule kHighAsPrinted = solving({55, 65, 75, 40, 41, 42});

ReadingVerdicts verdicts_on(const IterationRule& low, const IterationRule& high) {
  ResultSet results;
  add_paper_runs(results, low, high);
  return judge_section_5(RunIndex(results)).at(0);
}

std::string answers_of(const ReadingVerdicts& verdicts) {
  std::string letters;
  for (const ClaimVerdict& verdict : verdicts.claims) letters += verdict.answer().front();
  return letters;
}

}  // namespace

TEST(Verdicts, ResultsAsThePaperDescribesThemBearOutEveryClaim) {
  const ReadingVerdicts verdicts = verdicts_on(kLowAsPrinted, kHighAsPrinted);
  EXPECT_EQ(answers_of(verdicts), "yyyyyyy");
  EXPECT_THAT(verdicts.departures, IsEmpty());
  const ClaimVerdict& headline = verdicts.claims[kHeadlineClaim];
  EXPECT_DOUBLE_EQ(headline.evidence[0].gap, 13);
  EXPECT_DOUBLE_EQ(headline.evidence[1].gap, 13 * 0.75);  // 10 iterations leave 3 of 4 decades
}

TEST(Verdicts, EveryClaimCanFail) {
  EXPECT_EQ(
      answers_of(verdicts_on(solving({90, 80, 50, 70, 70, 70}), solving({30, 40, 35, 50, 60, 70}))),
      "nnnnnnn");
}

TEST(Verdicts, EqualSolversNeitherLeadNorImprove) {
  const IterationRule same = solving({50, 50, 50, 50, 50, 50});
  EXPECT_EQ(answers_of(verdicts_on(same, same)), "nnynnyn");
}

TEST(Verdicts, ANotableLeadIsFivePoints) {
  const auto headline_met = [](std::size_t ppg) {
    return verdicts_on(kLowAsPrinted, solving({ppg, 90, 90, 50, 50, 50}))
        .claims[kHeadlineClaim]
        .evidence[0]
        .met;
  };
  EXPECT_FALSE(headline_met(54));
  EXPECT_TRUE(headline_met(55));
}

TEST(Verdicts, MoreSolvedButSlowerIsMixed) {
  const IterationRule high = [](std::size_t solver, std::size_t problem) {
    return solver < 3 ? 5000 : problem < 60 ? 5 : kFails;
  };
  EXPECT_EQ(verdicts_on(kLowAsPrinted, high).claims[kHeadlineClaim].word(), "mixed");
}

TEST(Bootstrap, IsPairedAndMatchesTheBinomial) {
  // PPG wins on 30 problems and ties on the rest, so a resample's gap is Binomial(100, 0.3).
  const ClaimVerdict verdict =
      verdicts_on(kLowAsPrinted, solving({70, 70, 70, 40, 40, 40})).claims[kHeadlineClaim];
  EXPECT_NEAR(verdict.evidence[0].low, 21, 1);
  EXPECT_NEAR(verdict.evidence[0].high, 39, 1);
  EXPECT_TRUE(verdict.firm());
}

TEST(Bootstrap, ALeadOnOneProblemIsNotFirm) {
  const ClaimVerdict verdict =
      verdicts_on(solving({50, 50, 50, 51, 51, 51}), kHighAsPrinted).claims[0];
  EXPECT_EQ(verdict.word(), "borne out");
  EXPECT_NEAR(verdict.evidence[0].support, 1 - std::pow(0.99, 100), 0.04);
  EXPECT_FALSE(verdict.firm());
}

TEST(Bootstrap, DoesNotDependOnTheOrderOfTheRuns) {
  ResultSet results;
  add_paper_runs(results, kLowAsPrinted, kHighAsPrinted);
  const double support = judge_section_5(RunIndex(results))[0].claims[0].evidence[0].support;
  std::ranges::reverse(results.runs);
  EXPECT_EQ(judge_section_5(RunIndex(results))[0].claims[0].evidence[0].support, support);
}

TEST(Verdicts, EachReadingIsJudgedOnItsOwnRuns) {
  ResultSet results;
  add_paper_runs(results, kLowAsPrinted, solving({50, 55, 60, 70, 70, 70}), "default");
  add_paper_runs(results, kLowAsPrinted, kHighAsPrinted, "floor");
  results.runs.resize(results.runs.size() - 60);
  const auto readings = judge_section_5(RunIndex(results));
  ASSERT_EQ(readings.size(), 2U);
  EXPECT_EQ(readings[0].claims[0].problems, 100U);
  EXPECT_EQ(readings[1].claims[0].problems, 90U);
  EXPECT_EQ(readings_that_hold(readings)[kHeadlineClaim], "Borne out under: floor.");
  EXPECT_EQ(readings_that_hold(readings)[0], "Borne out under every reading.");
}

TEST(Verdicts, NeedAllSixSolversAndNameADeparture) {
  ResultSet results;
  add_paper_runs(results, kLowAsPrinted, kHighAsPrinted);
  for (RunRecord& run : results.runs) run.regularizer = "l1:0.1";
  EXPECT_THAT(judge_section_5(RunIndex(results))[0].caveat(), HasSubstr("h = l1:0.1"));
  std::erase_if(results.runs, [](const RunRecord& run) { return run.solver == "spg-30"; });
  EXPECT_THAT(judge_section_5(RunIndex(results)), IsEmpty());
}

}  // namespace ppgtr
