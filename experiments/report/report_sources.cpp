#include "experiments/report/report_sources.hpp"

#include <algorithm>

#include "experiments/profiles/cost_matrix.hpp"
#include "experiments/report/report.hpp"
#include "experiments/store/load.hpp"
#include "experiments/store/report_folder.hpp"

namespace ppgtr {
namespace {

Cost first_cost_given(const ResultSet& results) {
  for (const Cost cost :
       {Cost::kIterations, Cost::kTime, Cost::kEvaluations, Cost::kHessianProducts}) {
    const auto gives_it = [&](const RunRecord& run) {
      return std::ranges::any_of(run.milestones, [&](const Milestone& milestone) {
        return milestone.reached && cost_of(run, milestone.tolerance, cost);
      });
    };
    if (std::ranges::any_of(results.runs, gives_it)) return cost;
  }
  return Cost::kIterations;
}

}  // namespace

ReportOutcome report_on_sources(const ReportRequest& request) {
  ResultSet results = load_results(request.sources, request.csv, request.import);
  if (!request.title.empty()) results.title = request.title;
  ReportOptions options{request.import.cost.value_or(first_cost_given(results)),
                        request.convergence_plots};
  check_report(results, options);
  const ReportFolder folder(request.out, request.sources);
  options.keep_runs_csv = folder.runs_csv_is_a_source();
  copy_theory_results(request.sources, request.out);
  return {write_report(results, request.out, options), results.warnings};
}

}  // namespace ppgtr
