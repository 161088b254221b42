#include "experiments/store/earlier.hpp"

#include <fcntl.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <memory>
#include <set>
#include <string>

#include "experiments/store/folder_lock.hpp"
#include "experiments/store/journal.hpp"
#include "support/files.hpp"

namespace ppgtr {
namespace {

/// The content of files, by their path below a folder.
using FileContents = std::map<std::filesystem::path, std::string>;

constexpr std::string_view kEarlierFolder = "earlier";
/// The second study of `reproduce`: a result folder of its own, and a table beside it.
constexpr std::string_view kNestedResults = "closest-reading";
constexpr std::string_view kNestedTable = "closest-reading.csv";

/// What commands write into a result folder, besides its manifest, records and runs.csv. Anything
/// else is the user's, and stays where it is.
constexpr std::array<std::string_view, 7> kDrawnEntries{
    "report.html", "claims.json",  "complexity.json", "figures",
    "tables",      kNestedResults, kNestedTable};

void add_entry(const std::filesystem::path& folder, std::string_view name, FileContents& files) {
  const std::filesystem::path entry = folder / name;
  if (is_regular_file(entry)) files[name] = read_bytes(entry);
  if (!is_directory(entry)) return;
  for (const auto& inner : std::filesystem::recursive_directory_iterator(entry)) {
    const std::filesystem::path& file = inner.path();
    if (!inner.is_regular_file() || file.filename() == kLockFile) continue;
    files[name / file.lexically_relative(entry)] = read_bytes(file);
  }
}

FileContents results_in(const std::filesystem::path& folder,
                        const std::optional<Manifest>& manifest) {
  FileContents files;
  for (const std::string_view name : kDrawnEntries) add_entry(folder, name, files);
  if (manifest) {
    // The journals also hold the records of still earlier studies, which have their own copies.
    files.merge(journal_excerpts(folder, planned_runs(manifest->plan, manifest->program.sha256)));
    if (files.empty()) return files;
  } else {
    add_entry(folder, kRecordsFolder, files);
  }
  add_entry(folder, "runs.csv", files);
  if (!files.empty()) add_entry(folder, kManifestFile, files);
  return files;
}

/// The greatest N of `parent`/N, or 0.
long last_number(const std::filesystem::path& parent) {
  long last = 0;
  for (const auto& entry : std::filesystem::directory_iterator(parent)) {
    const std::string name = entry.path().filename().string();
    int number = 0;
    const auto [stop, fault] = std::from_chars(name.data(), name.data() + name.size(), number);
    if (fault == std::errc() && stop == std::to_address(name.end())) {
      last = std::max<long>(last, number);
    }
  }
  return last;
}

bool holds(const std::filesystem::path& folder, const FileContents& files) {
  return std::ranges::all_of(files, [&](const auto& file) {
    return is_regular_file(folder / file.first) && read_bytes(folder / file.first) == file.second;
  });
}

void write_durably(const std::filesystem::path& folder, const FileContents& files) {
  std::set<std::filesystem::path> folders{folder};
  for (const auto& [name, content] : files) {
    make_folder((folder / name).parent_path());
    for (auto above = name.parent_path(); !above.empty(); above = above.parent_path()) {
      folders.insert(folder / above);
    }
    const OpenFile copy(folder / name, O_WRONLY | O_CREAT | O_EXCL);
    copy.write(content);
    copy.sync();
  }
  for (const std::filesystem::path& each : folders) OpenFile(each, O_RDONLY).sync();
}

std::filesystem::path draft_of(const std::filesystem::path& path) {
  return path.string().append(kDraftSuffix);
}

}  // namespace

std::filesystem::path keep_as_earlier(const std::filesystem::path& folder,
                                      const std::optional<Manifest>& manifest) {
  const FileContents files = results_in(folder, manifest);
  if (files.empty()) return {};

  const std::filesystem::path parent = folder / kEarlierFolder;
  make_folder(parent);
  const long last = last_number(parent);
  if (std::filesystem::path kept = parent / std::to_string(last); holds(kept, files)) return kept;

  std::filesystem::path kept = parent / std::to_string(last + 1);
  const std::filesystem::path draft = draft_of(kept);
  remove_all(draft);
  try {
    write_durably(draft, files);
  } catch (const std::exception&) {
    std::error_code ignored;
    remove_all(draft, ignored);
    throw;
  }
  rename(draft, kept);
  OpenFile(parent, O_RDONLY).sync();
  OpenFile(folder, O_RDONLY).sync();
  return kept;
}

void remove_nested_results(const std::filesystem::path& folder) {
  remove(folder / kNestedTable);
  // Renamed first, since half a result folder would pass for someone else's and be refused.
  const std::filesystem::path nested = folder / kNestedResults;
  remove_all(draft_of(nested));
  if (!exists(nested)) return;
  rename(nested, draft_of(nested));
  remove_all(draft_of(nested));
}

}  // namespace ppgtr
