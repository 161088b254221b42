#include "experiments/verdicts/rules.hpp"

#include <algorithm>
#include <cmath>

namespace ppgtr {
namespace {

/// Equal shares must compare as equal, whatever the order in which they were summed.
double gap_between(double a, double b) {
  return std::round((a - b) * 1e9) / 1e9 + 0.0;  // the sum turns -0 into 0
}

struct ScoreRange {
  double worst;
  double best;
};

ScoreRange range_of_ppg(const Scores& s) {
  return {std::min({s[0], s[1], s[2]}), std::max({s[0], s[1], s[2]})};
}

ScoreRange range_of_spg(const Scores& s) {
  return {std::min({s[3], s[4], s[5]}), std::max({s[3], s[4], s[5]})};
}

RuleResult every_spg_beats_every_ppg(const Scores& s) {
  const double gap = gap_between(range_of_spg(s).worst, range_of_ppg(s).best);
  return {gap, gap > 0};
}

RuleResult ppg_improves_with_n(const Scores& s) {
  const double gap = std::min(gap_between(s[1], s[0]), gap_between(s[2], s[1]));
  return {gap, gap >= 0 && gap_between(s[2], s[0]) > 0};
}

RuleResult ppg_50_is_comparable(const Scores& s) {
  const ScoreRange spg = range_of_spg(s);
  const double gap = std::abs(gap_between(s[2], std::clamp(s[2], spg.worst, spg.best)));
  return {gap, gap < kNotableGap};
}

RuleResult every_ppg_notably_beats_every_spg(const Scores& s) {
  const double gap = gap_between(range_of_ppg(s).worst, range_of_spg(s).best);
  return {gap, gap >= kNotableGap};
}

RuleResult spg_gains_little_from_n(const Scores& s) {
  const double gap = gap_between(std::max(s[4], s[5]), s[3]);
  return {gap, gap < kNotableGap};
}

RuleResult best_ppg_beats_best_spg(const Scores& s) {
  const double gap = gap_between(range_of_ppg(s).best, range_of_spg(s).best);
  return {gap, gap > 0};
}

}  // namespace

std::string_view name_of(Measure measure) {
  return measure == Measure::kSolved ? "solved" : "area";
}

double problem_score(Measure measure, double iterations) {
  constexpr auto kCap = static_cast<double>(kPaperIterationCap);
  if (iterations > kCap) return 0;
  if (measure == Measure::kSolved) return 100;
  return 100 * (1 - std::log(std::max(iterations, 1.0)) / std::log(kCap));
}

Prose printed_rule(std::string_view text) {
  std::string marked;
  for (std::size_t at = 0; (at = text.find('N')) != std::string_view::npos;) {
    const std::size_t end = text.substr(at).starts_with("N = ") ? text.find(' ', at + 4) : at + 1;
    marked.append(text.substr(0, at)).append("$").append(text.substr(at, end - at)).append("$");
    text.remove_prefix(std::min(end, text.size()));
  }
  return with_math(marked.append(text));
}

const std::array<ExperimentClaim, 7>& experiment_claims() {
  constexpr std::string_view kStep = "the lesser of PPG's gains from N = 15 to 30 and 30 to 50";
  constexpr std::string_view kNoLoss = "at least 0, with one gain above 0";
  static constexpr std::array<ExperimentClaim, 7> kClaims{{
      {"spg-leads-low", "At low accuracy, SPG outperforms PPG", kLowAccuracy,
       "the worst SPG minus the best PPG", "above 0", every_spg_beats_every_ppg},
      {"ppg-gains-low", "At low accuracy, PPG improves with N", kLowAccuracy, kStep, kNoLoss,
       ppg_improves_with_n},
      {"ppg-50-comparable", "At low accuracy, PPG with N = 50 is comparable to SPG", kLowAccuracy,
       "the distance from PPG with N = 50 to the range of the three SPG", "below 5",
       ppg_50_is_comparable},
      {"ppg-leads-high", "At high accuracy, every PPG notably outperforms every SPG", kHighAccuracy,
       "the worst PPG minus the best SPG", "at least 5", every_ppg_notably_beats_every_spg},
      {"ppg-gains-high", "At high accuracy, PPG improves with N", kHighAccuracy, kStep, kNoLoss,
       ppg_improves_with_n},
      {"spg-flat-high", "At high accuracy, SPG gains little from a larger N", kHighAccuracy,
       "the greater of SPG's gains from N = 15 to 30 and 15 to 50", "below 5",
       spg_gains_little_from_n},
      {"ppg-can-lead-high", "At high accuracy, PPG can outperform SPG", kHighAccuracy,
       "the best PPG minus the best SPG", "above 0", best_ppg_beats_best_spg},
  }};
  return kClaims;
}

}  // namespace ppgtr
