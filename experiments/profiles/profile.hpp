#pragma once

#include <vector>

#include "experiments/profiles/cost_matrix.hpp"

namespace ppgtr {

/// The share of problems whose value is at most alpha, as a function of alpha. Unsolved problems
/// count in the total and never in the share.
class Profile {
 public:
  explicit Profile(std::vector<double> values);

  double at(double alpha) const;
  /// The distinct finite values, in order: where the curve rises.
  std::vector<double> rises() const;

 private:
  std::vector<double> sorted_;
};

/// Moré and Wild's profile of the costs themselves, for each solver: Section 5's d(alpha).
std::vector<Profile> data_profiles(const CostMatrix& matrix);

/// Dolan and Moré's profile of the ratios to the least cost, for each solver: Section 5's p(alpha).
/// A tie has ratio 1, also at a cost of 0. Other costs are divided by one unit where the least is
/// 0, so that each curve ends at the share solved and no other ratio moves.
std::vector<Profile> performance_profiles(const CostMatrix& matrix);

/// The least cost that can be told from none: the least positive one, and at most 1 for counts.
double unit_cost(const CostMatrix& matrix);

}  // namespace ppgtr
