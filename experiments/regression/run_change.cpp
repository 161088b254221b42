#include "experiments/regression/run_change.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <utility>

#include "experiments/records/run_index.hpp"

namespace ppgtr {
namespace {

/// NaN for text that is no number, which then equals nothing and differs from nothing.
double stored_number(const std::string& text) {
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  return end == text.c_str() ? std::numeric_limits<double>::quiet_NaN() : value;
}

const Milestone& tightest_milestone(const RunRecord& run) {
  return *std::ranges::min_element(run.milestones, {}, &Milestone::tolerance);
}

std::string outcome_at(const RunRecord& run, const Milestone& milestone) {
  if (milestone.reached) return fmt::format("K = {}", milestone.reached->iteration);
  const std::string status = run.status.empty() ? "unsolved" : run.status;
  const double stationarity = stored_number(run.stationarity);
  return std::isfinite(stationarity) ? fmt::format("{}, pi = {:.1e}", status, stationarity)
                                     : status;
}

/// Rounding can send a long run anywhere, and can stall a short one just above its tolerance.
bool rounding_could_lose(long count, double tolerance, const RunRecord& after) {
  if (after.status == "error" || after.status == name_of(Status::kConverged)) return false;
  const bool stalled = after.status == name_of(Status::kStalled);
  const bool cut_short = (after.status == name_of(Status::kIterationLimit) ||
                          after.status == name_of(Status::kTimeLimit)) &&
                         after.iterations < count;
  if (count > kShortRun) return !cut_short;
  return stalled && stored_number(after.stationarity) <= 1000 * tolerance;
}

void compare_milestones(const RunRecord& before, const RunRecord& after,
                        std::vector<RunChange>& changes) {
  for (const Milestone& earlier : before.milestones) {
    const auto add = [&](ChangeKind kind, std::string now, bool beyond_rounding) {
      changes.push_back({kind, before.problem, before.solver, earlier.tolerance,
                         outcome_at(before, earlier), std::move(now), beyond_rounding});
    };
    const Milestone* later = milestone_at(after, earlier.tolerance);
    if (later == nullptr) {
      add(ChangeKind::kMissing, "no record", true);
    } else if (!earlier.reached) {
      if (later->reached) add(ChangeKind::kGained, outcome_at(after, *later), false);
    } else if (const long count = earlier.reached->iteration; !later->reached) {
      add(ChangeKind::kLost, outcome_at(after, *later),
          !rounding_could_lose(count, earlier.tolerance, after));
    } else if (later->reached->iteration != count) {
      add(ChangeKind::kIterations, outcome_at(after, *later),
          count <= kShortRun && later->reached->iteration > 5 * count + 10);
    }
  }
}

/// The largest difference of coordinates, relative to the largest coordinate or to 1.
double distance_between(const std::vector<std::string>& a, const std::vector<std::string>& b) {
  if (a.size() != b.size()) return 0;  // a CSV file has no x
  double distance = 0;
  double size = 1;
  for (std::size_t i = 0; i < a.size(); ++i) {
    distance = std::max(distance, std::abs(stored_number(a[i]) - stored_number(b[i])));
    size = std::max(size, std::abs(stored_number(a[i])));
  }
  return distance / size;
}

void compare_solutions(const RunRecord& before, const RunRecord& after,
                       std::vector<RunChange>& changes) {
  const Milestone& earlier = tightest_milestone(before);
  const Milestone& later = tightest_milestone(after);
  if (!earlier.reached || !later.reached) return;
  // Two points that both meet a tolerance can differ by about that much in F, and by more in x.
  const double tolerance = std::max({earlier.tolerance, later.tolerance, 1e-6});
  const double was = stored_number(before.objective);
  const double is = stored_number(after.objective);
  const double distance = distance_between(before.x, after.x);
  const bool other_value = std::abs(is - was) > tolerance * std::max(1.0, std::abs(was));
  if (!other_value && !(distance > std::sqrt(tolerance))) return;
  changes.push_back(
      {ChangeKind::kSolution, before.problem, before.solver, std::nullopt,
       fmt::format("F = {:.10g}", was),
       other_value ? fmt::format("F = {:.10g}", is) : fmt::format("x moved by {:.1e}", distance),
       other_value && earlier.reached->iteration <= kEarlyIterations});
}

bool agree(double a, double b) {
  return std::abs(a - b) <= 1e-11 * std::abs(a);
}

/// Whether two steps from the same iterate differ by a tenth, in decrease or in the next radius.
bool steps_differ(const Progress& from, const Progress& a, const Progress& b) {
  const double decrease = from.objective - std::min(a.objective, b.objective);
  // Near a solution, rounding alone decides whether a step is accepted.
  if (!(decrease > 1e-8 * std::abs(from.objective) && from.stationarity > 1e-3)) return false;
  return std::abs(a.objective - b.objective) > decrease / 10 ||
         std::abs(a.radius - b.radius) > std::max(a.radius, b.radius) / 10;
}

/// Rounding parts two runs gradually. A changed rule parts them at once, from the same iterate.
void compare_paths(const RunRecord& before, const RunRecord& after,
                   std::vector<RunChange>& changes) {
  const auto describe = [](const Progress& at) {
    return fmt::format("F = {:.6g}, radius {:.3g} at k = {}", at.objective, at.radius,
                       at.iteration);
  };
  for (std::size_t i = 0; i < std::min(before.history.size(), after.history.size()); ++i) {
    const Progress& a = before.history[i];
    const Progress& b = after.history[i];
    if (a.iteration != b.iteration || a.iteration > kEarlyIterations) return;
    // At the start no rounding has built up, so another value there is another problem.
    const bool other_start =
        i == 0 && std::abs(a.objective - b.objective) > 1e-6 * std::max(1.0, std::abs(a.objective));
    if (other_start || (i > 0 && steps_differ(before.history[i - 1], a, b))) {
      changes.push_back({ChangeKind::kPath, before.problem, before.solver, std::nullopt,
                         describe(a), describe(b), other_start});
      return;
    }
    if (!agree(a.objective, b.objective) || !agree(a.radius, b.radius)) return;
  }
}

}  // namespace

std::string_view name_of(ChangeKind kind) {
  constexpr std::array<std::string_view, 6> kNames{"missing",    "lost",     "gained",
                                                   "iterations", "solution", "path"};
  return kNames.at(static_cast<std::size_t>(kind));
}

std::vector<RunChange> changes_between(const RunRecord& before, const RunRecord& after) {
  std::vector<RunChange> changes;
  compare_milestones(before, after, changes);
  compare_solutions(before, after, changes);
  compare_paths(before, after, changes);
  return changes;
}

std::optional<long> first_count(const RunRecord& run) {
  const Milestone& loosest = *std::ranges::max_element(run.milestones, {}, &Milestone::tolerance);
  return loosest.reached ? std::optional(loosest.reached->iteration) : std::nullopt;
}

bool converged_soon(const RunRecord& run) {
  const Milestone& tightest = tightest_milestone(run);
  return tightest.reached && tightest.reached->iteration <= kShortRun;
}

}  // namespace ppgtr
