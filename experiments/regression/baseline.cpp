#include "experiments/regression/baseline.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

#include <ppgtr/error.hpp>

#include "experiments/regression/run_change.hpp"
#include "experiments/store/folder_lock.hpp"
#include "experiments/store/journal.hpp"
#include "experiments/store/provenance.hpp"
#include "experiments/study/runner.hpp"
#include "support/files.hpp"
#include "support/workers.hpp"

namespace ppgtr {
namespace {

/// In place of the program's hash. A run then keeps its key from one baseline to the next, and no
/// study takes a shortened record for its own.
constexpr std::string_view kBaselineProgram = "not kept in a baseline";

double to_digits(double value, int digits) {
  return std::strtod(fmt::format("{:.{}g}", value, digits).c_str(), nullptr);
}

void shorten(Progress& point) {
  point.objective = to_digits(point.objective, 13);
  point.radius = to_digits(point.radius, 13);
  point.stationarity = to_digits(point.stationarity, 2);
  point.seconds = 0;
}

RunRecord shortened(RunRecord record) {
  std::erase_if(record.history, [](const Progress& at) { return at.iteration > kEarlyIterations; });
  for (Progress& point : record.history) shorten(point);
  for (Milestone& milestone : record.milestones) {
    if (milestone.reached) shorten(*milestone.reached);
  }
  if (record.status != name_of(Status::kConverged)) record.x.clear();
  for (std::string& entry : record.x) {
    entry = fmt::format("{:.6g}", std::strtod(entry.c_str(), nullptr));
  }
  record.message.clear();
  record.seconds = 0;
  return record;
}

void refuse_other_results(const std::filesystem::path& folder) {
  const FolderKind kind = kind_of_folder(folder);
  if (kind == FolderKind::kForeign) return;  // empty, since the lock refuses any other
  if (kind == FolderKind::kStudy && read_manifest(folder).program.sha256 == kBaselineProgram)
    return;
  throw InputError(folder.string() +
                   " holds results that are no baseline; give --out another folder");
}

}  // namespace

std::size_t renew_baseline(const PreparedStudy& study, const std::filesystem::path& folder,
                           int jobs) {
  const FolderLock lock(folder);
  lock.take(Shard{});
  refuse_other_results(folder);

  Manifest manifest{this_program(), {this_invocation(Shard{})}, 1, study.plan};
  manifest.program.sha256 = kBaselineProgram;
  manifest.plan.notes.emplace_back(
      "A baseline keeps no times, and only each run's first iterates.");
  const std::vector<PlannedRun> runs = planned_runs(manifest.plan, manifest.program.sha256);
  std::vector<std::string> lines(runs.size());
  for_each_index(runs.size(), jobs, [&](std::size_t i) {
    const RunRecord record = record_of(study, runs[i]);
    if (record.status == kErrorStatus) {
      throw InputError(fmt::format("{} on {} failed, so the baseline is unchanged: {}",
                                   record.solver, record.problem, record.message));
    }
    lines[i] = format_record(runs[i].key, shortened(record));
  });

  std::string journal;
  for (const std::string& line : lines) journal += line;
  write_manifest(folder, manifest);
  std::filesystem::create_directories(folder / kRecordsFolder);
  replace_file(journal_file(folder, Shard{}), journal);
  return runs.size();
}

}  // namespace ppgtr
