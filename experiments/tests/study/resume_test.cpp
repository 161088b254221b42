#include <cmath>
#include <limits>

#include "experiments/store/report_folder.hpp"
#include "experiments/tests/study/fixture.hpp"
#include "support/files.hpp"

namespace ppgtr {
namespace {

using testing::HasSubstr;

using Resume = StudyTest;

TEST_F(Resume, AfterAStopATornLineAndAReorderTheRunIsAsIfClean) {
  const std::string reordered = R"(
    problems = ["ROSENBR", "BEALE", "BOX3", "HELIX", "DENSCHNA"]
    solvers = ["spg-15", "ppg-15"]
  )";
  const std::string clean = format_runs_csv(carry_out(reordered, "clean"));

  options_.interrupted = [this] { return solves_ > 3; };
  const ResultSet stopped = carry_out(kTenRuns, "out");
  EXPECT_EQ(stopped.runs.size(), 3);
  EXPECT_EQ(stopped.missing_runs.size(), 7);
  EXPECT_TRUE(read_runs_csv(scratch_ / "out/runs.csv").partial());

  const std::filesystem::path journal = journal_file(scratch_ / "out", {});
  resize_file(journal, file_size(journal) - 20);
  EXPECT_EQ(load_results({scratch_ / "out"}).runs.size(), 2);

  options_.interrupted = [] { return false; };
  EXPECT_EQ(format_runs_csv(carry_out(reordered, "out")), clean);
  EXPECT_EQ(solves_, 8);
}

TEST_F(Resume, AJournalCutAtAnyByteLosesOnlyWhatWasCut) {
  const std::string study = "problems = 'BEALE'\nsolvers = ['ppg-15', 'spg-15']";
  const std::string clean = format_runs_csv(carry_out(study, "out"));
  const std::filesystem::path journal = journal_file(scratch_ / "out", {});
  const std::string whole = read_bytes(journal);
  const std::size_t first_end = whole.find('\n');
  for (const std::size_t size : {0UL, 5UL, 20UL, first_end - 1, first_end, first_end + 1,
                                 whole.size() - 2, whole.size() - 1}) {
    replace_file(journal, whole.substr(0, size));
    EXPECT_EQ(format_runs_csv(carry_out(study, "out")), clean) << size;
    EXPECT_EQ(solves_, (size < first_end) + (size < whole.size() - 1)) << size;
  }
}

TEST_F(Resume, ChangedSettingsAreRecomputedAndTheOldOnesKept) {
  const std::string first = format_runs_csv(carry_out(kTenRuns, "out"));
  for (const char* change :
       {"h = 'l1:0.1'", "max_iterations = 9", "tolerances = [1e-3, 1e-7]", "precision = 'quad'",
        "time_limit = 9", "options.acceptance = 0.1", "start_ulps = 1", "start_ulps = 1\nseed = 2",
        "measure_hessian = true"}) {
    carry_out(std::string(kTenRuns) + change, "out");
    EXPECT_EQ(solves_, 10) << change;
  }
  carry_out(std::string(kTenRuns) + "options.inner_stop = 'max'", "out");
  EXPECT_EQ(solves_, 5);
  EXPECT_EQ(format_runs_csv(carry_out(kTenRuns, "out")), first);
  EXPECT_EQ(solves_, 0);
}

TEST_F(Resume, AnotherBuildRecomputes) {
  carry_out(kTenRuns, "out");
  program_.sha256 = "another hash";
  carry_out(kTenRuns, "out");
  EXPECT_EQ(solves_, 10);
}

TEST_F(Resume, AnEarlierResultDoesNotOutliveAChange) {
  carry_out(kTenRuns, "out");
  const StudyFolder killed(scratch_ / "out", prepared(std::string(kTenRuns) + "h = 'zero'").plan,
                           {}, program_);
  EXPECT_FALSE(exists(scratch_ / "out/runs.csv"));
  EXPECT_EQ(load_results({scratch_ / "out"}).missing_runs.size(), 10);
}

TEST_F(Resume, AFailedRunIsARowAndIsTriedAgain) {
  const SolveFunction sound = options_.solve;
  options_.solve = [&](const Problem& problem, const RunSettings& settings, const auto& callback) {
    if (problem.name() == "BEALE") throw std::bad_alloc();
    return sound(problem, settings, callback);
  };
  const ResultSet results = carry_out(kTenRuns, "out");
  EXPECT_FALSE(results.partial());
  const RunRecord& failed = results.runs.at(2);
  EXPECT_EQ(failed.status + ": " + failed.message, "error: out of memory");
  ASSERT_EQ(failed.milestones.size(), 2);
  EXPECT_FALSE(failed.milestones[0].reached);

  options_.solve = sound;
  EXPECT_EQ(carry_out(kTenRuns, "out").runs.at(2).status, "converged");
  EXPECT_EQ(solves_, 2);
}

TEST_F(Resume, ThreadsDoNotChangeTheRecords) {
  const std::string alone = format_runs_csv(carry_out(kTenRuns, "one"));
  options_.jobs = 5;
  EXPECT_EQ(format_runs_csv(carry_out(kTenRuns, "five")), alone);
}

TEST_F(Resume, NumbersThatJsonLacksAreStored) {
  options_.solve = [](const Problem& problem, const RunSettings& settings, const auto& callback) {
    Progress progress;
    progress.objective = -std::numeric_limits<double>::infinity();
    progress.stationarity = std::nan("");
    progress.radius = 0.1 + 0.2;
    callback(progress);
    return pretend(problem, settings, callback);
  };
  const Progress first = carry_out(kTenRuns, "out").runs.at(0).history.at(0);
  EXPECT_EQ(first.objective, -std::numeric_limits<double>::infinity());
  EXPECT_TRUE(std::isnan(first.stationarity));
  EXPECT_EQ(first.radius, 0.1 + 0.2);
}

TEST_F(Resume, ADamagedManifestIsNamedAndRestored) {
  carry_out(kTenRuns, "out");
  resize_file(scratch_ / "out/manifest.json", 100);
  EXPECT_THAT(refusal_of([&] { load_results({scratch_ / "out"}); }), HasSubstr("is damaged"));
  EXPECT_FALSE(carry_out(kTenRuns, "out").partial());
  EXPECT_EQ(solves_, 0);
}

using Ownership = StudyTest;

TEST_F(Ownership, AForeignFolderIsLeftAsItWas) {
  for (const char* name : {"runs.csv", "manifest.json"}) {
    const std::filesystem::path folder = scratch_ / name;
    create_directory(folder);
    replace_file(folder / name, "{}");
    EXPECT_THAT(refusal_of([&] { carry_out(kTenRuns, name); }), HasSubstr("left alone"));
    EXPECT_THAT(refusal_of([&] { ReportFolder(folder, {}); }), HasSubstr("left alone"));
    EXPECT_EQ(read_bytes(folder / name), "{}");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder), {}), 1);
  }
}

