#pragma once

#include <memory>
#include <string>

#include "experiments/records/result_set.hpp"
#include "experiments/store/study_folder.hpp"
#include "experiments/study/study.hpp"

namespace ppgtr::cli {

/// A study whose runs are stored, in a folder that is still locked.
struct FinishedStudy {
  std::unique_ptr<StudyFolder> folder;
  ResultSet results;
};

/// What the commands that run a study share.
struct StudyArguments {
  std::string out;
  std::string sif_folder;
  int jobs = 0;

  /// Runs what the folder lacks, with progress on standard error, and writes runs.csv. After Ctrl-C
  /// it says how to resume, and ends the process.
  FinishedStudy carry_out(const Study& study, Shard shard = {}) const;
};

}  // namespace ppgtr::cli
