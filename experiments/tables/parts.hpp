#pragma once

// What the tables share.

#include <fmt/format.h>

#include <cstddef>
#include <string>
#include <utility>

#include "experiments/records/run_index.hpp"
#include "support/text/booktabs.hpp"
#include "support/text/escape.hpp"

namespace ppgtr {

/// Plain `text`, and then how many problems the table covers and whether the study is partial.
inline std::string caption_with_coverage(const std::string& text, const RunIndex& index,
                                         std::size_t problems) {
  return escape_latex(fmt::format("{} ({}.)", text, index.coverage(problems)));
}

/// A CSV file has no caption, so its last column says whether the study is partial.
inline std::string csv_with_study_column(TwinTable table, const RunIndex& index) {
  table.columns.push_back({"study", ""});
  for (auto& row : table.rows) row.push_back({index.results().partial() ? "partial" : "complete"});
  return to_csv(table);
}

inline TwinTable::Cell count_cell(std::size_t count) {
  return {std::to_string(count)};
}

inline TwinTable::Cell tolerance_cell(double tolerance) {
  return {fmt::format("{}", tolerance), escape_latex(printed_number(tolerance))};
}

/// A cell of a `p` column, which would otherwise be stretched to both margins.
inline TwinTable::Cell ragged_cell(const std::string& text) {
  return {text, "\\raggedright " + escape_latex(text)};
}

}  // namespace ppgtr
