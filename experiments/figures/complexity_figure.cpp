#include "experiments/figures/complexity_figure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <ppgtr/error.hpp>

#include "experiments/figures/axes.hpp"
#include "experiments/figures/draw.hpp"
#include "experiments/figures/styles.hpp"

namespace ppgtr {
namespace figures {
namespace {

using WorstCase = WorstCaseRuns::Series;

/// Logarithmic, with a tick for as many of the runs' accuracies as there is room for.
Axis accuracy_axis(const std::vector<Series>& series) {
  const Extent extent = extent_of(series, &Point::x);
  const double span = std::max(1.1, extent.empty ? 0 : extent.high / extent.low);
  const double low = extent.empty ? 1 : extent.low;
  Axis axis{"1/ε", true, low / std::pow(span, 0.05), low * std::pow(span, 1.05), {}};
  const std::vector<double> digits =
      span > 8 ? std::vector<double>{1, 2, 5}
      : span > 2
          ? std::vector<double>{1, 1.5, 2, 3, 4, 5, 7}
          : std::vector<double>{1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.5, 4, 5, 6, 7, 8, 9};
  for (int power = -1; power < 12; ++power) {
    for (const double digit : digits) {
      const double value = digit * std::pow(10, power);
      if (value >= axis.min && value <= axis.max)
        axis.ticks.push_back({value, fmt::format("{:g}", value)});
    }
  }
  return axis;
}

/// Adds the runs of one instance, with log10 K as the height, since the bounds pass 1e308.
void add_worst_case(Panel& panel, const WorstCase& instance) {
  const bool smooth = instance.h == "zero";
  const std::string h = smooth ? "h = 0" : "h = " + instance.h;
  const std::string_view colour = smooth ? kBlue : kOrange;
  const double width = smooth ? 1.5 : 0.8;
  Series measured{"measured, " + h,
                  {colour, Dash::kSolid, smooth ? Marker::kSquare : Marker::kCross, width},
                  {{}}};
  Series printed{"printed bound, " + h, {colour, Dash::kDotted, Marker::kNone, width}, {{}}};
  Series repaired{"repaired bound, " + h, {colour, Dash::kDashed, Marker::kNone, width}, {{}}};
  for (const WorstCaseRuns::Run& run : instance.runs) {
    const auto add = [&](Series& series, double height) {
      if (run.epsilon > 0 && height > 0) series.lines[0].push_back({1 / run.epsilon, height});
    };
    add(measured, std::log10(run.iterations));
    add(printed, run.log10_printed_bound);
    add(repaired, run.log10_repaired_bound);
  }
  measured.marks = measured.lines[0];
  for (const Series& series : {measured, printed, repaired}) {
    if (!series.lines[0].empty()) panel.series.push_back(series);
  }
}

Panel worst_case_panel(double t, const std::vector<const WorstCase*>& instances) {
  Panel panel;
  panel.name = fmt::format("t{:g}", t);
  panel.title = fmt::format("Hessian growth t = {:g}", t);
  std::set<std::string> drawn;
  OrderedNames fitted;
  for (const WorstCase* instance : instances) {
    if (!drawn.insert(instance->h).second) continue;
    add_worst_case(panel, *instance);
    fitted.add(fmt::format("{:.2f}", instance->fitted_exponent));
  }
  panel.note = fmt::format("Fitted exponent of {}: {} (theory: {:g})", t < 1 ? "K" : "log K",
                           listed(fitted.names()), instances.front()->predicted_exponent);
  panel.x = accuracy_axis(panel.series);
  Extent heights = extent_of(panel.series, &Point::y);
  if (t < 1) {
    heights.include(0);
    heights.include(5);
    panel.y = linear_axis("Iterations K", heights);
    for (Tick& tick : panel.y.ticks) tick.label = power_of_ten(std::lround(tick.value));
  } else {
    panel.y = decade_axis("log₁₀ K", heights);
  }
  return panel;
}

Panel divergence_panel(const WorstCaseRuns::Divergence& run) {
  Series iterates{"iterate xₖ", {kBlack, Dash::kSolid, Marker::kNone, 1}, {{}}};
  Series measures{"stationarity πₖ", {kBlack, Dash::kDashDot, Marker::kNone, 1}, {{}}};
  for (const WorstCaseRuns::Iterate& iterate : run.iterates) {
    if (!(iterate.k >= 1) || !std::isfinite(iterate.x + iterate.stationarity)) continue;
    iterates.lines[0].push_back({iterate.k, iterate.x});
    measures.lines[0].push_back({iterate.k, iterate.stationarity});
  }
  Panel panel{"divergence",
              fmt::format("Hessian growth t = {:g}", run.t),
              "xₖ settles at a point that is not stationary",
              {},
              {},
              {iterates, measures}};
  Extent values = extent_of(panel.series, &Point::y);
  values.include(0);
  panel.x = decade_axis("Iteration k", extent_of(panel.series, &Point::x));
  panel.y = linear_axis("xₖ and πₖ", values);
  return panel;
}

}  // namespace
}  // namespace figures

figures::Figure complexity_figure(const WorstCaseRuns& runs) {
  std::map<double, std::vector<const WorstCaseRuns::Series*>> by_growth;
  for (const WorstCaseRuns::Series& series : runs.series) by_growth[series.t].push_back(&series);
  figures::Figure figure{
      "complexity", {}, "Worst-case instances, built for each ε and run through the solver"};
  for (const auto& [t, instances] : by_growth) {
    figure.panels.push_back(figures::worst_case_panel(t, instances));
  }
  if (!runs.divergence.empty())
    figure.panels.push_back(figures::divergence_panel(runs.divergence.front()));
  return figure;
}

std::string draw_complexity_figure(const std::filesystem::path& complexity_json,
                                   const std::filesystem::path& folder) {
  const figures::Figure figure = complexity_figure(read_complexity_json(complexity_json));
  if (figure.panels.empty()) throw InputError(complexity_json.string() + " holds no runs");
  return figures::draw({figure}, {}, folder);
}

}  // namespace ppgtr
