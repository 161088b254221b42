#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "experiments/figures/axes.hpp"
#include "experiments/figures/result_figures.hpp"
#include "experiments/figures/styles.hpp"

namespace ppgtr::figures {
namespace {

/// M_k / M_1 for each run. H_1 is the first matrix that has seen the problem's scale.
Series growth_curves(const GrowthOfSolver& solver) {
  Series curves{"one run", {"7f9cc9", Dash::kSolid, Marker::kNone, 0.4}};
  for (const HessianGrowth* run : solver.runs) {
    std::vector<Point> line;
    double first = 0;
    for (const HessianGrowth::Sample& sample : run->samples) {
      if (sample.k < 1) continue;
      if (line.empty()) first = sample.largest_norm;
      line.push_back({sample.k, std::min(sample.largest_norm / first, 1e300)});
    }
    if (line.size() > 1) curves.lines.push_back(std::move(line));
  }
  return curves;
}

/// The assumption's bound, with mu chosen so that it is tight at k = 1.
Series assumed_growth(std::string_view exponent, double t, Dash dash, const Axis& axis) {
  Series bound{
      fmt::format("Assumption 3.2, t = {}", exponent), {kBlack, dash, Marker::kNone, 1.1}, {{}}};
  for (int i = 0; i <= 32; ++i) {
    const double k = std::pow(axis.max, i / 32.0);
    bound.lines[0].push_back({k, (1 + std::pow(k, t)) / 2});
  }
  return bound;
}

Panel exponent_panel(const std::vector<GrowthOfSolver>& solvers) {
  std::vector<std::string> labels;
  Extent exponents{0, 1.5, false};
  std::size_t runs = 0;
  for (const GrowthOfSolver& solver : solvers) {
    labels.push_back(solver.solver);
    runs += solver.exponents.size();
    for (const double exponent : solver.exponents) exponents.include(exponent);
  }
  exponents.high = std::min(exponents.high, 4.0);
  Panel panel{"exponents",
              "Measured exponent t",
              fmt::format("{} that reach k = {}", counted(runs, "run"), kLeastGrowthSpan),
              linear_axis("Slope of log Mₖ over the last decade of k", exponents),
              share_axis("Cumulative proportion of runs"),
              {}};
  panel.series.push_back(
      {"", {kBlack, Dash::kSolid, Marker::kNone, 1.1}, {{{1, 0}, {1, panel.y.max}}}});
  panel.series.push_back(
      {"", {kBlack, Dash::kDashed, Marker::kNone, 1.1}, {{{0.5, 0}, {0.5, panel.y.max}}}});
  const auto styles = solver_styles(labels);
  for (std::size_t s = 0; s < solvers.size(); ++s) {
    if (solvers[s].exponents.empty()) continue;
    panel.series.push_back(staircase(labels[s], styles.at(labels[s]), Profile(solvers[s].exponents),
                                     panel.x, s, solvers.size()));
  }
  return panel;
}

}  // namespace

Figure hessian_growth_figure(const RunIndex& index, const std::vector<HessianGrowth>& growth) {
  const std::vector<GrowthOfSolver> solvers = by_solver(growth);
  std::vector<Series> curves;
  curves.reserve(solvers.size());
  for (const GrowthOfSolver& solver : solvers) curves.push_back(growth_curves(solver));
  const Axis x =
      decade_axis("Iteration k", {1, std::max(1.0, extent_of(curves, &Point::x).high), false});
  Axis y = decade_axis("Mₖ / M₁", {1, std::max(x.max, extent_of(curves, &Point::y).high), false});
  y.min = std::pow(y.max, -0.03);

  OrderedNames problems;
  for (const HessianGrowth& run : growth) problems.add(run.problem);
  Figure figure{"hessian-growth",
                {},
                "Mₖ is the largest of ‖H₀‖, …, ‖Hₖ‖. " + index.coverage(problems.names().size())};
  for (std::size_t s = 0; s < solvers.size(); ++s) {
    figure.panels.push_back({std::to_string(s + 1),
                             solvers[s].solver,
                             counted(solvers[s].runs.size(), "problem"),
                             x,
                             y,
                             {curves[s], assumed_growth("1", 1, Dash::kSolid, x),
                              assumed_growth("1/2", 0.5, Dash::kDashed, x)}});
  }
  if (!solvers.empty()) figure.panels.push_back(exponent_panel(solvers));
  return figure;
}

}  // namespace ppgtr::figures
