#include <fmt/format.h>

#include <string>

#include <ppgtr/decimal.hpp>

#include "experiments/records/runs_csv.hpp"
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
  return fmt::format("{},{},{},{},{},{}", milestone.reached->iteration,
                     count_if_known(run.known.evaluations, counts.values), minor(counts.gradients),
                     minor(counts.hessians),
                     count_if_known(run.known.hessian_products, counts.hessian_products),
                     minor(counts.proxes));
}

}  // namespace

std::string format_runs_csv(const ResultSet& results) {
  std::string csv(kRunsHeader);
  const auto add = [&](std::string_view text) { csv.append(escape_csv(text)).append(","); };
  for (const RunRecord& run : results.runs) {
    for (const Milestone& milestone : run.milestones) {
      add(run.problem);
      add(run.solver);
      add(to_decimal(milestone.tolerance));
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
        csv += fmt::format("{:.4e}", milestone.reached->seconds);
      }
      csv += '\n';
    }
  }
  return csv;
}

}  // namespace ppgtr
