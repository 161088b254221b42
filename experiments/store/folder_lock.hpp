#pragma once

#include <filesystem>
#include <string_view>

#include "experiments/store/shard.hpp"
#include "support/files.hpp"

namespace ppgtr {

inline constexpr std::string_view kLockFile = ".lock";

/// Keeps processes out of each other's way in a result folder. The locks are on bytes of one file:
/// byte I stands for shard I, and byte 0 for the files that shards share. The kernel drops them
/// however a process dies, so none is ever stale.
class FolderLock {
 public:
  /// While it lives, no other process changes the shared files or joins the folder.
  class Gate {
   public:
    explicit Gate(const FolderLock& lock);
    Gate(const Gate&) = delete;
    Gate& operator=(const Gate&) = delete;
    ~Gate();

   private:
    const FolderLock& lock_;
  };

  /// Creates the folder if need be. Throws `InputError`, having written nothing, if it is neither
  /// empty nor ours.
  explicit FolderLock(const std::filesystem::path& folder);

  bool used_by_others() const;

  /// Takes a shard for the life of this object; the whole study excludes every shard. Throws
  /// `InputError` if another process has it.
  void take(Shard shard) const;

 private:
  std::filesystem::path folder_;
  OpenFile file_;
};

}  // namespace ppgtr
