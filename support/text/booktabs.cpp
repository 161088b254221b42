#include "support/text/booktabs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstddef>

#include "support/text/escape.hpp"

namespace ppgtr {

std::string to_latex(const TwinTable& table) {
  std::vector<std::size_t> shown;
  std::vector<std::string> cells;
  std::string alignment;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    if (table.columns[i].heading.empty()) continue;
    shown.push_back(i);
    cells.push_back(table.columns[i].heading);
    alignment += table.columns[i].alignment;
  }
  const std::string head = fmt::format("\\toprule\n{} \\\\\n\\midrule\n", fmt::join(cells, " & "));
  std::string latex = "% Needs \\usepackage{booktabs,longtable}.\n\\begingroup\\small\n";
  latex += fmt::format("\\begin{{longtable}}{{{}}}\n\\caption{{{}}}\\label{{{}}} \\\\\n", alignment,
                       table.caption, table.label);
  latex += head + "\\endfirsthead\n" + head + "\\endhead\n\\bottomrule\n\\endfoot\n";
  for (const auto& row : table.rows) {
    cells.clear();
    for (const std::size_t i : shown) {
      cells.push_back(row.at(i).latex.empty() ? escape_latex(row[i].text) : row[i].latex);
    }
    latex += fmt::format("{} \\\\\n", fmt::join(cells, " & "));
  }
  return latex + "\\end{longtable}\n\\endgroup\n";
}

std::string to_csv(const TwinTable& table) {
  std::string csv;
  const auto add_line = [&](const auto& entries, auto text) {
    for (std::size_t i = 0; i < entries.size(); ++i) {
      csv.append(i == 0 ? "" : ",").append(escape_csv(entries[i].*text));
    }
    csv += '\n';
  };
  add_line(table.columns, &TwinTable::Column::name);
  for (const auto& row : table.rows) add_line(row, &TwinTable::Cell::text);
  return csv;
}

}  // namespace ppgtr
