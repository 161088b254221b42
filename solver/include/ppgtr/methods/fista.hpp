#pragma once

#include <utility>

#include <ppgtr/methods/gradient_search.hpp>

namespace ppgtr {

/// Beck and Teboulle's accelerated proximal gradient method, with backtracking. By default it drops
/// its momentum on both tests of O'Donoghue and Candes (Found. Comput. Math. 15, 2015): when the
/// step turns against the momentum, and when it would raise F. The latter step is not taken.
template <class T>
class Fista {
 public:
  explicit Fista(OptionReader& options) : search_(options) {
    options.read("restart", restart_,
                 "true: drop the momentum when it opposes the step or raises F");
  }

  Vector<T> operator()(MethodRun<T>& run) {
    Point at{run.x0(), run.value(run.x0())};
    Vector<T> previous = at.x;
    T momentum(1);  // t_k
    for (T weight(0);;) {
      const bool extrapolates = weight > T(0);
      Point ahead{Vector<T>(), T(0)};
      if (extrapolates) {
        ahead.x = at.x + weight * (at.x - previous);
        ahead.value = run.value(ahead.x);
      }
      auto next = search_.step(run, extrapolates ? ahead : at);
      if (!next && !extrapolates) break;
      if (!next || (extrapolates && restart_ && raises_objective(run, at, *next))) {
        momentum = T(1);
        weight = T(0);
        continue;
      }
      if (extrapolates && restart_ && (ahead.x - next->x).dot(next->x - at.x) > T(0)) {
        momentum = T(1);
      }
      const T following = (T(1) + sqrt(T(1) + T(4) * momentum * momentum)) / T(2);
      weight = (momentum - T(1)) / following;
      momentum = following;
      previous = std::move(at.x);
      at = *std::move(next);
      if (!run.report(at.x)) break;
    }
    return at.x;
  }

 private:
  using Point = typename GradientSearch<T>::Point;

  static bool raises_objective(MethodRun<T>& run, const Point& from, const Point& to) {
    const T rise = (to.value - from.value) + run.regularizer().difference(from.x, to.x);
    return rise > rounding_allowance(T(abs(from.value) + abs(run.h(from.x))));
  }

  GradientSearch<T> search_;
  bool restart_ = true;
};

template <class T>
SolverPart<T> fista_part() {
  return {.name = "fista",
          .description = "accelerated proximal gradients, with backtracking and restart: no H",
          .method = [](OptionReader& options) { return Fista<T>(options); }};
}

}  // namespace ppgtr
