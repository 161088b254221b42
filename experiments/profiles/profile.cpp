#include "experiments/profiles/profile.hpp"

#include <algorithm>
#include <utility>

namespace ppgtr {

Profile::Profile(std::vector<double> values) : sorted_(std::move(values)) {
  std::sort(sorted_.begin(), sorted_.end());
}

double Profile::at(double alpha) const {
  if (sorted_.empty()) return 0;
  const auto solved_end = std::ranges::lower_bound(sorted_, kUnsolved);
  const auto within = std::upper_bound(sorted_.begin(), solved_end, alpha) - sorted_.begin();
  return static_cast<double>(within) / static_cast<double>(sorted_.size());
}

std::vector<double> Profile::rises() const {
  std::vector<double> values(sorted_.begin(), std::ranges::lower_bound(sorted_, kUnsolved));
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

std::vector<Profile> data_profiles(const CostMatrix& matrix) {
  return {matrix.costs.begin(), matrix.costs.end()};
}

std::vector<Profile> performance_profiles(const CostMatrix& matrix) {
  std::vector<double> least(matrix.problems.size(), kUnsolved);
  for (const std::vector<double>& costs : matrix.costs) {
    for (std::size_t p = 0; p < costs.size(); ++p) least[p] = std::min(least[p], costs[p]);
  }
  const double unit = unit_cost(matrix);
  std::vector<Profile> profiles;
  for (std::vector<double> ratios : matrix.costs) {
    for (std::size_t p = 0; p < ratios.size(); ++p) {
      if (ratios[p] != kUnsolved) ratios[p] = std::max(ratios[p], unit) / std::max(least[p], unit);
    }
    profiles.emplace_back(std::move(ratios));
  }
  return profiles;
}

double unit_cost(const CostMatrix& matrix) {
  double unit = matrix.cost == Cost::kTime ? kUnsolved : 1;
  for (const std::vector<double>& costs : matrix.costs) {
    for (const double cost : costs) {
      if (cost > 0) unit = std::min(unit, cost);
    }
  }
  return unit == kUnsolved ? 1 : unit;
}

}  // namespace ppgtr
