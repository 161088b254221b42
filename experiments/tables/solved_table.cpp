#include <algorithm>

#include "experiments/tables/parts.hpp"
#include "experiments/tables/tables.hpp"

namespace ppgtr {

ResultTable solved_table(const RunIndex& index, const std::vector<CostMatrix>& matrices) {
  const bool uneven = std::ranges::any_of(
      matrices, [](const CostMatrix& matrix) { return !matrix.problems_left_out.empty(); });
  TwinTable table;
  table.label = "tab:solved";
  table.columns = {{"tolerance", "$\\tau$"},
                   {"solver", "Solver"},
                   {"problems", "Problems", "r"},
                   {"solved", "Solved", "r"},
                   {"within_100_iterations", "$K \\le 100$", "r"},
                   {"median_iterations", "Median $K$", "r"},
                   {"solved_of_own", uneven ? "Own set" : "", "r"},
                   {"own_problems", ""},
                   {"reading", ""}};
  std::size_t problems = 0;
  for (const CostMatrix& matrix : matrices) {
    problems = std::max(problems, matrix.problems.size());
    bool first = true;
    for (const SolvedCount& count : solved_counts(index, matrix)) {
      TwinTable::Cell tolerance = tolerance_cell(matrix.tolerance);
      if (first && !table.rows.empty()) tolerance.latex.insert(0, "\\addlinespace ");
      if (!first) tolerance.latex = "{}";
      first = false;
      table.rows.push_back({tolerance,
                            {count.solver},
                            count_cell(matrix.problems.size()),
                            count_cell(count.solved),
                            count_cell(count.within_100),
                            count.median ? TwinTable::Cell{fmt::format("{}", *count.median)}
                                         : TwinTable::Cell{"", "--"},
                            {std::to_string(count.solved_of_own),
                             fmt::format("{}/{}", count.solved_of_own, count.own_problems)},
                            count_cell(count.own_problems),
                            {index.first_run_of(count.solver).reading}});
    }
  }
  table.caption = caption_with_coverage(
      std::string(
          "Problems solved to π(x, 1) ≤ τ, in K iterations. The median is over solved problems.") +
          (uneven ? " The last column also counts the problems that another solver lacks." : ""),
      index, problems);
  return {"solved", to_latex(table), csv_with_study_column(table, index)};
}

}  // namespace ppgtr
