#pragma once

#include <optional>
#include <string>
#include <vector>

#include "experiments/records/result_set.hpp"

namespace ppgtr {

/// A run's M_k = max(|H_0|, ..., |H_k|), which Assumption 3.2 bounds by mu (1 + k^t).
struct HessianGrowth {
  struct Sample {
    double k = 0;
    double largest_norm = 0;
  };

  std::string problem;
  std::string solver;
  std::vector<Sample> samples;  ///< those that the history kept, with M_k > 0; never empty

  /// The least mu with which the samples meet the assumption for this t.
  double least_mu(double t) const;
  /// The slope of log M_k on log k over the last tenfold rise of k. A finite run meets the
  /// assumption for any t once mu is large enough, so only the slope says anything of t. Nothing
  /// for a run too short to tell growth from the model's first updates.
  std::optional<double> exponent() const;
};

/// The least k at which a run has an exponent.
inline constexpr int kLeastGrowthSpan = 30;

/// One for each run that measured |H_k|.
std::vector<HessianGrowth> hessian_growth(const ResultSet& results);

/// The runs of one solver.
struct GrowthOfSolver {
  std::string solver;
  std::vector<const HessianGrowth*> runs;
  std::vector<double> exponents;
};

std::vector<GrowthOfSolver> by_solver(const std::vector<HessianGrowth>& growth);

}  // namespace ppgtr
