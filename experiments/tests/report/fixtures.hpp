#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <functional>
#include <string>
#include <vector>

#include "experiments/records/result_set.hpp"
#include "experiments/records/runs_csv.hpp"
#include "experiments/verdicts/rules.hpp"
#include "problems/catalog.hpp"
#include "support/files.hpp"

namespace ppgtr {

using testing::DoubleEq;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

inline constexpr long kFails = -1;
inline const std::string kHostileLabel = "PPG_50% & #1 {a}^~\\ <b>, \"x\" `y`";
inline const std::string kFormulaLabel = "=1+1";

inline Milestone milestone_after(double tolerance, long iterations) {
  if (iterations == kFails) return {tolerance, std::nullopt};
  Progress reached;
  reached.iteration = iterations;
  reached.counts.values = iterations + 1;
  reached.counts.hessian_products = 10 * iterations;
  reached.seconds = static_cast<double>(iterations) / 4;
  return {tolerance, reached};
}

inline RunRecord run_of(const std::string& problem, const std::string& solver, long iterations) {
  RunRecord run;
  run.problem = problem;
  run.solver = run.base_solver = solver;
  run.status = iterations == kFails ? "stalled" : "converged";
  run.milestones = {milestone_after(1e-6, iterations)};
  return run;
}

/// A row of iteration counts at 1e-6 for each problem, with a column for each solver.
inline ResultSet results_of(const std::vector<std::vector<long>>& rows,
                            const std::vector<std::string>& solvers = {"a", "b"}) {
  ResultSet results;
  results.title = results.source = "test";
  for (std::size_t p = 0; p < rows.size(); ++p) {
    for (std::size_t s = 0; s < solvers.size(); ++s) {
      results.runs.push_back(run_of("P" + std::to_string(p + 1), solvers[s], rows[p].at(s)));
    }
  }
  return results;
}

/// The iterations that a solver, by its place in `kPaperSolvers`, takes on problem 0 to 99.
using IterationRule = std::function<long(std::size_t solver, std::size_t problem)>;

/// Adds the paper's six solvers on 100 of its problems.
inline void add_paper_runs(ResultSet& results, const IterationRule& low, const IterationRule& high,
                           const std::string& reading = "") {
  for (std::size_t p = 0; p < 100; ++p) {
    for (std::size_t s = 0; s < kPaperSolvers.size(); ++s) {
      RunRecord run = run_of(paper_problems()[p].name, std::string(kPaperSolvers[s]), high(s, p));
      run.milestones.insert(run.milestones.begin(), milestone_after(1e-3, low(s, p)));
      run.reading = reading;
      if (!reading.empty()) run.solver += " (" + reading + ")";
      results.runs.push_back(run);
    }
  }
}

/// Each solver solves that many of the first problems, each in 10 iterations.
inline IterationRule solving(const std::vector<std::size_t>& counts) {
  return [counts](std::size_t solver, std::size_t problem) {
    return problem < counts[solver] ? 10 : kFails;
  };
}

/// A test with a folder of its own.
class ReportTest : public testing::Test {
 protected:
  void SetUp() override {
    std::string name = testing::TempDir() + "ppgtr-report-XXXXXX";
    ASSERT_NE(mkdtemp(name.data()), nullptr);
    folder_ = name;
  }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  std::filesystem::path put(const std::string& name, const std::string& content) const {
    std::ofstream(folder_ / name) << content;
    return folder_ / name;
  }
  std::string get(const std::string& name) const { return read_bytes(folder_ / name); }
  bool has(const std::string& name) const { return std::filesystem::exists(folder_ / name); }
  ResultSet read(const std::string& csv) const { return read_runs_csv(put("theirs.csv", csv)); }

  std::filesystem::path folder_;
};

}  // namespace ppgtr
