#include "experiments/store/report_folder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <ppgtr/error.hpp>

#include "experiments/store/folder_lock.hpp"
#include "experiments/store/manifest.hpp"
#include "experiments/store/provenance.hpp"

namespace ppgtr {
namespace {

bool is_among_sources(const std::filesystem::path& path,
                      const std::vector<std::filesystem::path>& sources) {
  return std::ranges::any_of(sources, [&](const std::filesystem::path& source) {
    std::error_code ignored;
    return equivalent(source, path, ignored) ||
           (is_directory(source) && kind_of_folder(source) != FolderKind::kStudy &&
            equivalent(source / "runs.csv", path, ignored));
  });
}

void refuse_sources_among_tables(const std::filesystem::path& folder,
                                 const std::vector<std::filesystem::path>& sources) {
  if (!is_directory(folder / "tables")) return;
  for (const auto& table : std::filesystem::directory_iterator(folder / "tables")) {
    if (!is_among_sources(table.path(), sources)) continue;
    throw InputError(fmt::format(
        "{} is a source of this report, which would write its own tables there; give --out another "
        "folder",
        table.path().string()));
  }
}

}  // namespace

ReportFolder::ReportFolder(const std::filesystem::path& folder,
                           const std::vector<std::filesystem::path>& sources)
    : lock_(std::make_unique<FolderLock>(folder)),
      runs_csv_is_a_source_(is_among_sources(folder / "runs.csv", sources)) {
  const FolderLock::Gate gate(*lock_);
  lock_->take(Shard{});
  refuse_sources_among_tables(folder, sources);
  if (kind_of_folder(folder) != FolderKind::kStudy) {
    write_report_manifest(folder, this_program(), sources);
  } else if (!is_among_sources(folder, sources)) {
    throw InputError(
        fmt::format("{} holds a study that is not part of this report; give --out another folder",
                    folder.string()));
  }
}

ReportFolder::~ReportFolder() = default;

}  // namespace ppgtr
