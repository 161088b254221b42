#include "experiments/tables/parts.hpp"
#include "experiments/tables/tables.hpp"

namespace ppgtr {
namespace {

/// The page has room for two digits.
TwinTable::Cell power_cell(double value) {
  return {fmt::format("{:.2e}", value), fmt::format("{:.1e}", value)};
}

}  // namespace

ResultTable hessian_growth_table(const RunIndex& index, const std::vector<HessianGrowth>& growth) {
  OrderedNames problems;
  OrderedNames solvers;
  for (const HessianGrowth& run : growth) {
    problems.add(run.problem);
    solvers.add(run.solver);
  }
  const std::vector<Prose> labels = printed_solvers(index, solvers.names());
  TwinTable table;
  table.label = "tab:hessian-growth";
  table.caption = caption_with_coverage(
      with_math(fmt::format(
          R"(The growth of $M_k$, the largest of $\|H_0\|, \dots, \|H_k\|$, up to )"
          R"(a run's last $k$. The least $\mu$ is that of Assumption 3.2 with $t = 1$, )"
          R"(at the stored iterates. The slope is that of $\log M_k$ over the last )"
          R"(decade of $k$, if $k \ge {}$.)",
          kLeastGrowthSpan)),
      index, problems.names().size());
  table.columns = {{"problem", "Problem"},
                   {"solver", "Solver"},
                   {"last_k", "$k$", "n"},
                   {"largest_norm", "$M_k$", "n"},
                   {"least_mu", "Least $\\mu$", "n"},
                   {"exponent", "Slope", "n"},
                   {"problems", ""}};
  for (const HessianGrowth& run : growth) {
    const auto exponent = run.exponent();
    table.rows.push_back(
        {{run.problem},
         {run.solver, labels.at(*solvers.find(run.solver)).latex()},
         {fmt::format("{:.0f}", run.samples.back().k)},
         power_cell(run.samples.back().largest_norm),
         power_cell(run.least_mu(1)),
         exponent ? TwinTable::Cell{fmt::format("{:.2f}", *exponent)} : TwinTable::Cell{"", "--"},
         count_cell(problems.names().size())});
  }
  return result_table("hessian-growth", {table}, table, index);
}

}  // namespace ppgtr
