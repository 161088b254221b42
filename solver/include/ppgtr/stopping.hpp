#pragma once

#include <algorithm>
#include <chrono>
#include <optional>
#include <string>

#include <ppgtr/decimal.hpp>
#include <ppgtr/observer.hpp>
#include <ppgtr/ratio.hpp>
#include <ppgtr/require.hpp>

namespace ppgtr {

template <class T>
struct LoopOptions {
  T tolerance = fraction<T>(1, 1000000);  ///< stop once pi(x, gamma_max) is at most this
  long max_iterations = 10000;
  T initial_radius = T(1);     ///< Delta_0
  T stationarity_step = T(1);  ///< gamma_max
  Arithmetic arithmetic = Arithmetic::kDirect;
  double time_limit = 0;  ///< in seconds; 0 for none
  /// Careful arithmetic accepts steps that rounding hides from F. The run has stalled after this
  /// many in a row that lower neither F nor the least pi seen.
  long patience = 100;
  /// Where a step fails by a change in f that may be mere noise, measure the change again with the
  /// gradients at both ends. This costs a gradient at each such point.
  bool recheck_noise = false;

  void check() const {
    require(tolerance >= T(0), "the tolerance", tolerance, "at least 0");
    require(max_iterations >= 0, "the iteration limit", max_iterations, "at least 0");
    require(initial_radius > T(0) && isfinite(initial_radius), "initial_radius", initial_radius,
            "positive and finite");
    require(stationarity_step > T(0) && isfinite(stationarity_step), "stationarity_step",
            stationarity_step, "positive and finite");
    require(time_limit >= 0, "the time limit", time_limit, "at least 0");
    require(patience >= 1, "patience", patience, "at least 1");
  }
};

/// The end of a run: a status, and the clause that explains it.
struct Ending {
  Status status;
  std::string cause;
};

/// The ending for `kTimeLimit` or `kStopped`.
inline Ending interrupted(Status cause) {
  return {cause,
          cause == Status::kTimeLimit ? "The time limit is reached" : "The caller stopped the run"};
}

/// Decides, on reaching each iterate, whether the run is over.
template <class T>
class StoppingTest {
 public:
  explicit StoppingTest(const LoopOptions<T>& options) : options_(options) {}

  std::optional<Ending> operator()(const Iterate<T>& at, bool moved) {
    if (at.stationarity <= options_.tolerance) {
      return Ending{Status::kConverged, "The tolerance is met"};
    }
    // The tests for rounding are skipped in exact arithmetic, where they could never fire.
    if (moved && epsilon<T>() > T(0)) {
      if (at.iteration == 0) start(at);
      if (at.objective < floor_) {
        return Ending{Status::kUnbounded,
                      "F appears to be unbounded below: it fell to " + brief(at.objective)};
      }
      if (options_.arithmetic == Arithmetic::kCareful && idle_steps(at) > options_.patience) {
        return Ending{Status::kStalled,
                      "Rounding has stalled the run: " + std::to_string(options_.patience) +
                          " steps in a row lowered neither F nor pi"};
      }
    }
    if (at.iteration >= options_.max_iterations) {
      return Ending{Status::kIterationLimit, "The iteration limit is reached"};
    }
    if (options_.time_limit > 0 &&
        std::chrono::duration<double>(Clock::now() - began_).count() >= options_.time_limit) {
      return interrupted(Status::kTimeLimit);
    }
    return std::nullopt;
  }

 private:
  using Clock = std::chrono::steady_clock;

  void start(const Iterate<T>& at) {
    floor_ = -std::max(T(1), T(abs(at.objective))) / (epsilon<T>() * epsilon<T>());
    least_objective_ = at.objective;
    least_stationarity_ = at.stationarity;
  }

  long idle_steps(const Iterate<T>& at) {
    ++idle_;
    if (at.objective < least_objective_ - rounding_allowance(at.objective)) {
      least_objective_ = at.objective;
      least_stationarity_ = at.stationarity;
      idle_ = 0;
    } else if (at.stationarity < least_stationarity_) {
      least_stationarity_ = at.stationarity;
      idle_ = 0;
    }
    return idle_;
  }

  const LoopOptions<T>& options_;
  Clock::time_point began_ = Clock::now();
  T floor_ = T(0);
  T least_objective_ = T(0);
  T least_stationarity_ = T(0);
  long idle_ = 0;
};

}  // namespace ppgtr
