#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include "experiments/records/names.hpp"
#include "experiments/records/outcomes.hpp"
#include "experiments/records/runs_csv.hpp"
#include "support/text/strings.hpp"

namespace ppgtr {
namespace {

using CostKind = StatedCost::Kind;

/// A problem that one solver ran at two dimensions becomes two problems.
void separate_dimensions(StatedRuns& stated, const std::string& source) {
  std::map<std::string, std::set<long>> of_problem;
  std::map<std::pair<std::string, std::string>, std::set<long>> of_run;
  std::set<std::string> several;
  for (const StatedRow& row : stated.rows) {
    if (row.run.dimension == 0) continue;
    of_problem[row.run.problem].insert(row.run.dimension);
    std::set<long>& dimensions = of_run[{row.run.problem, row.run.solver}];
    dimensions.insert(row.run.dimension);
    if (dimensions.size() > 1) several.insert(row.run.problem);
  }
  for (StatedRow& row : stated.rows) {
    if (row.run.dimension == 0 || !several.contains(row.run.problem)) continue;
    row.run.problem += fmt::format(" (d={})", row.run.dimension);
  }
  std::vector<std::string> unsure;
  for (const auto& [problem, dimensions] : of_problem) {
    if (dimensions.size() > 1 && !several.contains(problem)) unsure.push_back(problem);
  }
  if (unsure.empty()) return;
  stated.notes.push_back(
      fmt::format("In {} the solvers differ in the dimension of {}; each counts as one problem.",
                  source, some_of(unsure, 6)));
}

/// The rows of each solver on each problem: one for each tolerance.
std::vector<std::vector<const StatedRow*>> rows_by_run(const StatedRuns& stated,
                                                       const std::string& source) {
  std::vector<std::vector<const StatedRow*>> runs;
  std::map<std::pair<std::string, std::string>, std::size_t> places;
  std::map<std::pair<std::size_t, double>, std::size_t> lines;
  for (const StatedRow& row : stated.rows) {
    const auto [place, is_new] = places.try_emplace({row.run.problem, row.run.solver}, runs.size());
    if (is_new) runs.emplace_back();
    const auto [line, is_first] = lines.try_emplace({place->second, row.tolerance}, row.line);
    if (!is_first) {
      throw text::error_at(
          source, row.line,
          fmt::format("line {} already gives {} on {}{}; give repeated runs labels of their own in "
                      "a column 'solver', or give their mean",
                      line->second, text::in_quotes(row.run.solver),
                      text::in_quotes(row.run.problem),
                      row.tolerance == kUnstatedTolerance ? "" : " at this tolerance"));
    }
    runs[place->second].push_back(&row);
  }
  return runs;
}

bool has_any_cost(const StatedRow& row) {
  return std::ranges::any_of(row.costs, &StatedCost::has_value);
}

/// Whether the row's costs alone would make it a solved run.
bool has_costs_of_success(const StatedRow& row) {
  const StatedCost& iterations = row.cost(Cost::kIterations);
  return iterations.kind == CostKind::kAbsent ? has_any_cost(row) : iterations.has_value();
}

/// Our runs.csv repeats on each row how the whole run ended, and such a run may have met a looser
/// tolerance before it failed. In other files each row is a run, with a status of its own.
bool met_before_failing(const StatedRow& row, const StatedRow& tightest) {
  if (&row == &tightest || row.run.status != tightest.run.status || row.success) return false;
  if (row.run.status.empty() && row.run.message != tightest.run.message) return false;
  if (!has_costs_of_success(tightest)) return true;
  constexpr std::array<std::string_view, 7> kPlainWords{"error",   "fail",    "failed",  "failure",
                                                        "timeout", "crashed", "diverged"};
  const std::string status = text::lower(row.run.status);
  const bool our_words = std::ranges::find(kStatusNames, status) != kStatusNames.end() ||
                         std::ranges::find(kPlainWords, status) != kPlainWords.end();
  return our_words && row.cost(Cost::kIterations).value < tightest.cost(Cost::kIterations).value;
}

Milestone reached_milestone(const StatedRow& row, RunRecord& run) {
  KnownCosts& known = run.known;
  const auto take = [&](Cost cost, bool& is_known) {
    is_known &= row.cost(cost).has_value();
    return row.cost(cost).value;
  };
  const MeanCounts means{take(Cost::kIterations, known.iterations),
                         take(Cost::kEvaluations, known.evaluations),
                         take(Cost::kHessianProducts, known.hessian_products)};
  Progress reached;
  reached.iteration = std::lround(means.iterations);
  reached.counts = row.minor_counts;
  reached.counts.values = std::lround(means.evaluations);
  reached.counts.hessian_products = std::lround(means.hessian_products);
  reached.seconds = take(Cost::kTime, known.time);
  const bool whole =
      std::ranges::all_of(std::array{means.iterations, means.evaluations, means.hessian_products},
                          [](double count) { return count == std::floor(count); });
  if (!whole) run.means[row.tolerance] = means;
  return {row.tolerance, reached};
}

/// Decides which runs succeeded. Many tools write the work done before a failure, and read as it
/// stands, a quick failure would be the fastest solve.
class RunJudge {
 public:
  RunJudge(const StatedRuns& stated, const ImportOptions& import) : import_(import) {
    for (const StatedRow& row : stated.rows) {
      if (import.cost && row.cost(*import.cost).has_value()) give_the_cost_.insert(row.run.solver);
    }
  }

