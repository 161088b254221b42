#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include <ppgtr/decimal.hpp>

#include "experiments/records/names.hpp"
#include "experiments/records/runs_csv.hpp"
#include "support/text/escape.hpp"
#include "support/text/strings.hpp"

namespace ppgtr {
namespace {

/// How R, pandas, Julia, spreadsheets and people write that a cell has no value, in capitals.
constexpr std::array<std::string_view, 15> kNoValueWords{
    "",    "-",   "--",       "–",    "—",       "NA",   "N/A",   "#N/A",
    "NAN", "INF", "INFINITY", "NULL", "MISSING", "FAIL", "FAILED"};

constexpr std::array<std::string_view, 13> kFailureWords{
    "ITERATION-LIMIT", "TIME-LIMIT", "STALLED", "UNBOUNDED", "NOT-FINITE",
    "STOPPED",         "ERROR",      "FAIL",    "FAILED",    "FAILURE",
    "TIMEOUT",         "CRASHED",    "DIVERGED"};

template <class Words>
bool is_one_of(const Words& words, std::string_view text) {
  return std::ranges::find(words, text::upper(text)) != words.end();
}

/// One row, whose optional columns read as empty where the file lacks them.
class RunsRow {
 public:
  RunsRow(const CsvTable& table, std::size_t row) : table_(table), row_(row) {}

  std::string text(std::string_view name) const {
    const auto column = table_.find_column(name);
    return column ? std::string(without_formula_guard(table_.text(row_, *column))) : "";
  }

  std::string name(std::string_view column) const {
    std::string value = text(column);
    if (value.empty()) throw error(column, "expected a name, but the cell is empty");
    return value;
  }

  std::optional<double> amount(std::string_view name) const {
    if (is_one_of(kNoValueWords, text(name))) return std::nullopt;
    const double value =
        from_decimal<double>(table_.number(row_, table_.column(name)),
                             fmt::format("{}:{}: {}", table_.source(), table_.line(row_), name));
    if (value < 0) {
      throw error(name, "'" + text(name) + "' is negative; leave the cell empty for a failed run");
    }
    return value;
  }

  std::optional<long> count(std::string_view name) const {
    const auto value = amount(name);
    if (!value) return std::nullopt;
    if (*value != std::floor(*value) || *value > 1e18) {
      throw error(name, "expected a whole number below 1e18, not '" + text(name) + "'");
    }
    return static_cast<long>(*value);
  }

  InputError error(std::string_view name, std::string_view message) const {
    return table_.error(row_, table_.column(name), message);
  }

 private:
  const CsvTable& table_;
  std::size_t row_;
};

RunRecord describe_run(const RunsRow& row) {
  RunRecord run;
  run.problem = row.name("problem");
  run.parameters = row.text("parameters");
  run.dimension = row.count("dimension").value_or(0);
  run.regularizer = row.text("regularizer");
  run.solver = row.name("solver");
  run.base_solver = row.text("base_solver");
  run.reading = row.text("reading");
  run.precision = row.text("precision");
  return run;
}

/// How a run ended is told by its row with the smallest tolerance.
void read_ending(const RunsRow& row, RunRecord& run) {
  run.status = row.text("status");
  run.message = row.text("message");
  run.iterations = row.count("total_iterations").value_or(0);
  run.objective = row.text("objective");
  run.stationarity = row.text("stationarity");
}

Milestone read_milestone(const RunsRow& row, KnownCosts& known) {
  const auto tolerance = row.amount("tolerance");
  if (!tolerance) throw row.error("tolerance", "expected a number such as 1e-6");
  const auto iteration = row.count("iterations");
  if (!iteration) return {*tolerance, std::nullopt};

  const auto values = row.count("evaluations");
  const auto products = row.count("hessian_products");
  const auto seconds = row.amount("seconds");
  known.evaluations &= values.has_value();
  known.hessian_products &= products.has_value();
  known.time &= seconds.has_value();
  Progress reached;
  reached.iteration = *iteration;
  reached.counts = {values.value_or(0), row.count("gradients").value_or(0),
                    row.count("hessians").value_or(0), products.value_or(0),
                    row.count("proxes").value_or(0)};
  reached.seconds = seconds.value_or(0);
  return {*tolerance, reached};
}

/// Some tools write the work done before a failure where we leave the cell empty. Read as it
/// stands, a quick failure would be the fastest solve.
void discard_counts_of_failures(ResultSet& results) {
  std::size_t discarded = 0;
  for (RunRecord& run : results.runs) {
    Milestone& tightest = *std::ranges::min_element(run.milestones, {}, &Milestone::tolerance);
    if (!tightest.reached || !is_one_of(kFailureWords, run.status)) continue;
    const long last = tightest.reached->iteration;
    for (Milestone& milestone : run.milestones) {
      if (milestone.reached && milestone.reached->iteration >= last) milestone.reached.reset();
    }
    ++discarded;
  }
  if (discarded == 0) return;
  results.notes.push_back(
      fmt::format("{} gives iterations for {} whose status is a failure; each counts as unsolved.",
                  results.source, counted(discarded, "run")));
}

/// A file that does not say whether it is complete is partial if a solver lacks a problem that
/// another solver of its reading has.
void find_missing_runs(ResultSet& results) {
  std::map<std::string, std::pair<OrderedNames, OrderedNames>> readings;
  std::set<std::pair<std::string, std::string>> present;
  for (const RunRecord& run : results.runs) {
    readings[run.reading].first.add(run.problem);
    readings[run.reading].second.add(run.solver);
    present.emplace(run.problem, run.solver);
  }
  for (const auto& [reading, grid] : readings) {
    for (const std::string& problem : grid.first.names()) {
      for (const std::string& solver : grid.second.names()) {
        if (!present.contains({problem, solver})) results.missing_runs.push_back({problem, solver});
      }
    }
  }
}

}  // namespace

ResultSet read_runs_csv(const std::filesystem::path& file, const CsvOptions& options) {
  const CsvTable table = read_csv(file, {"problem", "solver", "tolerance", "iterations"}, options);
  if (table.rows() == 0) throw InputError(table.source() + ": there are no runs below the header");
  ResultSet results;
  results.title = file.filename().string();
  results.source = file.string();

  std::map<std::pair<std::string, std::string>, std::size_t> places;
  std::map<std::pair<std::size_t, double>, std::size_t> lines;
  for (std::size_t i = 0; i < table.rows(); ++i) {
    const RunsRow row(table, i);
    const auto [place, is_new] =
        places.try_emplace({row.name("problem"), row.name("solver")}, results.runs.size());
    if (is_new) results.runs.push_back(describe_run(row));
    RunRecord& run = results.runs[place->second];
    const Milestone milestone = read_milestone(row, run.known);
    const auto [line, is_first] =
        lines.try_emplace({place->second, milestone.tolerance}, table.line(i));
    if (!is_first) {
      throw row.error("solver", fmt::format("line {} already gives '{}' on {} at this tolerance; "
                                            "give repeated runs labels of their own",
                                            line->second, run.solver, run.problem));
    }
    const auto looser = [&](const Milestone& other) {
      return other.tolerance > milestone.tolerance;
    };
    if (std::ranges::all_of(run.milestones, looser)) read_ending(row, run);
    run.milestones.push_back(milestone);
    results.marked_partial |= text::upper(row.text("study")) == "PARTIAL";
  }
  discard_counts_of_failures(results);
  if (text::upper(RunsRow(table, 0).text("study")) != "COMPLETE") find_missing_runs(results);
  results.provenance = {{"Read from", results.source}, {"Rows", std::to_string(table.rows())}};
  return results;
}

}  // namespace ppgtr
