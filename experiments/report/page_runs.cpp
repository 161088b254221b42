#include <fmt/format.h>

#include <cstdlib>

#include <ppgtr/decimal.hpp>

#include "experiments/report/page_data.hpp"
#include "support/text/escape.hpp"

namespace ppgtr::page {
namespace {

/// Decimal text of any length, cut to what a table can show.
std::string shortened_number(const std::string& text, int digits) {
  if (!is_decimal(text)) return text;
  return fmt::format("{:.{}g}", std::strtold(text.c_str(), nullptr), digits);
}

/// Rows are many, so they are written here and not through the template.
std::string run_row(const RunRecord& run, const std::vector<double>& tolerances) {
  std::string row =
      fmt::format("<tr><td>{}<td>{}<td>{}", escape_html(run.problem),
                  run.dimension > 0 ? std::to_string(run.dimension) : "", escape_html(run.solver));
  row += fmt::format("<td title=\"{}\">{}", escape_html(run.message), escape_html(run.status));
  for (const double tolerance : tolerances) {
    const auto iterations = cost_of(run, tolerance, Cost::kIterations);
    row += "<td>";
    if (iterations) row += *iterations == kUnsolved ? "–" : fmt::format("{:.0f}", *iterations);
  }
  return row + fmt::format("<td>{}<td>{}<td>{}\n", escape_html(shortened_number(run.objective, 8)),
                           escape_html(shortened_number(run.stationarity, 2)),
                           run.seconds > 0 ? fmt::format("{:.2g}", run.seconds) : "");
}

Data solved_data(const RunIndex& index, const CostMatrix& matrix) {
  Data rows = empty_list();
  for (const SolvedCount& count : solved_counts(index, matrix)) {
    Data row;
    row.set("solver", count.solver);
    row.set("solved", std::to_string(count.solved));
    row.set("share",
            std::to_string(100 * count.solved / std::max<std::size_t>(1, matrix.problems.size())));
    row.set("within_100", std::to_string(count.within_100));
    row.set("median", count.median ? fmt::format("{}", *count.median) : "–");
    row.set("own", fmt::format("{}/{}", count.solved_of_own, count.own_problems));
    rows.push_back(row);
  }
  Data table;
  table.set("tolerance", printed_number(matrix.tolerance));
  table.set("coverage", index.coverage(matrix.problems.size()));
  table.set("uneven", !matrix.problems_left_out.empty());
  table.set("rows", rows);
  return table;
}

}  // namespace

Data solved_section(const Analysis& analysis) {
  Data readings = empty_list();
  for (std::size_t g = 0; g < analysis.counted.size(); ++g) {
    Data tables = empty_list();
    for (const CostMatrix& matrix : analysis.counted[g])
      tables.push_back(solved_data(analysis.index, matrix));
    Data reading;
    reading.set("reading", analysis.index.groups()[g].reading);
    reading.set("folded", g > 0);
    reading.set("tables", tables);
    readings.push_back(reading);
  }
  return readings;
}

Data run_section(const RunIndex& index) {
  std::vector<std::string> tolerances;
  for (const double tolerance : index.tolerances()) tolerances.push_back(printed_number(tolerance));
  std::string rows;
  for (const RunRecord& run : index.results().runs) rows += run_row(run, index.tolerances());
  Data section;
  section.set("count", counted(index.results().runs.size(), "run"));
  section.set("tolerances", list_of(tolerances));
  section.set("rows", rows);
  return section;
}

}  // namespace ppgtr::page
