#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "experiments/store/plan.hpp"

namespace ppgtr {

inline constexpr std::string_view kManifestFile = "manifest.json";

/// The program that made a folder's records.
struct ProgramFacts {
  std::string version;
  std::string commit;
  std::string compiler;
  std::string flags;
  std::string sha256;  ///< of the binary, which holds the built-in problems too
};

/// One process that added records.
struct Invocation {
  std::string started;  ///< in UTC
  std::string shard;
  std::string cpu;
  std::string system;
};

struct Manifest {
  ProgramFacts program;
  std::vector<Invocation> invocations;
  long shards = 1;
  StudyPlan plan;
};

enum class FolderKind {
  kForeign,
  kStudy,   ///< has records
  kReport,  ///< has only what `report` drew from other folders
};

/// Throws `InputError` for a folder of a newer format.
FolderKind kind_of_folder(const std::filesystem::path& folder);

/// Of a study's folder. Throws `InputError` if it is damaged.
Manifest read_manifest(const std::filesystem::path& folder);

void write_manifest(const std::filesystem::path& folder, const Manifest& manifest);

void write_report_manifest(const std::filesystem::path& folder, const ProgramFacts& program,
                           const std::vector<std::filesystem::path>& sources);

}  // namespace ppgtr
