#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <atomic>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <string>

#include <ppgtr/error.hpp>

#include "experiments/records/runs_csv.hpp"
#include "experiments/store/load.hpp"
#include "experiments/study/runner.hpp"

namespace ppgtr {

/// The message of the `InputError` that `action` throws.
inline std::string refusal_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "nothing was refused";
}

/// Ten runs.
inline constexpr const char* kTenRuns = R"(
problems = ["ROSENBR", "BEALE", "BOX3", "HELIX", "DENSCHNA"]
solvers = ["ppg-15", "spg-15"]
)";

/// Runs studies in a scratch folder, with a stand-in for the solver whose outcome depends on the
/// problem and the settings alone.
class StudyTest : public testing::Test {
 protected:
  void SetUp() override {
    std::string pattern = std::filesystem::temp_directory_path() / "ppgtr-study-XXXXXX";
    ASSERT_NE(mkdtemp(pattern.data()), nullptr);
    scratch_ = pattern;
    options_.jobs = 1;
    options_.solve = [this](const Problem& problem, const RunSettings& settings,
                            const ProgressCallback& callback) {
      ++solves_;
      return pretend(problem, settings, callback);
    };
  }

  void TearDown() override { std::filesystem::remove_all(scratch_); }

  static RunOutcome pretend(const Problem& problem, const RunSettings& settings,
                            const ProgressCallback& callback) {
    RunOutcome outcome;
    outcome.solver = settings.solver;
    outcome.precision = settings.precision;
    const std::string words = problem.name() + settings.solver + settings.regularizer;
    Progress progress;
    progress.iteration = static_cast<long>(std::hash<std::string>{}(words) % 1000);
    outcome.status = callback(progress) ? Status::kConverged : Status::kStopped;
    outcome.iterations = progress.iteration;
    outcome.x = settings.start;
    outcome.reached.assign(settings.tolerances.size(), progress);
    return outcome;
  }

  PreparedStudy prepared(const std::string& toml) const {
    return prepare_study(parse_study(toml, scratch_ / "study.toml"), {}, 1);
  }

  ResultSet carry_out(const std::string& toml, const std::string& out, Shard shard = {}) {
    solves_ = 0;
    const PreparedStudy study = prepared(toml);
    StudyFolder folder(scratch_ / out, study.plan, shard, program_);
    run_pending(study, folder, options_);
    return folder.publish();
  }

  std::filesystem::path scratch_;
  RunnerOptions options_;
  ProgramFacts program_{"1.0", "a commit", "a compiler", "-O2", "a hash"};
  std::atomic<int> solves_ = 0;
};

}  // namespace ppgtr
