#include "cli/study_arguments.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <iostream>
#include <utility>

#include <ppgtr/error.hpp>

#include "experiments/study/runner.hpp"
#include "support/interruption.hpp"

namespace ppgtr::cli {
namespace {

void announce_study(const StudyPlan& plan, const StudyFolder& folder, Shard shard) {
  const std::string part = shard.whole() ? "" : ", shard " + shard.name();
  const std::string stored =
      folder.reused() == 0 ? "" : fmt::format(", {} already stored", folder.reused());
  fmt::print(stderr, "{}{}: {} problems, {} runs to make{}\n", plan.title, part,
             plan.problems.size(), folder.pending().size(), stored);
  if (!folder.change().empty() && !folder.pending().empty()) {
    fmt::print(stderr, "{} had runs from {}; those that differ are made again.\n",
               folder.path().string(), folder.change());
  }
  if (!plan.unavailable_problems.empty() && shard.index == 1) {
    fmt::print(stderr, "Left out, for want of their SIF files (--sif-dir): {}\n",
               listed(plan.unavailable_problems));
  }
}

}  // namespace

FinishedStudy StudyArguments::carry_out(const Study& study, Shard shard) const {
  const PreparedStudy prepared = prepare_study(study, sif_folder, jobs);
  const Interruption interruption;
  auto folder = std::make_unique<StudyFolder>(out, prepared.plan, shard);
  announce_study(prepared.plan, *folder, shard);
  run_pending(prepared, *folder,
              {.jobs = jobs,
               // The bars of several shards would overwrite each other.
               .progress = {&std::cerr, shard.whole() && isatty(STDERR_FILENO) != 0},
               .interrupted = Interruption::requested});
  ResultSet results = folder->publish();
  if (Interruption::requested()) {
    fmt::print(stderr, "Interrupted with {} of {} runs stored in {}. The same command resumes.\n",
               results.runs.size(), results.expected_runs(), out);
    Interruption::end_process();
  }
  return {std::move(folder), std::move(results)};
}

}  // namespace ppgtr::cli
