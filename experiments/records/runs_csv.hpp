#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "experiments/records/import_options.hpp"
#include "experiments/records/result_set.hpp"
#include "support/text/csv.hpp"

namespace ppgtr {

/// What runs.csv has for a solved run whose source gives no iterations, and for no tolerance.
inline constexpr std::string_view kUnknownCount = "?";
inline constexpr std::string_view kUnstatedWord = "unstated";

/// A tolerance as a cell of a CSV file.
std::string tolerance_text(double tolerance);

/// The text of runs.csv: a row for each problem, solver and tolerance. Only the last column,
/// `seconds`, differs between two runs of one study. The file has no `x` and no history.
std::string format_runs_csv(const ResultSet& results);

/// Renames the folder's runs.csv if someone has changed its columns, and returns its new path.
std::filesystem::path set_aside_edited_runs_csv(const std::filesystem::path& folder);

/// Does that, and then writes the folder's runs.csv.
std::filesystem::path write_runs_csv(const std::filesystem::path& folder, const ResultSet& results);

/// Reads the decoded text of a table with a row for each run, of a table with a column for each
/// solver, or of one of perprof's files. Throws `InputError`, with `source` and the line.
ResultSet parse_runs(std::string_view content, const std::string& source,
                     const CsvOptions& options = {}, const ImportOptions& import = {});

/// The same from a file.
ResultSet read_runs_csv(const std::filesystem::path& file, const CsvOptions& options = {},
                        const ImportOptions& import = {});

}  // namespace ppgtr
