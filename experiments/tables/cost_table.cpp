#include <algorithm>
#include <array>

#include "experiments/tables/parts.hpp"
#include "experiments/tables/tables.hpp"

namespace ppgtr {
namespace {

TwinTable::Cell cost_cell(std::optional<double> value, Cost cost, double least) {
  if (!value) return {"not run", "?"};
  if (*value == kUnsolved) return {"", "--"};
  const std::string text =
      cost == Cost::kTime ? fmt::format("{:.3g}", *value) : fmt::format("{:.0f}", *value);
  return {text, *value == least ? "\\textbf{" + text + "}" : ""};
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
std::string latex_in_page_widths(const TwinTable& table) {
  constexpr std::size_t kCharactersAcross = 58;
  std::vector<std::vector<std::size_t>> parts;
  std::size_t used = kCharactersAcross;
  for (std::size_t i = 1; i < table.columns.size(); ++i) {
    if (table.columns[i].heading.empty()) continue;
    const std::size_t width = 3 + std::max<std::size_t>(6, table.columns[i].name.size());
    if (used + width > kCharactersAcross) {
      parts.emplace_back();
      used = 0;
    }
    used += width;
    parts.back().push_back(i);
  }
  std::string latex;
  for (std::size_t p = 0; p < parts.size(); ++p) {
    TwinTable part = table;
    if (p > 0) part.label += fmt::format("-{}", p + 1);
    for (std::size_t i = 1; i < part.columns.size(); ++i) {
      if (i < parts[p].front() || i > parts[p].back()) part.columns[i].heading.clear();
    }
    latex += to_latex(part);
  }
  return latex;
}

}  // namespace

ResultTable cost_table(const RunIndex& index, Cost cost) {
  constexpr std::array<std::string_view, 4> kWhat{"Iterations", "Evaluations of f",
                                                  "Hessian products", "Seconds"};
  const std::vector<std::string>& solvers = index.groups().front().solvers;
  ResultTable files{std::string(name_of(cost)), "", ""};
  TwinTable data{"", "", {{"problem", ""}, {"tolerance", ""}}, {}};
  for (const std::string& solver : solvers) data.columns.push_back({solver, ""});
  data.columns.push_back({"problems", ""});

  for (const double tolerance : index.tolerances()) {
    TwinTable table{"",
                    fmt::format("tab:{}-{}", files.name, typed_number(tolerance)),
                    {{"", "Problem"}},
                    cost_rows(index, solvers, tolerance, cost)};
    const std::vector<std::string> present = cost_matrix(index, solvers, tolerance, cost).solvers;
    for (const std::string& solver : solvers) {
      const bool shown = std::ranges::find(present, solver) != present.end();
      table.columns.push_back({solver, shown ? escape_latex(solver) : "", "r"});
    }
    table.caption = caption_with_coverage(
        fmt::format("{} to reach π(x, 1) ≤ {}. The least is in bold; a dash is a failure, and ? a "
                    "missing record.",
                    kWhat.at(static_cast<std::size_t>(cost)), printed_number(tolerance)),
        index, table.rows.size());
    files.latex += latex_in_page_widths(table);
    for (std::vector<TwinTable::Cell>& row : table.rows) {
      row.insert(row.begin() + 1, tolerance_cell(tolerance));
      row.push_back(count_cell(table.rows.size()));
      data.rows.push_back(std::move(row));
    }
  }
  files.csv = csv_with_study_column(std::move(data), index);
  return files;
}

}  // namespace ppgtr
