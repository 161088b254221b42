#pragma once

// Which column of someone's table holds what.

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "experiments/records/cost.hpp"
#include "support/text/csv.hpp"

namespace ppgtr {

/// The cells of one run in each row.
struct RunColumns {
  std::string solver;  ///< empty if a column names it
  /// By the names of runs.csv, "success" and "failed".
  std::map<std::string, std::size_t, std::less<>> places;

  std::optional<std::size_t> find(std::string_view field) const {
    const auto found = places.find(field);
    return found == places.end() ? std::nullopt : std::optional(found->second);
  }
};

/// The names that tell a table's header from the lines around it.
std::vector<std::string> header_names_of_runs(std::string_view content);

/// Whether a heading says that its column names the problems.
bool names_problems(std::string_view heading);

/// One entry, or one for each solver of a wide table. Cells whose heading names no cost hold
/// `unnamed_cost`. Whatever the reader should know of the choice is added to `notes`.
std::vector<RunColumns> find_run_columns(const CsvTable& table, std::optional<Cost> unnamed_cost,
                                         std::vector<std::string>& notes);

}  // namespace ppgtr
