#pragma once

#include <optional>
#include <string>
#include <vector>

#include "experiments/records/cost.hpp"

namespace ppgtr {

/// Settles what other people's results leave open. An entry of a list may start with "SOLVER=", and
/// then holds for that solver alone.
struct ImportOptions {
  std::vector<std::string> solved{};        ///< statuses that count as success
  std::vector<std::string> failed{};        ///< statuses, and marks in place of a cost, that do not
  std::vector<std::string> status_codes{};  ///< the tool whose numbers the statuses are
  std::optional<double> tolerance{};        ///< of a file that states none
  /// What the profiles will measure, and so what a file's numbers are if it does not name them.
  std::optional<Cost> cost{};
};

/// The tools that `status_codes` may name.
std::vector<std::string> status_code_tools();

/// Throws `InputError` for an unknown tool, a word in both lists, or a negative tolerance.
void check_import_options(const ImportOptions& import);

}  // namespace ppgtr
