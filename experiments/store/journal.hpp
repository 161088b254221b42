#pragma once

#include <chrono>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "experiments/records/record.hpp"
#include "experiments/store/plan.hpp"
#include "experiments/store/shard.hpp"
#include "support/files.hpp"

namespace ppgtr {

inline constexpr std::string_view kRecordsFolder = "records";

/// The status of a run that could not be made.
inline constexpr std::string_view kErrorStatus = "error";

/// How the note begins that names a folder's damaged records.
inline constexpr std::string_view kDamageNote = "Damaged records were passed over";

/// The file of a shard's records.
std::filesystem::path journal_file(const std::filesystem::path& folder, Shard shard);

/// A line of a journal: one JSON object and a newline.
std::string format_record(const std::string& key, const RunRecord& record);

/// The stored records of these runs, by key, from every journal of a folder. A line that is torn or
/// damaged counts as absent, and a record of an error yields to any other. `damaged` gets the
/// "file:line" of each such line whose run has no other record.
std::unordered_map<std::string, RunRecord> read_records(
    const std::filesystem::path& folder, const std::vector<PlannedRun>& runs,
    std::vector<std::string>* damaged = nullptr);

/// The lines of these runs in each journal that has any, by the journal's path below the folder.
std::map<std::filesystem::path, std::string> journal_excerpts(const std::filesystem::path& folder,
                                                              const std::vector<PlannedRun>& runs);

/// Appends to the journal of a shard, which the caller has locked. Not for several threads at once.
class JournalWriter {
 public:
  JournalWriter(const std::filesystem::path& folder, Shard shard);

  /// Once it returns, the line survives the death of the process. A power cut can lose the lines of
  /// about a second's work, since waiting for the disk each time would outlast the short runs.
  void append(std::string_view line);

  void sync();

 private:
  OpenFile file_;
  bool mid_line_ = false;  ///< the file does not end in a newline
  std::chrono::steady_clock::time_point last_sync_ = std::chrono::steady_clock::now();
};

}  // namespace ppgtr
