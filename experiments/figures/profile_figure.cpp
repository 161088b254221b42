#include <fmt/format.h>

#include <array>

#include "experiments/figures/axes.hpp"
#include "experiments/figures/result_figures.hpp"
#include "experiments/figures/styles.hpp"

namespace ppgtr::figures {
namespace {

struct CostWords {
  std::string_view amount;
  std::string_view ratio;
};

CostWords words_for(Cost cost) {
  constexpr std::array<CostWords, 4> kWords{
      {{"Iterations", "Iterations / fewest of any solver"},
       {"Evaluations of f", "Evaluations / fewest of any solver"},
       {"Hessian products", "Hessian products / fewest of any solver"},
       {"Time in seconds", "Time / least of any solver"}}};
  return kWords.at(static_cast<std::size_t>(cost));
}

/// The two horizontal axes, which all tolerances share so that their panels can be compared.
std::pair<Axis, Axis> profile_axes(const std::vector<CostMatrix>& matrices) {
  Extent costs;
  Extent ratios{1, 1, false};
  for (const CostMatrix& matrix : matrices) {
    for (const Profile& profile : data_profiles(matrix)) {
      for (const double cost : profile.rises()) costs.include(std::max(cost, unit_cost(matrix)));
    }
    for (const Profile& profile : performance_profiles(matrix)) {
      for (const double ratio : profile.rises()) ratios.include(ratio);
    }
  }
  const Cost cost = matrices.front().cost;
  if (cost != Cost::kTime) costs.include(1);
  Axis data = decade_axis(std::string(words_for(cost).amount), costs);
  data.max = std::max(data.max, 1.1 * costs.high);
  return {data, ratio_axis(std::string(words_for(cost).ratio), ratios.high)};
}

}  // namespace

Figure profile_figure(const RunIndex& index, const std::vector<CostMatrix>& matrices) {
  Figure figure{"figure1", {}};
  if (matrices.empty()) return figure;
  const auto styles = solver_styles(index.groups().front().solvers);
  const auto [data_axis, performance_axis] = profile_axes(matrices);
  for (const CostMatrix& matrix : matrices) {
    if (matrix.problems.empty()) continue;
    const auto add_panel = [&](std::string_view name, std::string_view title, const Axis& axis,
                               const std::vector<Profile>& profiles) {
      Panel panel{fmt::format("{}-{}", name, typed_number(matrix.tolerance)),
                  fmt::format("{} profile, τ = {}", title, printed_number(matrix.tolerance)),
                  index.coverage(matrix.problems.size()),
                  axis,
                  share_axis("Proportion of problems solved"),
                  {}};
      for (std::size_t s = 0; s < profiles.size(); ++s) {
        const std::string& label = matrix.solvers[s];
        panel.series.push_back(
            staircase(label, styles.at(label), profiles[s], axis, s, profiles.size()));
      }
      figure.panels.push_back(std::move(panel));
    };
    add_panel("data", "Data", data_axis, data_profiles(matrix));
    add_panel("performance", "Performance", performance_axis, performance_profiles(matrix));
  }
  return figure;
}

}  // namespace ppgtr::figures
