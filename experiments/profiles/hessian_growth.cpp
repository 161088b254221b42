#include "experiments/profiles/hessian_growth.hpp"

#include <algorithm>
#include <cmath>

#include "experiments/records/names.hpp"

namespace ppgtr {

double HessianGrowth::least_mu(double t) const {
  double mu = 0;
  for (const Sample& sample : samples) {
    mu = std::max(mu, sample.largest_norm / (1 + std::pow(sample.k, t)));
  }
  return mu;
}

std::optional<double> HessianGrowth::exponent() const {
  const Sample& last = samples.back();
  if (last.k < kLeastGrowthSpan) return std::nullopt;
  const auto first = std::find_if(samples.rbegin(), samples.rend(), [&](const Sample& sample) {
    return sample.k >= 1 && sample.k <= last.k / 10;
  });
  if (first == samples.rend()) return std::nullopt;
  return std::log(last.largest_norm / first->largest_norm) / std::log(last.k / first->k);
}

std::vector<HessianGrowth> hessian_growth(const ResultSet& results) {
  std::vector<HessianGrowth> all;
  for (const RunRecord& run : results.runs) {
    HessianGrowth growth{run.problem, run.solver, {}};
    double largest = 0;
    for (const Progress& point : run.history) {
      if (std::isfinite(point.hessian_norm)) largest = std::max(largest, point.hessian_norm);
      // The norm recorded with the iterate x_{k+1} is that of H_k.
      if (largest > 0 && point.iteration > 0) {
        growth.samples.push_back({static_cast<double>(point.iteration - 1), largest});
      }
    }
    if (!growth.samples.empty()) all.push_back(std::move(growth));
  }
  return all;
}

std::vector<GrowthOfSolver> by_solver(const std::vector<HessianGrowth>& growth) {
  OrderedNames labels;
  std::vector<GrowthOfSolver> solvers;
  for (const HessianGrowth& run : growth) {
    const std::size_t place = labels.add(run.solver);
    if (place == solvers.size()) solvers.push_back({run.solver, {}, {}});
    solvers[place].runs.push_back(&run);
    if (const auto exponent = run.exponent()) solvers[place].exponents.push_back(*exponent);
  }
  return solvers;
}

}  // namespace ppgtr
