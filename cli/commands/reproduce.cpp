#include <fmt/format.h>

#include <memory>
#include <string>

#include "cli/command.hpp"
#include "cli/jobs_option.hpp"
#include "cli/problem_arguments.hpp"
#include "cli/study_arguments.hpp"
#include "experiments/report/report.hpp"
#include "theory_checks/suite.hpp"

namespace ppgtr::cli {
namespace {

int run_reproduce(const StudyArguments& arguments) {
  const FinishedStudy finished = arguments.carry_out(shipped_study("paper"));
  fmt::print(stderr, "Checking the paper's statements\n");
  const theory::SuiteOutcome checks = theory::run_suite(arguments.out, arguments.jobs);
  fmt::print(stderr, "Drawing the figures\n");
  const std::string report = write_report(finished.results, arguments.out);
  fmt::print("{}\n{}", checks.summary, report);
  // Section 5's verdicts are findings, with no recorded answer to differ from.
  return checks.as_recorded ? kExitDone : kExitNegative;
}

Action define_reproduce(CLI::App& app) {
  const auto arguments = std::make_shared<StudyArguments>();
  arguments->out = "results";
  app.add_option("--out", arguments->out, "The result folder; runs stored there are not repeated")
      ->type_name("DIR")
      ->capture_default_str();
  declare_sif_folder(app, arguments->sif_folder);
  declare_jobs(app, arguments->jobs);
  return [arguments] { return run_reproduce(*arguments); };
}

const Registration kReproduceCommand(
    {"reproduce", 10, "Run the paper's experiment, check its statements, and write the report",
     "ppgtr reproduce\n"
     "ppgtr reproduce --sif-dir ~/cutest/sif --out all-154",
     define_reproduce});

}  // namespace
}  // namespace ppgtr::cli
