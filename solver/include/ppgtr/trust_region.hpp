#pragma once

#include <concepts>
#include <optional>
#include <string>
#include <utility>

#include <ppgtr/diagnosis.hpp>
#include <ppgtr/evaluated.hpp>
#include <ppgtr/radius_rules.hpp>
#include <ppgtr/result.hpp>
#include <ppgtr/stopping.hpp>
#include <ppgtr/subproblem.hpp>

namespace ppgtr {

/// The smooth term f.
template <class F, class T>
concept SmoothFunction = requires(F& f, const Vector<T>& x, Vector<T>& gradient) {
  { f.value(x) } -> std::convertible_to<T>;
  f.gradient(x, gradient);
};

namespace detail {

/// Evaluates x_0, which is first moved into dom h. Returns an ending if the run cannot start.
template <class T, class F, class H>
std::optional<Ending> start(F& f, const H& h, Evaluated<T>& at, Result<T>& result) {
  if (at.x.size() == 0) throw InputError("the start point is empty");
  if (!all_finite(at.x)) throw InputError("the start point has an entry that is not finite");
  if constexpr (requires { h.check_dimension(at.x.size()); }) h.check_dimension(at.x.size());
  const bool outside = !isfinite(T(h.value(at.x)));
  project(h, at.x);
  if (outside) result.notices.emplace_back("The start point was projected onto the domain of h.");
  at.evaluate(f, h, result.counts);
  if (!isfinite(at.h)) return Ending{Status::kNotFinite, "h is not finite at the start point"};
  if (!isfinite(at.f)) return Ending{Status::kNotFinite, "f is not finite at the start point"};
  if (!at.differentiate(f, result.counts)) {
    return Ending{Status::kNotFinite, "The gradient of f is not finite at the start point"};
  }
  return std::nullopt;
}

template <class T>
struct Judgement {
  T actual_decrease, ratio;
};

/// F(x_k) - F(x_k + p_k) and rho_k.
template <class T, class F, class H>
Judgement<T> judge(F& f, const H& h, const Evaluated<T>& at, Evaluated<T>& trial,
                   const T& predicted, const T& noise, const LoopOptions<T>& options,
                   Counts& counts) {
  if (options.arithmetic == Arithmetic::kDirect || !isfinite(trial.objective())) {
    const T actual = at.objective() - trial.objective();
    return {actual, decrease_ratio(actual, predicted, T(0))};
  }
  const T allowance = rounding_allowance(at.objective()) + noise;
  const T h_change = difference(h, at.x, trial.x);
  T actual = (at.f - trial.f) - h_change;
  // Near F = 0 the allowance can exceed F itself. It must not excuse a long step that raises F.
  if (options.recheck_noise && -actual > sqrt(epsilon<T>()) * abs(at.objective()) &&
      norm(trial.x - at.x) > sqrt(sqrt(epsilon<T>())) * norm(at.x)) {
    return {actual, decrease_ratio(actual, predicted, T(0))};
  }
  // Cancellation inside f can make its noise far exceed the allowance. Over so short a step the
  // trapezoid rule is accurate (Hager and Zhang, SIAM J. Optim. 16, 2005, use it likewise).
  if (options.recheck_noise && actual + allowance < (predicted + allowance) / T(2) &&
      predicted - actual < sqrt(epsilon<T>()) * abs(at.objective()) &&
      trial.differentiate(f, counts)) {
    actual = -((at.gradient + trial.gradient).dot(trial.x - at.x) / T(2) + h_change);
  }
  return {actual, decrease_ratio(actual, predicted, allowance)};
}

template <class T>
void finish(const Ending& ending, Evaluated<T>& at, Result<T>& result) {
  result.status = ending.status;
  result.message = ending.cause;
  if (isfinite(result.stationarity)) {
    result.message += " (pi = " + brief(result.stationarity) + " after " +
                      std::to_string(result.iterations) +
                      (result.iterations == 1 ? " iteration)" : " iterations)");
  }
  result.message += ".";
  result.objective = at.objective();
  result.x = std::move(at.x);
}

}  // namespace detail

/// Algorithm 1: minimises F = f + h from `x0`.
///
/// It departs from the paper in three ways. It stops, by `StoppingTest`. It projects a start point
/// that lies outside dom h. And it rejects a step to where f or its gradient is not finite.
template <class T, class F, Regularizer<T> H, class Hessian, class Solver, RadiusRule<T> Rule,
          class Observer = NoObserver>
  requires SmoothFunction<F, T> && HessianModel<std::remove_cvref_t<Hessian>, T> &&
           SubproblemSolver<Solver, Subproblem<T, std::remove_cvref_t<Hessian>, H>, T>
Result<T> trust_region(F&& f, const H& h, Vector<T> x0, Hessian&& hessian, Solver&& solver,
                       const Rule& rule, const LoopOptions<T>& options = {},
                       Observer&& observer = {}) {
  options.check();
  if constexpr (requires { rule.check(); }) rule.check();
  StoppingTest<T> stopping_test(options);
  InnerWatch watch(options.time_limit, detail::stop_request(observer));
  Result<T> result;
  result.stationarity = infinity<T>();
  long& k = result.iterations;
  Counts& counts = result.counts;
  T& radius = result.radius = options.initial_radius;
  detail::Evaluated<T> at, trial;
  at.x = std::move(x0);
  Step<T> step;
  Vector<T> work(at.x.size());

  std::optional<Ending> ending = detail::start(f, h, at, result);
  const detail::StallDiagnosis<T> diagnosis(at);
  // The faces of a separable h are hit exactly.
  const bool has_noise =
      options.arithmetic == Arithmetic::kCareful && !separable_form<T>(h, at.x.size());
  for (bool moved = true; !ending; ++k) {
    if (moved) {
      ++counts.proxes;
      result.stationarity = stationarity(h, at.x, at.gradient, options.stationarity_step, work);
    }
    const T objective = at.objective();
    const Iterate<T> iterate{k, at.x, at.gradient, objective, result.stationarity, radius, counts};
    const bool wanted = detail::notify(observer, iterate);
    ending = stopping_test(iterate, moved);
    if (!ending && !wanted) ending = interrupted(Status::kStopped);
    if (ending) break;

    // Build the model m_k, and solve the subproblem for p_k.
    hessian.update(ModelPoint<T>{k, at.x, at.gradient, moved});
    counts.hessians += moved ? 1 : 0;
    const T noise = has_noise ? at.face_noise() : T(0);
    const Subproblem<T, std::remove_cvref_t<Hessian>, H> subproblem{
        at.x, at.gradient, hessian, h,     radius, counts, options.arithmetic,
        at.f, at.h,        noise,   &watch};
    const bool found = solver.solve(subproblem, step, observer);
    if (watch.cause()) {
      ending = interrupted(*watch.cause());
      break;
    }
    if (!found || step.point == at.x) {
      ending = detail::no_step<T>(hessian, at.x.size());
      break;
    }

    // Evaluate F(x_k + p_k), and calculate the ratio rho_k.
    trial.x = step.point;
    trial.evaluate(f, h, counts);
    auto [actual, ratio] =
        detail::judge(f, h, at, trial, step.predicted_decrease, noise, options, counts);
    if (rule.accepts(ratio) && !trial.differentiate(f, counts)) ratio = -infinity<T>();

    // Accept or reject the step, and update the radius.
    moved = rule.accepts(ratio);
    const T next_radius = rule.next_radius(ratio, radius, step.length);
    detail::notify(observer,
                   OuterStep<T>{iterate, HessianView<T>(&hessian), step.step, step.point,
                                step.predicted_decrease, actual, ratio, moved, next_radius});
    if (moved) std::swap(at, trial);
    if (isfinite(next_radius)) radius = next_radius;
  }
  detail::finish(diagnosis(*ending, f, h, at, counts), at, result);
  return result;
}

}  // namespace ppgtr
