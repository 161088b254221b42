#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/jobs_option.hpp"
#include "cli/problem_arguments.hpp"
#include "cli/solver_options.hpp"
#include "cli/suite.hpp"
#include "theory_checks/output/results.hpp"

namespace ppgtr::cli {
namespace {

struct AuditArguments {
  std::vector<std::string> names;
  std::vector<std::string> parameters;
  std::string sif_folder;
  std::vector<std::string> options;
  theory::AuditSettings settings;
  int jobs = 0;
  bool json = false;
};

int run_audit(AuditArguments& arguments) {
  arguments.settings.options = parse_solver_options(arguments.options);
  std::vector<ProblemRequest> problems;
  problems.reserve(arguments.names.size());
  for (const std::string& name : arguments.names) {
    problems.push_back({.name = name,
                        .parameters = parse_parameters(arguments.parameters),
                        .sif_folder = arguments.sif_folder});
  }
  if (problems.empty()) problems = theory::available_problems(arguments.sif_folder);
  const std::vector<theory::AuditedRun> runs =
      theory::audit_problems(problems, arguments.settings, arguments.jobs);
  fmt::print("{}", arguments.json ? theory::audit_json(runs, arguments.settings)
                                  : theory::audit_lines(runs, !arguments.names.empty()));
  const bool clean =
      std::ranges::all_of(runs, [](const auto& run) { return run.findings.clean(); });
  return clean ? kExitDone : kExitNegative;
}

Action define_audit(CLI::App& app, const Suite& suite) {
  const auto arguments = std::make_shared<AuditArguments>();
  theory::AuditSettings& settings = arguments->settings;
  settings.parts = suite.parts();
  app.add_option("PROBLEM", arguments->names,
                 "Names or SIF files; by default the paper's problems");
  app.add_option("--solver", settings.solvers, "A solver to audit. May repeat")
      ->type_name("S")
      ->allow_extra_args(false)
      ->capture_default_str();
  app.add_option("--h", settings.regularizer, "The regulariser")
      ->type_name("H")
      ->capture_default_str();
  app.add_option("--tol", settings.tolerance, "Stop a run once pi(x, 1) is at most this")
      ->type_name("T")
      ->capture_default_str();
  app.add_option("--max-iterations", settings.max_iterations, "The limit on each run's iterations")
      ->type_name("K")
      ->capture_default_str();
  declare_solver_options(app, arguments->options);
  declare_parameters(app, arguments->parameters);
  declare_sif_folder(app, arguments->sif_folder);
  app.add_flag("--json", arguments->json, "Print the results, with every run, as JSON");
  declare_jobs(app, arguments->jobs);
  return [arguments] { return run_audit(*arguments); };
}

const Registration kAuditCommand({"audit", 101,
                                  "Measure Assumption 3.3 and check Lemma 4.1 on real runs",
                                  "ppgtr audit\n"
                                  "ppgtr audit ROSENBR BEALE --solver ppg-50 --solver ppg-safe-50",
                                  define_audit});

}  // namespace
}  // namespace ppgtr::cli
