#include "experiments/profiles/cost_matrix.hpp"

#include <algorithm>
#include <cmath>

namespace ppgtr {
namespace {

/// A cell for each problem of the index, empty where the solver has no such cost.
std::vector<std::optional<double>> costs_by_problem(const RunIndex& index,
                                                    const std::string& solver, double tolerance,
                                                    Cost cost) {
  std::vector<std::optional<double>> cells;
  for (const std::string& problem : index.problems()) {
    const RunRecord* run = index.find(problem, solver);
    cells.push_back(run == nullptr ? std::nullopt : cost_of(*run, tolerance, cost));
  }
  return cells;
}

bool is_solved(const std::optional<double>& cell) {
  return cell && *cell != kUnsolved;
}

bool was_run(const std::optional<double>& cell) {
  return cell.has_value();
}

}  // namespace

std::optional<double> cost_of(const RunRecord& run, double tolerance, Cost cost) {
  const Milestone* milestone = milestone_at(run, tolerance);
  if (milestone == nullptr) return std::nullopt;
  if (!milestone->reached) return kUnsolved;
  const Progress& reached = *milestone->reached;
  const auto if_known = [](bool known, auto value) {
    return known ? std::optional(static_cast<double>(value)) : std::nullopt;
  };
  switch (cost) {
    case Cost::kEvaluations:
      return if_known(run.known.evaluations, reached.counts.values);
    case Cost::kHessianProducts:
      return if_known(run.known.hessian_products, reached.counts.hessian_products);
    case Cost::kTime:
      return if_known(run.known.time, reached.seconds);
    case Cost::kIterations:
      break;
  }
  return static_cast<double>(reached.iteration);
}

CostMatrix cost_matrix(const RunIndex& index, const std::vector<std::string>& solvers,
                       double tolerance, Cost cost) {
  CostMatrix matrix;
  matrix.tolerance = tolerance;
  matrix.cost = cost;
  std::vector<std::vector<std::optional<double>>> columns;
  for (const std::string& solver : solvers) {
    const auto iterations = costs_by_problem(index, solver, tolerance, Cost::kIterations);
    if (std::ranges::none_of(iterations, was_run)) continue;
    auto cells = costs_by_problem(index, solver, tolerance, cost);
    if (std::ranges::any_of(iterations, is_solved) && std::ranges::none_of(cells, is_solved)) {
      matrix.solvers_left_out.push_back(solver);
    } else {
      matrix.solvers.push_back(solver);
      columns.push_back(std::move(cells));
    }
  }
  matrix.costs.resize(columns.size());
  for (std::size_t p = 0; p < index.problems().size(); ++p) {
    const std::size_t runs =
        std::ranges::count_if(columns, [&](const auto& column) { return was_run(column[p]); });
    if (runs == 0) continue;
    if (runs < columns.size()) {
      matrix.problems_left_out.push_back(index.problems()[p]);
      continue;
    }
    matrix.problems.push_back(index.problems()[p]);
    for (std::size_t s = 0; s < columns.size(); ++s) matrix.costs[s].push_back(*columns[s][p]);
  }
  return matrix;
}

std::vector<SolvedCount> solved_counts(const RunIndex& index, const CostMatrix& iterations) {
  std::vector<SolvedCount> counts;
  for (std::size_t s = 0; s < iterations.solvers.size(); ++s) {
    std::vector<double> solved = iterations.costs[s];
    std::erase(solved, kUnsolved);
    SolvedCount& count = counts.emplace_back();
    count.solver = iterations.solvers[s];
    count.solved = solved.size();
    count.within_100 = std::ranges::count_if(solved, [](double k) { return k <= 100; });
    if (!solved.empty()) count.median = quantile(solved, 0.5);
    const auto own = costs_by_problem(index, count.solver, iterations.tolerance, Cost::kIterations);
    count.solved_of_own = std::ranges::count_if(own, is_solved);
    count.own_problems = std::ranges::count_if(own, was_run);
  }
  return counts;
}

double quantile(std::vector<double> values, double share) {
  std::sort(values.begin(), values.end());
  const double place = share * static_cast<double>(values.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(values.at(below), values.at(std::min(below + 1, values.size() - 1)),
                   place - std::floor(place));
}

}  // namespace ppgtr
