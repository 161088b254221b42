#pragma once

// The observations of Section 5, each as a rule on the scores of the paper's six solvers.

#include <array>
#include <string_view>

#include "support/typeset/prose.hpp"

namespace ppgtr {

inline constexpr std::array<std::string_view, 6> kPaperSolvers{"ppg-15", "ppg-30", "ppg-50",
                                                               "spg-15", "spg-30", "spg-50"};
inline constexpr double kLowAccuracy = 1e-3;
inline constexpr double kHighAccuracy = 1e-6;
inline constexpr long kPaperIterationCap = 10000;

/// The gap, in percentage points, that stands for "notably", and beyond "comparable" and "limited".
inline constexpr double kNotableGap = 5;

/// The paper argues from its profiles and names no statistic, so each rule is applied to two
/// measures of the data profile. Both are means over the problems, in percent.
enum class Measure {
  kSolved,  ///< its height at the iteration cap: the share of problems solved
  kArea,    ///< its mean height, on a logarithmic axis from 1 to the cap: also rewards speed
};
inline constexpr std::array<Measure, 2> kMeasures{Measure::kSolved, Measure::kArea};

std::string_view name_of(Measure measure);

/// What one problem, solved in K iterations, adds to a measure: from 0 to 100.
double problem_score(Measure measure, double iterations);

/// In the order of `kPaperSolvers`.
using Scores = std::array<double, 6>;

struct RuleResult {
  double gap = 0;  ///< the quantity that the rule names, in percentage points
  bool met = false;
};

struct ExperimentClaim {
  std::string_view name;
  std::string_view statement;  ///< the paper's observation, in brief
  double tolerance;
  std::string_view gap;        ///< what is measured
  std::string_view condition;  ///< what the gap must be to bear it out
  RuleResult (*rule)(const Scores&);
};

/// In the order in which Section 5 makes them.
const std::array<ExperimentClaim, 7>& experiment_claims();

/// One of an observation's texts, with its N set as mathematics.
Prose printed_rule(std::string_view text);

/// The place of the observation that the paper's conclusion rests on.
inline constexpr std::size_t kHeadlineClaim = 3;

}  // namespace ppgtr