TEST_F(Ownership, ANewerFormatIsRefused) {
  create_directory(scratch_ / "out");
  replace_file(scratch_ / "out/manifest.json", R"({"format": "ppgtr-results", "version": 99})");
  EXPECT_THAT(refusal_of([&] { carry_out(kTenRuns, "out"); }), HasSubstr("newer ppgtr"));
  EXPECT_THAT(refusal_of([&] { load_results({scratch_ / "out"}); }), HasSubstr("newer ppgtr"));
}

TEST_F(Ownership, AFolderInUseRefusesEveryoneElse) {
  const std::filesystem::path out = scratch_ / "out";
  const StudyFolder running(out, prepared(kTenRuns).plan, {}, program_);
  EXPECT_THAT(refusal_of([&] { carry_out(kTenRuns, "out"); }), HasSubstr("in use"));
  EXPECT_THAT(refusal_of([&] { carry_out(kTenRuns, "out", {2, 3}); }), HasSubstr("in use"));
  EXPECT_THAT(refusal_of([&] { ReportFolder(out, {out}); }), HasSubstr("in use"));
}

TEST_F(Ownership, AReportGoesIntoAStudyOnlyIfItIsOfThatStudy) {
  carry_out(kTenRuns, "a");
  carry_out(kTenRuns, "b");
  EXPECT_THAT(refusal_of([&] { ReportFolder(scratch_ / "a", {scratch_ / "b"}); }),
              HasSubstr("not part of this report"));
  EXPECT_NO_THROW(ReportFolder(scratch_ / "a", {scratch_ / "b", scratch_ / "a/"}));
  EXPECT_EQ(load_results({scratch_ / "a"}).runs.size(), 10);
}

}  // namespace
}  // namespace ppgtr