  RunRecord record_of(const std::vector<const StatedRow*>& rows) {
    const StatedRow& tightest = **std::ranges::min_element(rows, {}, &StatedRow::tolerance);
    RunRecord run = tightest.run;
    for (const StatedRow* row : rows) {
      StatedOutcome outcome = outcome_of(*row, import_);
      if (row == &tightest) run.status = lasting_status(*row, outcome);
      if (!outcome.solved && met_before_failing(*row, tightest)) outcome = {};
      run.milestones.push_back(is_solved(*row, outcome) ? reached_milestone(*row, run)
                                                        : Milestone{row->tolerance, std::nullopt});
      run.dimension = std::max(run.dimension, row->run.dimension);
    }
    return run;
  }

  void add_remarks(ResultSet& results) const {
    const auto note = [&](std::size_t runs, std::string_view what) {
      if (runs == 0) return;
      results.notes.push_back(fmt::format("{} has {} {}; each counts as unsolved.", results.source,
                                          counted(runs, "run"), what));
    };
    note(failed_by_status_, "whose status is a failure, beside a cost");
    note(failed_by_mark_, "with a mark of failure in place of one cost");
    note(solved_without_cost_, "whose status is a success, but that has no cost");
    results.warnings = doubts_.warnings(results.source);
  }

 private:
  bool has_mark_of_failure(const StatedRow& row) const {
    return std::ranges::count(row.costs, CostKind::kFailure, &StatedCost::kind) > 0 ||
           (give_the_cost_.contains(row.run.solver) &&
            row.cost(*import_.cost).kind == CostKind::kNotANumber);
  }

  bool is_solved(const StatedRow& row, const StatedOutcome& outcome) {
    if (!outcome.solved) {
      if (has_costs_of_success(row)) {
        ++failed_by_status_;
        doubts_.add(outcome);
      }
      return false;
    }
    for (const StatedCost& cost : row.costs) {
      if (cost.kind != CostKind::kUnreadable) continue;
      throw InputError(cost.fault +
                       "; leave a failed run's cell empty, or name its mark with --failed");
    }
    if (!has_costs_of_success(row) && !(outcome.certainly(true) && has_any_cost(row))) {
      solved_without_cost_ += outcome.certainly(true) ? 1 : 0;
      return false;
    }
    if (has_mark_of_failure(row)) {
      ++failed_by_mark_;
      return false;
    }
    doubts_.add(outcome);
    return true;
  }

  const ImportOptions& import_;
  std::set<std::string> give_the_cost_;  ///< the solvers with a value for the profiled cost
  DoubtfulOutcomes doubts_;
  std::size_t failed_by_status_ = 0;
  std::size_t failed_by_mark_ = 0;
  std::size_t solved_without_cost_ = 0;
};

/// A file that does not say whether it is complete is partial if a solver lacks a problem that
/// another solver of its reading has.
void find_missing_runs(ResultSet& results) {
  constexpr std::size_t kLargestGrid = 5'000'000;
  std::map<std::string, std::pair<OrderedNames, OrderedNames>> readings;
  std::set<std::pair<std::string, std::string>> present;
  for (const RunRecord& run : results.runs) {
    readings[run.reading].first.add(run.problem);
    readings[run.reading].second.add(run.solver);
    present.emplace(run.problem, run.solver);
  }
  for (const auto& [reading, grid] : readings) {
    if (grid.first.names().size() * grid.second.names().size() > kLargestGrid) {
      throw InputError(fmt::format("{}: {} problems and {} solvers are too many to compare",
                                   results.source, grid.first.names().size(),
                                   grid.second.names().size()));
    }
    for (const std::string& problem : grid.first.names()) {
      for (const std::string& solver : grid.second.names()) {
        if (!present.contains({problem, solver})) results.missing_runs.push_back({problem, solver});
      }
    }
  }
}

}  // namespace

ResultSet parse_runs(std::string_view content, const std::string& source, const CsvOptions& options,
                     const ImportOptions& import) {
  check_import_options(import);
  std::optional<StatedRuns> stated;
  if (options.columns.empty()) stated = read_perprof(content, source, import);
  if (!stated) stated = read_run_table(content, source, options, import);
  separate_dimensions(*stated, source);

  ResultSet results;
  results.title = std::filesystem::path(source).filename().string();
  results.source = source;
  results.notes = stated->notes;
  results.marked_partial = stated->marked_partial;
  results.provenance = {{"Read from", source}, {"Rows", std::to_string(stated->rows.size())}};
  RunJudge judge(*stated, import);
  for (const auto& rows : rows_by_run(*stated, source))
    results.runs.push_back(judge.record_of(rows));
  judge.add_remarks(results);
  if (!stated->marked_complete) find_missing_runs(results);
  return results;
}

ResultSet read_runs_csv(const std::filesystem::path& file, const CsvOptions& options,
                        const ImportOptions& import) {
  return parse_runs(read_text(file, options.decoding), file.string(), options, import);
}

}  // namespace ppgtr
