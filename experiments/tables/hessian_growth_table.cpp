#include "experiments/tables/parts.hpp"
#include "experiments/tables/tables.hpp"

namespace ppgtr {

ResultTable hessian_growth_table(const RunIndex& index, const std::vector<HessianGrowth>& growth) {
  OrderedNames problems;
  for (const HessianGrowth& run : growth) problems.add(run.problem);
  TwinTable table;
  table.label = "tab:hessian-growth";
  table.caption = caption_with_coverage(
      fmt::format("The growth of Mₖ, the largest of ‖H₀‖, …, ‖Hₖ‖, up to a run's last k. The least "
                  "μ is that of "
                  "Assumption 3.2 with t = 1, at the stored iterates. The slope is that of log Mₖ "
                  "over the last decade of k, if k ≥ {}.",
                  kLeastGrowthSpan),
      index, problems.names().size());
  table.columns = {{"problem", "Problem"},
                   {"solver", "Solver"},
                   {"last_k", "$k$", "r"},
                   {"largest_norm", "$M_k$", "r"},
                   {"least_mu", "Least $\\mu$", "r"},
                   {"exponent", "Slope", "r"},
                   {"problems", ""}};
  for (const HessianGrowth& run : growth) {
    const auto exponent = run.exponent();
    table.rows.push_back(
        {{run.problem},
         {run.solver},
         {fmt::format("{:.0f}", run.samples.back().k)},
         {fmt::format("{:.2e}", run.samples.back().largest_norm)},
         {fmt::format("{:.2e}", run.least_mu(1))},
         exponent ? TwinTable::Cell{fmt::format("{:.2f}", *exponent)} : TwinTable::Cell{"", "--"},
         count_cell(problems.names().size())});
  }
  return {"hessian-growth", to_latex(table), csv_with_study_column(table, index)};
}

}  // namespace ppgtr
