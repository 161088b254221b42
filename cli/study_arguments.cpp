#include "cli/study_arguments.hpp"

#include <iostream>

#include "support/interruption.hpp"

namespace ppgtr::cli {

FinishedStudy StudyArguments::carry_out(const Study& study, Shard shard, bool report) const {
  // Until the folder is open there is nothing to save, so Ctrl-C may end the process at once.
  const PreparedStudy prepared = prepare_study(study, sif_folder, jobs);
  const Interruption interruption;
  FinishedStudy finished = run_study(prepared, {.out = out,
                                                .jobs = jobs,
                                                .shard = shard,
                                                .report = report,
                                                .progress = standard_progress(),
                                                .interrupted = Interruption::requested});
  if (finished.interrupted) std::cerr << finished.summary;
  if (Interruption::requested()) Interruption::end_process();
  return finished;
}

}  // namespace ppgtr::cli
