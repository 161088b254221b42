#pragma once

#include <utility>

#include <ppgtr/methods/gradient_search.hpp>

namespace ppgtr {

/// The proximal gradient method, with backtracking.
template <class T>
class ProxGradient {
 public:
  explicit ProxGradient(OptionReader& options) : search_(options) {}

  Vector<T> operator()(MethodRun<T>& run) {
    typename GradientSearch<T>::Point at{run.x0(), run.value(run.x0())};
    while (auto next = search_.step(run, at)) {
      at = *std::move(next);
      if (!run.report(at.x)) break;
    }
    return at.x;
  }

 private:
  GradientSearch<T> search_;
};

template <class T>
SolverPart<T> prox_gradient_part() {
  return {.name = "prox-gradient",
          .description = "the proximal gradient method with backtracking: no trust region, no H",
          .method = [](OptionReader& options) { return ProxGradient<T>(options); }};
}

}  // namespace ppgtr
