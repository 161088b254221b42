#include "experiments/store/report_folder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <ppgtr/error.hpp>

#include "experiments/store/folder_lock.hpp"
#include "experiments/store/manifest.hpp"
#include "experiments/store/provenance.hpp"

namespace ppgtr {

ReportFolder::ReportFolder(const std::filesystem::path& folder,
                           const std::vector<std::filesystem::path>& sources)
    : lock_(std::make_unique<FolderLock>(folder)) {
  const FolderLock::Gate gate(*lock_);
  lock_->take(Shard{});
  if (kind_of_folder(folder) != FolderKind::kStudy) {
    write_report_manifest(folder, this_program(), sources);
    return;
  }
  const auto is_the_folder = [&](const std::filesystem::path& source) {
    std::error_code ignored;
    return equivalent(source, folder, ignored);
  };
  if (std::ranges::none_of(sources, is_the_folder)) {
    throw InputError(
        fmt::format("{} holds a study that is not part of this report; give --out another folder",
                    folder.string()));
  }
}

ReportFolder::~ReportFolder() = default;

}  // namespace ppgtr
