#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "experiments/records/result_set.hpp"
#include "experiments/regression/run_change.hpp"

namespace ppgtr {

struct Comparison {
  std::string before;  ///< the sources
  std::string after;
  std::size_t runs = 0;  ///< those that both have
  std::vector<RunChange> changes;
  std::vector<std::string> regressions;  ///< what rounding does not explain, a sentence each
  std::vector<std::string> notes;

  /// For a terminal. Unless `all`, it lists only the first changes of each kind.
  std::string text(bool all = false) const;
  std::string json() const;
};

/// Tells a change of behaviour, for better or worse, from rounding noise. A run that `after` lacks
/// is a regression, unless `common_only`. Throws `InputError` if the two have no run in common.
Comparison compare_results(const ResultSet& before, const ResultSet& after,
                           bool common_only = false);

/// The same for two result folders, baselines or CSV files: the command `compare`.
Comparison compare_sources(const std::filesystem::path& before, const std::filesystem::path& after,
                           bool common_only = false);

std::string comparison_text(const Comparison& comparison, bool all);
std::string comparison_json(const Comparison& comparison);

inline std::string Comparison::text(bool all) const {
  return comparison_text(*this, all);
}

inline std::string Comparison::json() const {
  return comparison_json(*this);
}

}  // namespace ppgtr
