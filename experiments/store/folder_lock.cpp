#include "experiments/store/folder_lock.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>
#include <cerrno>

#include <ppgtr/error.hpp>

#include "experiments/store/manifest.hpp"

namespace ppgtr {
namespace {

constexpr off_t kToTheEnd = 0;

#ifdef F_OFD_SETLK
constexpr int kTestLock = F_OFD_GETLK, kTryLock = F_OFD_SETLK, kAwaitLock = F_OFD_SETLKW;
#else
// These belong to the process, so they do not keep its own threads out of each other's folders.
constexpr int kTestLock = F_GETLK, kTryLock = F_SETLK, kAwaitLock = F_SETLKW;
#endif

struct flock byte_range(short type, off_t first, off_t length) {
  struct flock range{};
  range.l_type = type;
  range.l_whence = SEEK_SET;
  range.l_start = first;
  range.l_len = length;
  return range;
}

/// Whether the folder has no more than a process leaves that dies before it writes the manifest.
bool is_unused(const std::filesystem::path& folder) {
  const std::string draft = std::string(kManifestFile).append(kDraftSuffix);
  return std::ranges::all_of(std::filesystem::directory_iterator(folder), [&](const auto& entry) {
    const std::string name = entry.path().filename().string();
    return name == kLockFile || name == draft || name == "lost+found";
  });
}

std::filesystem::path claimed(const std::filesystem::path& folder) {
  if (folder.empty()) throw InputError("the name of the output folder is empty");
  std::error_code fault;
  std::filesystem::create_directories(folder, fault);
  if (std::error_code ignored; !std::filesystem::is_directory(folder, ignored)) {
    throw InputError(
        fmt::format("cannot use {} as a folder: {}", folder.string(), fault.message()));
  }
  // In this order, since a shard that starts at the same moment writes its manifest first.
  if (!is_unused(folder) && kind_of_folder(folder) == FolderKind::kForeign) {
    throw InputError(fmt::format(
        "{} is not empty and is not a result folder of ppgtr, so it is left alone; give --out a "
        "new or empty folder",
        folder.string()));
  }
  return folder;
}

}  // namespace

FolderLock::FolderLock(const std::filesystem::path& folder)
    : folder_(claimed(folder)), file_(folder / kLockFile, O_RDWR | O_CREAT) {}

bool FolderLock::used_by_others() const {
  struct flock range = byte_range(F_WRLCK, 1, kToTheEnd);
  if (::fcntl(file_.descriptor(), kTestLock, &range) != 0) throw file_.failure("lock");
  return range.l_type != F_UNLCK;
}

void FolderLock::take(Shard shard) const {
  struct flock range = byte_range(F_WRLCK, shard.index, shard.whole() ? kToTheEnd : 1);
  if (::fcntl(file_.descriptor(), kTryLock, &range) == 0) return;
  if (errno != EAGAIN && errno != EACCES) throw file_.failure("lock");
  throw InputError(fmt::format(
      "{}{} is in use by another ppgtr process; wait for it to end, or give --out another folder",
      shard.whole() ? "" : "shard " + shard.name() + " of ", folder_.string()));
}

FolderLock::Gate::Gate(const FolderLock& lock) : lock_(lock) {
  struct flock range = byte_range(F_WRLCK, 0, 1);
  while (::fcntl(lock_.file_.descriptor(), kAwaitLock, &range) != 0) {
    if (errno != EINTR) throw lock_.file_.failure("lock");
  }
}

FolderLock::Gate::~Gate() {
  struct flock range = byte_range(F_UNLCK, 0, 1);
  ::fcntl(lock_.file_.descriptor(), kTryLock, &range);
}

}  // namespace ppgtr
