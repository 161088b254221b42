#pragma once

#include <filesystem>
#include <string>

#include "experiments/records/result_set.hpp"
#include "support/text/csv.hpp"

namespace ppgtr {

/// The text of runs.csv: a row for each problem, solver and tolerance. Only the last column,
/// `seconds`, differs between two runs of one study. The file has no `x` and no history.
std::string format_runs_csv(const ResultSet& results);

/// Reads any CSV file with the columns problem, solver, tolerance and iterations, and whichever
/// other columns of runs.csv it has. Throws `InputError`, with the file and line.
ResultSet read_runs_csv(const std::filesystem::path& file, const CsvOptions& options = {});

}  // namespace ppgtr
