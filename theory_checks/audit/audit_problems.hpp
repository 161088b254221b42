#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "problems/catalog.hpp"
#include "theory_checks/audit/findings.hpp"

namespace ppgtr::theory {

struct AuditSettings {
  std::vector<std::string> solvers{"ppg-15", "spg-15", "ppg-safe-15", "ncg-50", "newton"};
  std::string regularizer = "l1";
  double tolerance = 1e-6;
  long max_iterations = 1000;
};

struct AuditedRun {
  std::string problem, solver, status;
  AuditFindings findings;
};

/// The paper's problems that are built in, and those of the others that `sif_folder` has.
std::vector<ProblemRequest> available_problems(const std::filesystem::path& sif_folder);

/// Runs each solver on each problem under an `Audit`, on up to `jobs` threads (0: all cores).
std::vector<AuditedRun> audit_problems(const std::vector<ProblemRequest>& problems,
                                       const AuditSettings& settings, int jobs);

}  // namespace ppgtr::theory
