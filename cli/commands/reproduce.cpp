#include <fmt/format.h>

#include <cstdlib>
#include <filesystem>
#include <memory>
#include <string>

#include "cli/command.hpp"
#include "cli/jobs_option.hpp"
#include "cli/problem_arguments.hpp"
#include "cli/study_arguments.hpp"
#include "cli/suite.hpp"
#include "experiments/records/names.hpp"
#include "experiments/report/report.hpp"
#include "experiments/store/program_file.hpp"
#include "experiments/study/closest_reading.hpp"
#include "support/precision.hpp"
#include "support/text/strings.hpp"
#include "theory_checks/suite.hpp"

namespace ppgtr::cli {
namespace {

struct ReproduceArguments {
  StudyArguments study;
  std::string precision = "50";
};

/// What to type in this folder to run this program: its name if the PATH has it, or else its path.
std::string program_as_typed() {
  std::error_code fault;
  const std::filesystem::path program = std::filesystem::canonical(program_file(), fault);
  if (fault) return "ppgtr";
  const char* folders = std::getenv("PATH");
  for (std::string_view rest = folders == nullptr ? "" : folders; !rest.empty();) {
    const std::filesystem::path found = text::take_until(rest, ':') / program.filename();
    if (std::filesystem::equivalent(found, program, fault)) return program.filename().string();
  }
  const std::string below = std::filesystem::proximate(program, fault).string();
  return fault || below.starts_with("..") ? program.string() : "./" + below;
}

int run_reproduce(const ReproduceArguments& arguments, const Suite& suite) {
  const Precision precision = parse_precision(arguments.precision);
  const StudyArguments& study = arguments.study;
  const FinishedStudy finished = study.carry_out(shipped_study("paper"));
  StudyArguments beside = study;
  beside.out = (std::filesystem::path(study.out) / kClosestReading).string();
  beside.carry_out(closest_reading_study());

  fmt::print(stderr, "Checking the paper's claims\n");
  const theory::SuiteOutcome checks =
      theory::run_suite(study.out, study.jobs, precision, &suite.claims());
  fmt::print(stderr, "Drawing the figures\n");
  ReportOptions options;
  options.command =
      fmt::format("{} reproduce --out {}", shell_word(program_as_typed()), shell_word(study.out));
  if (precision != Precision::kDigits50) options.command += " --precision " + arguments.precision;
  const std::string report = write_report(finished.results, study.out, options);
  fmt::print("{}\n{}", checks.summary, report);
  // Section 5's assessments are findings, with no recorded answer to differ from.
  return checks.as_recorded ? kExitDone : kExitNegative;
}

Action define_reproduce(CLI::App& app, const Suite& suite) {
  const auto arguments = std::make_shared<ReproduceArguments>();
  arguments->study.out = "results";
  app.add_option("--out", arguments->study.out,
                 "The result folder; runs stored there are not repeated")
      ->type_name("DIR")
      ->capture_default_str();
  app.add_option("--precision", arguments->precision,
                 "Of the checks of the claims: " + listed(kPrecisionNames) +
                     ". The experiment runs in double")
      ->type_name("P")
      ->capture_default_str();
  declare_sif_folder(app, arguments->study.sif_folder);
  declare_jobs(app, arguments->study.jobs);
  return [arguments, &suite] { return run_reproduce(*arguments, suite); };
}

const Registration kReproduceCommand(
    {"reproduce", 10, "Run the paper's experiment, check its claims, and write the report",
     "ppgtr reproduce\n"
     "ppgtr reproduce --sif-dir ~/cutest/sif --out all-154",
     define_reproduce});

}  // namespace
}  // namespace ppgtr::cli
