#pragma once

#include <filesystem>
#include <memory>
#include <vector>

namespace ppgtr {

class FolderLock;

/// The right to write a report on `sources` into a folder, for as long as this object lives.
class ReportFolder {
 public:
  /// Creates the folder if need be, and marks it as ours. Throws `InputError` if it holds someone
  /// else's files, or a study that is not among the sources, or a source among its tables, or if
  /// another process is using it.
  ReportFolder(const std::filesystem::path& folder,
               const std::vector<std::filesystem::path>& sources);
  ~ReportFolder();

  /// Whether the report is drawn from the folder's runs.csv. The user may have added to that file,
  /// so it must not be written.
  bool runs_csv_is_a_source() const { return runs_csv_is_a_source_; }

 private:
  std::unique_ptr<FolderLock> lock_;
  bool runs_csv_is_a_source_ = false;
};

}  // namespace ppgtr
