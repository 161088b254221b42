#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "experiments/profiles/cost.hpp"
#include "experiments/records/result_set.hpp"

namespace ppgtr {

struct ReportOptions {
  Cost cost = Cost::kIterations;  ///< what the profiles measure
  bool convergence_plots = true;  ///< one for each problem whose runs have histories
};

/// Writes runs.csv, report.html, figures/ and tables/ into `folder`, and returns the summary to
/// print: solved counts, the verdicts on Section 5 if the paper's six solvers ran, and where the
/// files are. If the folder has claims.json and complexity.json, the report shows them too.
///
/// The caller must know the folder to be ours. Without gnuplot, all but the drawings is written,
/// and the summary says so.
std::string write_report(const ResultSet& results, const std::filesystem::path& folder,
                         const ReportOptions& options = {});

/// Throws the `InputError` that `write_report` would, before any folder is touched.
void check_report(const ResultSet& results, const ReportOptions& options);

/// Deletes what `write_report` wrote, so that an old report cannot pass for that of a new study.
void remove_report(const std::filesystem::path& folder);

/// Gives `folder` the theorem checks of the first source folder that has them, in place of those of
/// an earlier report on other sources.
void copy_theory_results(const std::vector<std::filesystem::path>& sources,
                         const std::filesystem::path& folder);

}  // namespace ppgtr
