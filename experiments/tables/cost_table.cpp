#include <algorithm>
#include <array>
#include <cmath>

#include "experiments/tables/parts.hpp"
#include "experiments/tables/tables.hpp"

namespace ppgtr {
namespace {

TwinTable::Cell cost_cell(std::optional<double> value, Cost cost, double least) {
  if (!value) return {"not run", "?"};
  if (*value == kUnsolved) return {"", "--"};
  const std::string printed = printed_cost(*value, cost);
  const bool whole = *value == std::floor(*value);
  return {whole && cost != Cost::kTime ? printed : fmt::format("{:.6g}", *value), printed,
          *value == least};
}

/// A row for each problem that one of the solvers ran, with the problem's name first.
std::vector<std::vector<TwinTable::Cell>> cost_rows(const RunIndex& index,
                                                    const std::vector<std::string>& solvers,
                                                    double tolerance, Cost cost) {
  std::vector<std::vector<TwinTable::Cell>> rows;
  for (const std::string& problem : index.problems()) {
    std::vector<std::optional<double>> values;
    double least = kUnsolved;
    for (const std::string& solver : solvers) {
      const RunRecord* run = index.find(problem, solver);
      values.push_back(run == nullptr ? std::nullopt : cost_of(*run, tolerance, cost));
      least = std::min(least, values.back().value_or(kUnsolved));
    }
    if (std::ranges::none_of(values, &std::optional<double>::has_value)) continue;
    rows.push_back({{problem}});
    for (const std::optional<double>& value : values)
      rows.back().push_back(cost_cell(value, cost, least));
  }
  return rows;
}

/// The table once for each run of solvers that fits across a page, passing over hidden columns.
std::vector<TwinTable> in_page_widths(const TwinTable& table) {
  constexpr std::size_t kCharactersAcross = 58;
  std::vector<std::vector<std::size_t>> parts;
  std::size_t used = kCharactersAcross;
  for (std::size_t i = 1; i < table.columns.size(); ++i) {
    if (table.columns[i].heading.empty()) continue;
    std::size_t width = table.columns[i].group.empty() ? table.columns[i].name.size() : 0;
    for (const auto& row : table.rows) width = std::max(width, row[i].latex.size());
    width = 3 + std::max<std::size_t>(6, width);
    if (used + width > kCharactersAcross) {
      parts.emplace_back();
      used = 0;
    }
    used += width;
    parts.back().push_back(i);
  }
  std::vector<TwinTable> tables;
  for (std::size_t p = 0; p < parts.size(); ++p) {
    TwinTable part = table;
    if (p > 0) part.label += fmt::format("-{}", p + 1);
    for (std::size_t i = 1; i < part.columns.size(); ++i) {
      if (i < parts[p].front() || i > parts[p].back()) part.columns[i].heading.clear();
    }
    tables.push_back(std::move(part));
  }
  return tables;
}

/// The paper's solvers stand by their N, under the name of their method.
std::vector<TwinTable::Column> solver_columns(const RunIndex& index,
                                              const std::vector<std::string>& solvers) {
  std::vector<TwinTable::Column> columns;
  for (const std::optional<PaperName>& name : paper_names(index, solvers)) {
    const std::string& solver = solvers[columns.size()];
    const bool follows = name && !columns.empty() && columns.back().group == name->method;
    columns.push_back(name
                          ? TwinTable::Column{solver, (follows ? "$" : "$N = ") + name->steps + "$",
                                              "n", name->method}
                          : TwinTable::Column{solver, escape_latex(solver), "n"});
  }
  return columns;
}

Prose cost_caption(const TwinTable& table, Cost cost, double tolerance) {
  constexpr std::array<std::string_view, 4> kWhat{"Iterations", "Evaluations of $f$",
                                                  "Hessian products", "Seconds"};
  Prose caption = with_math(kWhat.at(static_cast<std::size_t>(cost)));
  caption += tolerance == kUnstatedTolerance
                 ? Prose(" to solve each problem")
                 : with_math(" to reach $\\pi(x, 1) \\le " + latex_number(tolerance) + "$");
  const bool gaps = std::ranges::any_of(table.rows, [](const auto& row) {
    return std::ranges::count(row, "?", &TwinTable::Cell::latex) > 0;
  });
  return caption + ". The least in each row is in bold, and a dash is a failure." +
         (gaps ? " A question mark is a missing record." : "");
}

}  // namespace

ResultTable cost_table(const RunIndex& index, Cost cost) {
  const std::vector<std::string>& solvers = index.groups().front().solvers;
  const std::string name(name_of(cost));
  std::vector<TwinTable> printed;
  TwinTable data{"", "", {{"problem", ""}, {"tolerance", ""}}, {}};
  for (const std::string& solver : solvers) data.columns.push_back({solver, ""});
  data.columns.push_back({"problems", ""});

  for (const double tolerance : index.tolerances()) {
    const bool stated = tolerance != kUnstatedTolerance;
    TwinTable table{"",
                    "tab:" + name + (stated ? "-" + typed_number(tolerance) : ""),
                    {{"", "Problem", "l", stated ? printed_tolerance(tolerance).latex() : ""}},
                    cost_rows(index, solvers, tolerance, cost)};
    const std::vector<std::string> present = cost_matrix(index, solvers, tolerance, cost).solvers;
    for (TwinTable::Column& column : solver_columns(index, solvers)) {
      if (std::ranges::find(present, column.name) == present.end()) column.heading.clear();
      table.columns.push_back(std::move(column));
    }
    table.caption =
        caption_with_coverage(cost_caption(table, cost, tolerance), index, table.rows.size());
    for (TwinTable& part : in_page_widths(table)) printed.push_back(std::move(part));
    for (std::vector<TwinTable::Cell>& row : table.rows) {
      row.insert(row.begin() + 1, tolerance_cell(tolerance));
      row.push_back(count_cell(table.rows.size()));
      data.rows.push_back(std::move(row));
    }
  }
  return result_table(name, std::move(printed), std::move(data), index);
}

}  // namespace ppgtr
