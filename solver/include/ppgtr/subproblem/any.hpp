#pragma once

#include <concepts>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include <ppgtr/hessians/any.hpp>
#include <ppgtr/regularizers/any.hpp>
#include <ppgtr/subproblem.hpp>

namespace ppgtr {

/// The subproblem as `minimize` poses it, with H and h chosen at run time.
template <class T>
using AnySubproblem = Subproblem<T, AnyHessian<T>, AnyRegularizer<T>>;

/// Any subproblem solver behind one type, so that the loop is compiled once for all of them.
template <class T>
class AnySubproblemSolver {
 public:
  template <class S>
    requires(!std::same_as<S, AnySubproblemSolver>)
  AnySubproblemSolver(S solver) : held_(std::make_unique<Holder<S>>(std::move(solver))) {}

  bool solve(const AnySubproblem<T>& problem, Step<T>& step, Callbacks<T>& observer) {
    return held_->solve(problem, step, observer);
  }

  bool solve(const AnySubproblem<T>& problem, Step<T>& step, NoObserver& /*observer*/) {
    Callbacks<T> none;
    return held_->solve(problem, step, none);
  }

  /// What the solver's own member `notices()` has to tell after a run, if it has one.
  std::vector<std::string> notices() const { return held_->notices(); }

 private:
  struct Interface {
    virtual ~Interface() = default;
    virtual bool solve(const AnySubproblem<T>&, Step<T>&, Callbacks<T>&) = 0;
    virtual std::vector<std::string> notices() const = 0;
  };

  template <class S>
  struct Holder final : Interface {
    explicit Holder(S held) : solver(std::move(held)) {}

    bool solve(const AnySubproblem<T>& problem, Step<T>& step, Callbacks<T>& observer) override {
      return solver.solve(problem, step, observer);
    }
    std::vector<std::string> notices() const override {
      if constexpr (requires { solver.notices(); }) return solver.notices();
      return {};
    }

    S solver;
  };

  std::unique_ptr<Interface> held_;
};

}  // namespace ppgtr
