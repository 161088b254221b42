#include "theory_checks/audit/audit_problems.hpp"

#include <algorithm>
#include <cstddef>

#include <ppgtr/require.hpp>

#include "problems/objective.hpp"
#include "support/tasks.hpp"
#include "theory_checks/audit/audit.hpp"

namespace ppgtr::theory {
namespace {

AuditedRun audit_run(const Problem& problem, const std::string& solver,
                     const AuditSettings& settings) {
  const AnyRegularizer<double> h = regularizer_of<double>(problem, settings.regularizer);
  Audit audit(h, solver.starts_with("ppg"));
  const Result<double> result = minimize_problem<double>(problem, h, start_of<double>(problem),
                                                         {.solver = solver,
                                                          .tolerance = settings.tolerance,
                                                          .max_iterations = settings.max_iterations,
                                                          .callbacks = audit.callbacks()});
  return {problem.name(), solver, std::string(name_of(result.status)), audit.findings()};
}

}  // namespace

std::vector<ProblemRequest> available_problems(const std::filesystem::path& sif_folder) {
  const std::vector<std::string> files =
      sif_folder.empty() ? std::vector<std::string>() : sif_problem_names(sif_folder);
  std::vector<ProblemRequest> requests;
  for (const PaperProblem& problem : paper_problems()) {
    if (problem.built_in || std::ranges::binary_search(files, problem.name)) {
      requests.push_back({.name = problem.name, .sif_folder = sif_folder});
    }
  }
  return requests;
}

std::vector<AuditedRun> audit_problems(const std::vector<ProblemRequest>& problems,
                                       const AuditSettings& settings, int jobs) {
  check_regularizer(settings.regularizer);
  const std::size_t solvers = settings.solvers.size();
  std::vector<AuditedRun> runs(problems.size() * solvers);
  run_tasks(problems.size(), jobs, "problems", [&](std::size_t i) {
    const Problem problem = load_problem(problems[i]);
    require(static_cast<Index>(problem.dimension()) <= Audit::kLargestDimension,
            "the dimension of " + problem.name(), problem.dimension(), "at most 1000 for an audit");
    for (std::size_t j = 0; j < solvers; ++j) {
      runs[i * solvers + j] = audit_run(problem, settings.solvers[j], settings);
    }
  });
  return runs;
}

}  // namespace ppgtr::theory
