#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <ppgtr/status.hpp>

namespace ppgtr {

class Problem;

/// One solve, with everything in text so that each precision reads its numbers for itself.
struct RunSettings {
  std::string regularizer = "l1";  ///< the problem's bounds are added to it
  std::string solver = "auto";
  std::map<std::string, std::string> options{};  ///< by the names of `kNamedOptions`
  std::string precision = "double";              ///< a `Precision`, or "auto"
  /// The run stops at the smallest, and notes when it first met each.
  std::vector<std::string> tolerances{"1e-6"};
  long max_iterations = 10000;
  double time_limit = 0;             ///< in seconds; 0 for none
  std::vector<std::string> start{};  ///< empty for the problem's own start point
  bool measure_hessian = false;      ///< fill `Progress::hessian_norm`, at some cost
};

/// A run on reaching the iterate x_k.
struct Progress {
  long iteration = 0;
  double objective = 0;
  double stationarity = 0;
  double radius = 0;
  double hessian_norm = 0;  ///< |H| of the step that led here, if measured
  Counts counts;
  double seconds = 0;
};

struct RunOutcome {
  Status status = Status::kIterationLimit;
  std::string message;
  std::vector<std::string> notices;
  std::string solver;     ///< the one that ran, never "auto"
  std::string precision;  ///< the one that it ended in
  long iterations = 0;
  std::vector<std::string> x;
  std::string objective;
  std::string stationarity;
  Counts counts;
  double seconds = 0;
  /// For each of the tolerances, the first iterate that met it: the paper's K is its `iteration`.
  std::vector<std::optional<Progress>> reached;
};

/// Sees x_0 and every later iterate. Returning false stops the run.
using ProgressCallback = std::function<bool(const Progress&)>;

/// Throws `InputError` for settings that no problem could run with.
void check_settings(const RunSettings& settings);

/// Every named option, with the value that these settings give it.
std::map<std::string, std::string> resolved_options(const RunSettings& settings);

/// Solves the problem. Runs share no state, so that any number may go on at once.
RunOutcome run(const Problem& problem, const RunSettings& settings,
               const ProgressCallback& callback = {});

}  // namespace ppgtr
