#pragma once

#include <functional>

#include "experiments/store/study_folder.hpp"
#include "experiments/study/selection.hpp"
#include "problems/solving/run.hpp"
#include "support/progress_meter.hpp"

namespace ppgtr {

using SolveFunction =
    std::function<RunOutcome(const Problem&, const RunSettings&, const ProgressCallback&)>;

struct RunnerOptions {
  int jobs = 0;  ///< 0 for all cores
  ProgressStream progress;
  /// Asked at every iteration, from any thread. Once it is true, the runs under way are dropped.
  std::function<bool()> interrupted = [] { return false; };
  SolveFunction solve = run;
};

/// Makes one run, and stores nothing.
RunRecord record_of(const PreparedStudy& study, const PlannedRun& planned);

/// Makes the folder's pending runs, and stores each as it ends. A run that throws becomes a record
/// with the status "error". Throws if a record cannot be stored, and passes on what a user's own
/// part throws, unless that is an `InputError` or a lack of memory.
void run_pending(const PreparedStudy& study, StudyFolder& folder, const RunnerOptions& options);

}  // namespace ppgtr
