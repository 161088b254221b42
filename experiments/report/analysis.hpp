#pragma once

#include <string>
#include <vector>

#include "experiments/profiles/cost_matrix.hpp"
#include "experiments/profiles/hessian_growth.hpp"
#include "experiments/records/run_index.hpp"
#include "experiments/verdicts/verdicts.hpp"

namespace ppgtr {

/// All that is computed from a result set, once, so that every output tells the same story.
struct Analysis {
  RunIndex index;
  std::vector<CostMatrix> profiled{};  ///< the first group in the chosen cost, by tolerance
  std::vector<std::vector<CostMatrix>> counted{};  ///< iterations, by group and then by tolerance
  std::vector<ReadingVerdicts> verdicts{};
  std::vector<HessianGrowth> growth{};
  std::vector<std::string> notes{};  ///< what is missing or left out, a sentence each

  std::string coverage() const { return index.coverage(index.problems().size()); }
};

/// What the profiles show. Throws `InputError` if no run gives the cost.
std::vector<CostMatrix> profiled_matrices(const RunIndex& index, Cost cost);

/// The result set must outlive the analysis.
Analysis analyse(const ResultSet& results, Cost cost);

/// For each claim of Section 5, the readings under which it holds, as a sentence.
std::vector<std::string> readings_that_hold(const std::vector<ReadingVerdicts>& readings);

/// For each solver, how its Hessians grew, as a sentence.
std::vector<std::string> growth_findings(const std::vector<HessianGrowth>& growth);

}  // namespace ppgtr
