#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "experiments/records/names.hpp"
#include "experiments/records/stated_runs.hpp"
#include "experiments/records/status_words.hpp"

namespace ppgtr {

/// Whether one of the user's lists has the word, for all solvers or for this one.
bool names_status(const std::vector<std::string>& list, const std::string& solver,
                  std::string_view word);

/// Whether a row says that its run succeeded, and the words that say so.
struct StatedOutcome : StatusMeaning {
  std::string word;
};

/// The user's options decide first, then the file's own rule, its column of success, its status and
/// its message.
StatedOutcome outcome_of(const StatedRow& row, const ImportOptions& import);

/// The status under which a run will be read the same way from our runs.csv, with no options.
std::string lasting_status(const StatedRow& row, const StatedOutcome& outcome);

/// Gathers the outcomes that are not certain, for the user to settle.
class DoubtfulOutcomes {
 public:
  void add(const StatedOutcome& outcome);
  std::vector<std::string> warnings(const std::string& source) const;

 private:
  struct Tally {
    std::size_t runs = 0;
    OrderedNames words;
  };
  std::map<std::pair<StatusMeaning::Basis, bool>, Tally> tallies_;
};

}  // namespace ppgtr
