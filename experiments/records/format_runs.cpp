#include <fmt/format.h>

#include <string>

#include <ppgtr/decimal.hpp>

#include "experiments/records/runs_csv.hpp"
#include "support/files.hpp"
#include "support/text/escape.hpp"

namespace ppgtr {
namespace {

constexpr std::string_view kRunsHeader =
    "problem,solver,tolerance,iterations,evaluations,gradients,hessians,hessian_products,proxes,"
    "status,total_iterations,objective,stationarity,dimension,parameters,regularizer,precision,"
    "base_solver,reading,study,message,seconds\n";

std::string count_if_known(bool known, long count) {
  return known ? std::to_string(count) : "";
}

/// The columns from `iterations` to `proxes`.
std::string cost_cells(const RunRecord& run, const Milestone& milestone) {
  if (!milestone.reached) return ",,,,,";
  const Counts& counts = milestone.reached->counts;
  // Other people's files rarely have the counts that no profile uses: an unknown one is not a zero.
  const auto minor = [&](long count) {
    return count_if_known(count > 0 || !run.base_solver.empty(), count);
  };
  const auto profiled = [&](bool known, long count, double MeanCounts::* mean) {
    const auto means = run.means.find(milestone.tolerance);
    return known && means != run.means.end() ? fmt::format("{}", means->second.*mean)
                                             : count_if_known(known, count);
  };
  return fmt::format(
      "{},{},{},{},{},{}",
      run.known.iterations ? profiled(true, milestone.reached->iteration, &MeanCounts::iterations)
                           : std::string(kUnknownCount),
      profiled(run.known.evaluations, counts.values, &MeanCounts::evaluations),
      minor(counts.gradients), minor(counts.hessians),
      profiled(run.known.hessian_products, counts.hessian_products, &MeanCounts::hessian_products),
      minor(counts.proxes));
}

}  // namespace

std::string tolerance_text(double tolerance) {
  return tolerance == kUnstatedTolerance ? std::string(kUnstatedWord) : to_decimal(tolerance);
}

std::string format_runs_csv(const ResultSet& results) {
  std::string csv(kRunsHeader);
  const auto add = [&](std::string_view text) { csv.append(escape_csv(text)).append(","); };
  for (const RunRecord& run : results.runs) {
    for (const Milestone& milestone : run.milestones) {
      add(run.problem);
      add(run.solver);
      add(tolerance_text(milestone.tolerance));
      csv.append(cost_cells(run, milestone)).append(",");
      add(run.status);
      add(count_if_known(run.iterations > 0 || !run.base_solver.empty(), run.iterations));
      add(run.objective);
      add(run.stationarity);
      add(count_if_known(run.dimension > 0, run.dimension));
      add(run.parameters);
      add(run.regularizer);
      add(run.precision);
      add(run.base_solver);
      add(run.reading);
      add(results.partial() ? "partial" : "complete");
      add(run.message);
      if (milestone.reached && run.known.time) {
        // Someone else's times keep all their digits, since they may be all that is compared.
        const double seconds = milestone.reached->seconds;
        csv += run.base_solver.empty() ? to_decimal(seconds) : fmt::format("{:.4e}", seconds);
      }
      csv += '\n';
    }
  }
  return csv;
}

std::filesystem::path set_aside_edited_runs_csv(const std::filesystem::path& folder) {
  const std::filesystem::path file = folder / "runs.csv";
  if (!is_regular_file(file) || read_bytes(file).starts_with(kRunsHeader)) return {};
  std::filesystem::path kept = folder / "runs-edited.csv";
  for (int copy = 2; exists(kept); ++copy) kept = folder / fmt::format("runs-edited-{}.csv", copy);
  rename(file, kept);
  return kept;
}

std::filesystem::path write_runs_csv(const std::filesystem::path& folder,
                                     const ResultSet& results) {
  std::filesystem::path kept = set_aside_edited_runs_csv(folder);
  replace_file(folder / "runs.csv", format_runs_csv(results));
  return kept;
}

}  // namespace ppgtr
