#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "experiments/records/result_set.hpp"
#include "experiments/store/folder_lock.hpp"
#include "experiments/store/journal.hpp"
#include "experiments/store/manifest.hpp"
#include "experiments/store/provenance.hpp"

namespace ppgtr {

/// Removes what was drawn from a folder's records. If they were those of another study, it removes
/// the results of the theorem checks too.
using ReportRemover = std::function<void(const std::filesystem::path&, bool of_another_study)>;

/// A result folder, open for one study or one shard of it.
class StudyFolder {
 public:
  /// Locks the shard, keeps any other results in `earlier/N`, removes runs.csv and the report if
  /// they are about to be out of date, and writes the manifest.
  /// Throws `InputError` if the folder is not ours, or another process is in the way.
  StudyFolder(std::filesystem::path folder, const StudyPlan& plan, Shard shard = {},
              const ProgramFacts& program = this_program(),
              const ReportRemover& remove_report = {});

  const std::filesystem::path& path() const { return folder_; }

  /// The shard's runs that have no record, or that of an error, in the order of work.
  const std::vector<PlannedRun>& pending() const { return pending_; }
  /// How many of its runs were stored before.
  std::size_t reused() const { return reused_; }
  /// Why records that the folder had do not count; empty if they all do.
  const std::string& change() const { return change_; }
  /// Where the results that the folder had are kept; empty if there were none, or on a resume.
  const std::filesystem::path& earlier() const { return earlier_; }

  /// May be called from several threads.
  void store(const PlannedRun& run, const RunRecord& record);

  /// Writes runs.csv from all that the folder has now, other shards' records too, and returns it.
  ResultSet publish();

 private:
  void find_pending(const Manifest& manifest, Shard shard);

  std::filesystem::path folder_;
  FolderLock lock_;
  std::vector<PlannedRun> pending_;
  std::size_t reused_ = 0;
  std::string change_;
  std::filesystem::path earlier_;
  std::mutex journal_mutex_;
  std::optional<JournalWriter> journal_;
};

}  // namespace ppgtr
