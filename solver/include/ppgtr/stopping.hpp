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
T default_tolerance() {
  return fraction<T>(1, 1000000);
}

/// The paper's test of convergence: pi <= tolerance, and nothing else.
struct PiAlone {};

template <class T>
struct LoopOptions {
  T tolerance = default_tolerance<T>();  ///< stop once pi(x, gamma_max) is at most this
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
  /// Take Delta_0 from x_0 and the first model. `initial_radius` is then only a cap on it.
  bool fit_radius = false;

  /// The change in F that is put down to rounding. Where noise is rechecked, it needs no floor, and
  /// so does not depend on the units of F.
  T allowance(const T& objective) const {
    return recheck_noise ? T(T(100) * epsilon<T>() * abs(objective))
                         : rounding_allowance(objective);
  }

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

inline Ending converged() {
  return {Status::kConverged, "The tolerance is met"};
}

template <class T>
Ending unbounded(const T& objective) {
  return {Status::kUnbounded, "F appears to be unbounded below: it fell to " + brief(objective)};
}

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
    if (at.stationarity <= options_.tolerance) return converged();
    if (below_floor(at, moved)) return unbounded(at.objective);
    return exhausted(at, moved);
  }

  /// Whether F has fallen so far that rounding has lost all trace of its first value.
  bool below_floor(const Iterate<T>& at, bool moved) {
    if (!rounds(moved)) return false;
    if (at.iteration == 0) start(at);
    return at.objective < floor_;
  }

  /// For an F that is bounded below after all.
  void lower_floor(const Iterate<T>& at) { floor_ = at.objective / sqrt(epsilon<T>()); }

  /// The limits on idle steps, iterations and time. It follows `below_floor`.
  std::optional<Ending> exhausted(const Iterate<T>& at, bool moved) {
    if (rounds(moved) && options_.arithmetic == Arithmetic::kCareful &&
        idle_steps(at) > options_.patience) {
      return Ending{Status::kStalled,
                    "Rounding has stalled the run: " + std::to_string(options_.patience) +
                        " steps in a row lowered neither F nor pi"};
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

  /// The tests for rounding are skipped in exact arithmetic, where they could never fire.
  static bool rounds(bool moved) { return moved && epsilon<T>() > T(0); }

  void start(const Iterate<T>& at) {
    floor_ = -std::max(T(1), T(abs(at.objective))) / (epsilon<T>() * epsilon<T>());
    least_objective_ = at.objective;
    least_stationarity_ = at.stationarity;
  }

  long idle_steps(const Iterate<T>& at) {
    ++idle_;
    if (at.objective < least_objective_ - options_.allowance(at.objective)) {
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
