#include "experiments/store/report_folder.hpp"
#include "experiments/tests/study/fixture.hpp"
#include "support/files.hpp"

namespace ppgtr {
namespace {

using Earlier = StudyTest;

constexpr const char* kOneRun = "problems = 'BEALE'\nsolvers = 'ppg-15'";

TEST_F(Earlier, EachStudyInTurnIsKeptWithItsOwnRecordsAlone) {
  const std::string first = format_runs_csv(carry_out(kTenRuns, "out"));
  const std::string second = format_runs_csv(carry_out(kOneRun, "out"));
  EXPECT_EQ(solves_, 0);
  program_.sha256 = "an upgrade";
  carry_out(kOneRun, "out");

  EXPECT_EQ(format_runs_csv(load_results({scratch_ / "out/earlier/1"})), first);
  EXPECT_EQ(format_runs_csv(load_results({scratch_ / "out/earlier/2"})), second);
  EXPECT_EQ(read_bytes(scratch_ / "out/earlier/2/runs.csv"), second);
  EXPECT_EQ(std::ranges::count(read_bytes(scratch_ / "out/earlier/2/records/all.jsonl"), '\n'), 1);
  EXPECT_FALSE(exists(scratch_ / "out/earlier/3"));
}

TEST_F(Earlier, AResumeOrOtherShardsMakeNoCopy) {
  options_.interrupted = [this] { return solves_ > 3; };
  carry_out(kTenRuns, "out");
  options_.interrupted = [] { return false; };
  carry_out(kTenRuns, "out", {1, 2});
  carry_out(kTenRuns, "out", {2, 2});
  EXPECT_FALSE(carry_out(kTenRuns, "out").partial());
  EXPECT_FALSE(exists(scratch_ / "out/earlier"));
}

TEST_F(Earlier, TheShardsOfANewStudyMakeOneCopy) {
  carry_out(kOneRun, "out");
  carry_out(kTenRuns, "out", {1, 2});
  carry_out(kTenRuns, "out", {2, 2});
  EXPECT_EQ(load_results({scratch_ / "out/earlier/1"}).runs.size(), 1);
  EXPECT_FALSE(exists(scratch_ / "out/earlier/2"));
}

TEST_F(Earlier, AStudyWithoutARunIsNotKept) {
  options_.interrupted = [] { return true; };
  carry_out(kTenRuns, "out");
  carry_out(kOneRun, "out");
  EXPECT_FALSE(exists(scratch_ / "out/earlier"));
}

TEST_F(Earlier, NumbersGoOnAfterTheGreatest) {
  carry_out(kTenRuns, "out");
  for (const char* name : {"9", "10", "99-mine"}) make_folder(scratch_ / "out/earlier" / name);
  carry_out(kOneRun, "out");
  EXPECT_EQ(load_results({scratch_ / "out/earlier/11"}).runs.size(), 10);
}

TEST_F(Earlier, AReportOnOtherSourcesIsKept) {
  const std::string table = "problem,solver,tolerance,iterations\nP,theirs,0.1,7\n";
  {
    const ReportFolder report(scratch_ / "out", {});
  }
  replace_file(scratch_ / "out/runs.csv", table);
  carry_out(kOneRun, "out");
  EXPECT_EQ(read_bytes(scratch_ / "out/earlier/1/runs.csv"), table);
  EXPECT_EQ(load_results({scratch_ / "out/earlier/1"}).runs.at(0).solver, "theirs");
}

TEST_F(Earlier, AStudyWithADamagedManifestIsKeptWhole) {
  const std::string first = format_runs_csv(carry_out(kTenRuns, "out"));
  const std::string journal = read_bytes(scratch_ / "out/records/all.jsonl");
  resize_file(scratch_ / "out/manifest.json", 100);
  carry_out(kOneRun, "out");
  EXPECT_EQ(read_bytes(scratch_ / "out/earlier/1/records/all.jsonl"), journal);
  EXPECT_EQ(format_runs_csv(load_results({scratch_ / "out/earlier/1"})), first);
}

TEST_F(Earlier, IfNoCopyCanBeMadeNothingChanges) {
  const std::string first = format_runs_csv(carry_out(kTenRuns, "out"));
  replace_file(scratch_ / "out/earlier", "the user's file");
  EXPECT_THAT(refusal_of([&] { carry_out(kOneRun, "out"); }), testing::HasSubstr("out/earlier"));
  EXPECT_EQ(read_bytes(scratch_ / "out/runs.csv"), first);
  EXPECT_EQ(load_results({scratch_ / "out"}).runs.size(), 10);
}

TEST_F(Earlier, AReportKnowsItsSourcesAmongItsOwnFiles) {
  const std::filesystem::path out = scratch_ / "out";
  {
    const ReportFolder report(out, {});
  }
  write_file(out / "runs.csv", "mine");
  write_file(out / "tables/iterations.csv", "mine");
  write_file(scratch_ / "other.csv", "mine");
  create_symlink(out / "runs.csv", scratch_ / "link.csv");
  for (const std::filesystem::path& source : {out, out / "runs.csv", scratch_ / "link.csv"}) {
    EXPECT_TRUE(ReportFolder(out, {scratch_ / "other.csv", source}).runs_csv_is_a_source());
  }
  EXPECT_FALSE(ReportFolder(out, {scratch_ / "other.csv"}).runs_csv_is_a_source());
  EXPECT_THAT(refusal_of([&] { ReportFolder(out, {out / "tables/iterations.csv"}); }),
              testing::HasSubstr("is a source of this report"));
}

}  // namespace
}  // namespace ppgtr
