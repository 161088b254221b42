#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "experiments/records/run_index.hpp"
#include "experiments/verdicts/rules.hpp"

namespace ppgtr {

inline constexpr int kBootstrapResamples = 2000;
inline constexpr std::uint64_t kBootstrapSeed = 250104889;

/// A rule under one measure. The bootstrap draws problems with replacement, and a problem brings
/// all six solvers' results with it, so the comparison stays paired.
struct Evidence {
  double gap = 0;
  bool met = false;
  double low = 0;  ///< the 95% percentile interval of the gap
  double high = 0;
  double support = 0;  ///< the share of resamples that meet the rule
};

/// The assessment of one observation.
struct ClaimVerdict {
  const ExperimentClaim* claim = nullptr;
  std::size_t problems = 0;
  std::array<Evidence, 2> evidence;  ///< in the order of `kMeasures`

  int measures_met() const { return (evidence[0].met ? 1 : 0) + (evidence[1].met ? 1 : 0); }
  /// "borne out" by both measures, "mixed", or "not borne out" by either.
  std::string_view word() const;
  /// The same in brief: "yes", "mixed" or "no".
  std::string_view answer() const;
  /// Whether at least 95% of the resamples agree with the result, under both measures.
  bool firm() const;
};

struct ReadingVerdicts {
  std::string reading;
  std::vector<ClaimVerdict> claims;     ///< in the order of `experiment_claims`
  std::vector<std::string> departures;  ///< how the runs are known to differ from the paper's

  /// "default" for the one reading of a study that names none.
  std::string name() const { return reading.empty() ? "default" : reading; }
  /// How many observations it bears out, counting a mixed one as half.
  double borne_out() const;
  /// The departures as a sentence that starts with a space, or nothing.
  std::string caveat() const;
};

/// The assessments under each reading that has the paper's six solvers at both of its tolerances.
std::vector<ReadingVerdicts> judge_section_5(const RunIndex& index);

}  // namespace ppgtr
