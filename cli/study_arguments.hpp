#pragma once

#include <string>

#include "experiments/study/run_study.hpp"

namespace ppgtr::cli {

/// What the commands that run a study share.
struct StudyArguments {
  std::string out;
  std::string sif_folder;
  int jobs = 0;

  /// `run_study`, with progress on standard error. After Ctrl-C it says how to resume, and ends the
  /// process.
  FinishedStudy carry_out(const Study& study, Shard shard = {}, bool report = false) const;
};

}  // namespace ppgtr::cli
