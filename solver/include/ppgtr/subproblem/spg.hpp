#pragma once

#include <algorithm>
#include <utility>

#include <ppgtr/require.hpp>
#include <ppgtr/solver_part.hpp>
#include <ppgtr/subproblem.hpp>
#include <ppgtr/subproblem/any.hpp>

namespace ppgtr {

/// How SPG's two inner tolerances combine. The paper gives both values, but not this.
enum class InnerStop {
  kMin,  ///< stop at min(tau_bar, relative r_0)
  kMax,  ///< stop at max(tau_bar, relative r_0): tau_bar is a floor, below which no step is taken
};

/// When SPG first holds its residual to the tolerance.
enum class InnerTest {
  kBefore,  ///< before its first step, which it may so never take
  kAfter,   ///< after it, as ROL does
};

/// SPG's first step size.
enum class SpectralStart {
  kFixed,     ///< t_0
  kGradient,  ///< t_0 / |g|, clipped to [t_min, t_max], as in ROL
};

template <class T>
struct SpgOptions {
  int max_steps = 15;                                  ///< N
  T first_step_size = T(1);                            ///< t_0
  T min_step_size = T(1) / (T(1000000) * T(1000000));  ///< t_min
  T max_step_size = T(1000000) * T(1000000);           ///< t_max
  T absolute_tolerance = fraction<T>(1, 100000);       ///< tau_bar
  T relative_tolerance = fraction<T>(1, 1000);
  InnerStop inner_stop = InnerStop::kMin;
  InnerTest inner_test = InnerTest::kBefore;
  /// A curvature s.Hs of at most this many epsilons counts as not positive. ROL takes 100.
  T curvature_guard = T(0);
  SpectralStart spectral_start = SpectralStart::kFixed;

  void check() const {
    require(max_steps >= 1, "N", max_steps, "at least 1");
    require(first_step_size > T(0) && isfinite(first_step_size), "spectral_first", first_step_size,
            "positive and finite");
    require(min_step_size > T(0), "spectral_min", min_step_size, "positive");
    require(max_step_size >= min_step_size && isfinite(max_step_size), "spectral_max",
            max_step_size, "finite and at least spectral_min");
    require(absolute_tolerance >= T(0), "inner_absolute", absolute_tolerance, "at least 0");
    require(relative_tolerance >= T(0) && relative_tolerance < T(1), "inner_relative",
            relative_tolerance, "in [0, 1)");
    require(curvature_guard >= T(0) && isfinite(curvature_guard), "curvature_guard",
            curvature_guard, "finite and at least 0");
  }

  void read(OptionReader& options) {
    max_steps = options.steps();
    options.choose("inner_stop", inner_stop, {"min", "max"},
                   "min or max of the two inner tolerances; max makes tau_bar a floor");
    options.choose("inner_test", inner_test, {"before", "after"},
                   "whether the tolerance is tested before the first step, or after it as in ROL");
    options.read("inner_absolute", absolute_tolerance, "tau_bar");
    options.read("inner_relative", relative_tolerance,
                 "the inner tolerance, as a share of the first residual");
    options.read("curvature_guard", curvature_guard,
                 "a curvature of at most this many epsilons is not positive; 100 in ROL");
    options.choose("spectral_start", spectral_start, {"fixed", "gradient"},
                   "the first step size: fixed for t_0; gradient for t_0 / |g|, as in ROL");
    options.read("spectral_first", first_step_size, "t_0");
    options.read("spectral_min", min_step_size, "t_min");
    options.read("spectral_max", max_step_size, "t_max");
  }
};

/// The spectral proximal gradient method of Baraldi and Kouri, which the paper cites without
/// restating. The steps follow "Simplified SPG" in the same authors' ROL library, and the
/// last three options turn on the details in which that differs.
template <class T>
class Spg {
 public:
  explicit Spg(SpgOptions<T> options = {}) : options_(std::move(options)) { options_.check(); }

  template <class Problem, class Observer>
  bool solve(const Problem& problem, Step<T>& step, Observer& observer) {
    for (Vector<T>* v : {&target_, &product_}) v->resize(problem.dimension());
    step.point = problem.x;
    step.step.setZero(problem.dimension());
    slope_ = problem.gradient;
    T step_size = options_.spectral_start == SpectralStart::kFixed
                      ? options_.first_step_size
                      : clipped_quotient(options_.first_step_size, norm(slope_));
    T tolerance(0);
    for (int i = 0; i < options_.max_steps; ++i) {
      if (problem.interrupted()) return false;
      direction_ = step.point - step_size * slope_;
      problem.prox(direction_, step_size, target_);
      direction_ = target_ - step.point;
      const T direction_squared = direction_.squaredNorm();
      const T residual = sqrt(direction_squared) / step_size;
      if (i == 0) tolerance = inner_tolerance(residual);
      const bool owes_step = i == 0 && options_.inner_test == InnerTest::kAfter;
      if (!(residual > (owes_step ? T(0) : tolerance))) break;

      const bool leaves = norm(step.step + direction_) > problem.radius;
      const T longest =
          leaves ? distance_to_boundary(T(step.step.squaredNorm()), T(step.step.dot(direction_)),
                                        direction_squared, problem.radius)
                 : T(1);
      problem.multiply(direction_, product_);
      const T curvature = direction_.dot(product_);
      T share = longest;
      const bool convex = curvature > options_.curvature_guard * epsilon<T>();
      if (convex) {
        const T descent = -(slope_.dot(direction_) + problem.h_change(step.point, target_));
        share = std::min(T(descent / curvature), longest);
      }
      // The prox makes this a descent direction, so only rounding can fail the test.
      if (!(share > T(0))) break;

      if (share < T(1)) target_ = step.point + share * direction_;
      problem.report(observer, i, step_size, step.point, target_);
      step.point.swap(target_);
      step.step = step.point - problem.x;
      slope_ += share * product_;
      if (leaves && share >= longest) break;
      step_size = convex ? clipped_quotient(direction_squared, curvature)
                         : clipped_quotient(options_.first_step_size, norm(slope_));
    }
    if (epsilon<T>() > T(0)) project(problem.h, step.point);
    product_ = slope_ - problem.gradient;
    step.predicted_decrease = problem.decrease(step.step, product_, step.point);
    step.length = norm(step.step);
    return step.length > T(0);
  }

 private:
  T inner_tolerance(const T& first_residual) const {
    const T relative = options_.relative_tolerance * first_residual;
    return options_.inner_stop == InnerStop::kMin ? std::min(options_.absolute_tolerance, relative)
                                                  : std::max(options_.absolute_tolerance, relative);
  }

  /// A step size, within [t_min, t_max].
  T clipped_quotient(const T& dividend, const T& divisor) const {
    if (!(divisor > T(0))) return options_.max_step_size;
    return std::clamp(T(dividend / divisor), options_.min_step_size, options_.max_step_size);
  }

  SpgOptions<T> options_;
  Vector<T> slope_;  ///< the gradient of the model's quadratic part at the current point
  Vector<T> direction_, target_, product_;
};

template <class T>
SolverPart<T> spg_part() {
  return {.name = "spg-N",
          .description =
              "Baraldi and Kouri's spectral proximal gradient method, with the paper's values",
          .traits = {.from_paper = true},
          .subproblem = [](OptionReader& reader) {
            SpgOptions<T> options;
            options.read(reader);
            return Spg<T>(options);
          }};
}

}  // namespace ppgtr
