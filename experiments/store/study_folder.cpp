#include "experiments/store/study_folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>
#include <utility>

#include <ppgtr/error.hpp>

#include "experiments/records/runs_csv.hpp"
#include "experiments/store/earlier.hpp"
#include "experiments/store/load.hpp"

namespace ppgtr {
namespace {

std::optional<Manifest> earlier_manifest(const std::filesystem::path& folder) {
  if (kind_of_folder(folder) != FolderKind::kStudy) return std::nullopt;
  try {
    return read_manifest(folder);
  } catch (const InputError&) {
    return std::nullopt;  // damaged, and about to be replaced
  }
}

std::string describe_change(const Manifest& earlier, const Manifest& later) {
  if (earlier.program.sha256 != later.program.sha256) return "another build of ppgtr";
  if (fingerprint(earlier.plan) != fingerprint(later.plan)) return "other settings";
  return {};
}

}  // namespace

StudyFolder::StudyFolder(std::filesystem::path folder, const StudyPlan& plan, Shard shard,
                         const ProgramFacts& program, const ReportRemover& remove_report)
    : folder_(std::move(folder)), lock_(folder_) {
  const FolderLock::Gate gate(lock_);
  lock_.take(shard);

  Manifest manifest{program, {}, shard.count, plan};
  const std::optional<Manifest> earlier = earlier_manifest(folder_);
  if (earlier) {
    change_ = describe_change(*earlier, manifest);
    if (earlier->program.sha256 == program.sha256) manifest.invocations = earlier->invocations;
    if ((!change_.empty() || earlier->shards != shard.count) && lock_.used_by_others()) {
      throw InputError(fmt::format(
          "{} is in use by shards with {}; wait for them to end, or give --out another folder",
          folder_.string(), change_.empty() ? "another N" : change_));
    }
  }
  find_pending(manifest, shard);

  const bool another_study = !earlier || !change_.empty();
  if (another_study) {
    earlier_ = keep_as_earlier(folder_, earlier);
    if (!earlier && !earlier_.empty()) {
      change_ = kind_of_folder(folder_) == FolderKind::kReport
                    ? "`ppgtr report`"
                    : "a study whose manifest is damaged";
    }
    remove_nested_results(folder_);
  }
  // First, so that no crash leaves a report beside a manifest that it does not belong to.
  if (another_study || !pending_.empty()) {
    if (remove_report) remove_report(folder_, another_study);
    remove(folder_ / "runs.csv");
  }
  if (!pending_.empty() || manifest.invocations.empty()) {
    manifest.invocations.push_back(this_invocation(shard));
  }
  write_manifest(folder_, manifest);
  journal_.emplace(folder_, shard);
}

void StudyFolder::find_pending(const Manifest& manifest, Shard shard) {
  std::vector<PlannedRun> runs = planned_runs(manifest.plan, manifest.program.sha256);
  std::unordered_set<std::size_t> turns;
  std::erase_if(runs, [&](const PlannedRun& run) {
    return shard_of(run.turn, shard.count) != shard.index || !turns.insert(run.turn).second;
  });
  const auto stored = read_records(folder_, runs);
  // An error may have passed, such as a lack of memory, so those runs are tried again.
  reused_ = std::erase_if(runs, [&](const PlannedRun& run) {
    const auto found = stored.find(run.key);
    return found != stored.end() && found->second.status != kErrorStatus;
  });
  std::ranges::sort(runs, {}, &PlannedRun::turn);
  pending_ = std::move(runs);
}

void StudyFolder::store(const PlannedRun& run, const RunRecord& record) {
  const std::string line = format_record(run.key, record);
  const std::lock_guard guard(journal_mutex_);
  journal_->append(line);
}

ResultSet StudyFolder::publish() {
  journal_->sync();
  const FolderLock::Gate gate(lock_);
  ResultSet results = load_results({folder_});
  write_runs_csv(folder_, results);
  return results;
}

}  // namespace ppgtr
