#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include <ppgtr/decimal.hpp>

#include "experiments/records/printed_names.hpp"
#include "experiments/report/page_data.hpp"
#include "support/text/escape.hpp"

namespace ppgtr::page {
namespace {

/// Decimal text of any length, cut to what a table can show.
std::string shortened_number(const std::string& text, int digits) {
  if (!is_decimal(text)) return text;
  return fmt::format("{:.{}g}", std::strtold(text.c_str(), nullptr), digits);
}

/// Nothing for iterations, which the page calls K.
std::string other_cost(Cost cost) {
  return cost == Cost::kIterations ? "" : std::string(name_of(cost));
}

/// Rows are many, so they are written here and not through the template.
std::string run_row(const RunRecord& run, const std::vector<double>& tolerances, Cost cost) {
  std::string row =
      fmt::format("<tr><td>{}<td>{}<td>{}", escape_html(run.problem),
                  run.dimension > 0 ? std::to_string(run.dimension) : "", escape_html(run.solver));
  row += fmt::format("<td title=\"{}\">{}", escape_html(run.message), escape_html(run.status));
  for (const double tolerance : tolerances) {
    const auto spent = cost_of(run, tolerance, cost);
    row += "<td>";
    if (spent) row += *spent == kUnsolved ? "–" : printed_cost(*spent, cost);
  }
  return row + fmt::format("<td>{}<td>{}<td>{}\n", escape_html(shortened_number(run.objective, 8)),
                           escape_html(shortened_number(run.stationarity, 2)),
                           run.seconds > 0 ? fmt::format("{:.2g}", run.seconds) : "");
}

Data solved_data(const RunIndex& index, const CostMatrix& matrix) {
  const std::vector<Prose> labels = printed_solvers(index, matrix.solvers);
  const std::vector<SolvedCount> counts = solved_counts(index, matrix);
  std::size_t most = 0;
  for (const SolvedCount& count : counts) most = std::max(most, count.solved);
  Data rows = Data::list();
  for (const SolvedCount& count : counts) {
    Data row;
    row.set("solver", labels[rows.items().size()].html());
    row.set("best", counts.size() > 1 && most > 0 && count.solved == most);
    row.set("solved", std::to_string(count.solved));
    row.set("share",
            std::to_string(100 * count.solved / std::max<std::size_t>(1, matrix.problems.size())));
    row.set("within_100", std::to_string(count.within_100));
    row.set("median", count.median ? printed_cost(*count.median, matrix.cost) : "–");
    row.set("own", fmt::format("{}/{}", count.solved_of_own, count.own_problems));
    rows.push_back(row);
  }
  Data table;
  table.set("tolerance", printed_tolerance(matrix.tolerance).html());
  table.set("count", std::to_string(matrix.problems.size()));
  table.set("other_cost", other_cost(matrix.cost));
  table.set("uneven", !matrix.problems_left_out.empty());
  table.set("rows", rows);
  return table;
}

}  // namespace

Data solved_section(const Analysis& analysis) {
  Data readings = Data::list();
  for (std::size_t g = 0; g < analysis.counted.size(); ++g) {
    Data tables = Data::list();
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

Data run_section(const RunIndex& index, Cost cost) {
  std::vector<std::string> tolerances;
  for (const double tolerance : index.tolerances()) {
    tolerances.push_back(tolerance == kUnstatedTolerance ? "" : " at " + printed_number(tolerance));
  }
  std::string rows;
  for (const RunRecord& run : index.results().runs) rows += run_row(run, index.tolerances(), cost);
  Data section;
  section.set("other_cost", other_cost(cost));
  section.set("count", counted(index.results().runs.size(), "run"));
  section.set("tolerances", list_of(tolerances));
  section.set("rows", rows);
  return section;
}

}  // namespace ppgtr::page
