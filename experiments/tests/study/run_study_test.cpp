#include "experiments/study/run_study.hpp"

#include <sstream>

#include <ppgtr/parts.hpp>

#include "experiments/regression/comparison.hpp"
#include "experiments/tests/study/fixture.hpp"
#include "support/files.hpp"

namespace ppgtr {
namespace {

struct UsersFault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class RunStudy : public StudyTest {
 protected:
  /// A study of ppg-15 and of a user's method, which calls `on_start_` and then stays where it is.
  FinishedStudy with_own_method(const std::string& fingerprint) {
    solves_ = 0;
    SolverPart<double> mine = whole_method("mine", "stays put", [this](MethodRun<double>& method) {
      ++solves_;
      on_start_();
      return method.x0();
    });
    mine.fingerprint = fingerprint;
    progress_.str("");
    return run_study(
        parse_study("problems = ['BEALE', 'BOX3', 'HELIX']\nsolvers = ['ppg-15', 'mine']\n"
                    "max_iterations = 20",
                    scratch_ / "study.toml", Parts().add(mine)),
        {.out = scratch_ / "out",
         .jobs = 1,
         .report = false,
         .progress = {&progress_, false},
         .interrupted = options_.interrupted});
  }

  std::function<void()> on_start_ = [] {};
  std::ostringstream progress_;
};

TEST_F(RunStudy, AChangedPartRepeatsItsOwnRunsAlone) {
  EXPECT_EQ(with_own_method("first").results.runs.size(), 6);
  EXPECT_EQ(solves_, 3);
  EXPECT_TRUE(with_own_method("first").folder->earlier().empty());
  EXPECT_EQ(solves_, 0);

  EXPECT_EQ(with_own_method("second").folder->earlier(), scratch_ / "out/earlier/1");
  EXPECT_EQ(solves_, 3);
  EXPECT_THAT(progress_.str(), testing::HasSubstr("3 runs to make, 3 already stored"));

  // Neither folder needs the user's part to be read.
  const Comparison comparison = compare_sources(scratch_ / "out/earlier/1", scratch_ / "out");
  EXPECT_THAT(comparison.text(), testing::HasSubstr("6 runs in common"));
  EXPECT_THAT(comparison.json(), testing::HasSubstr("\"regression\": false"));
}

TEST_F(RunStudy, AUsersExceptionComesOutWithTheFinishedRunsKept) {
  on_start_ = [this] {
    if (solves_ == 3) throw UsersFault("in the third run");
  };
  EXPECT_THROW(with_own_method(""), UsersFault);
  on_start_ = [] {};
  EXPECT_FALSE(with_own_method("").results.partial());
  EXPECT_EQ(solves_, 1);
}

TEST_F(RunStudy, AUsersRefusalCostsOnlyItsRun) {
  on_start_ = [] { throw InputError("not this problem"); };
  const RunRecord record = with_own_method("").results.runs.at(1);
  EXPECT_EQ(record.status + ": " + record.message, "error: not this problem");
  EXPECT_EQ(solves_, 3);
}

TEST_F(RunStudy, AnInterruptionReturns) {
  options_.interrupted = [] { return true; };
  EXPECT_TRUE(with_own_method("").interrupted);
  EXPECT_FALSE(exists(scratch_ / "out"));

  options_.interrupted = [this] { return solves_ == 2; };
  const FinishedStudy finished = with_own_method("");
  EXPECT_TRUE(finished.interrupted);
  EXPECT_TRUE(finished.results.partial());
  EXPECT_THAT(finished.summary, testing::HasSubstr("The same command resumes"));
}

}  // namespace
}  // namespace ppgtr
