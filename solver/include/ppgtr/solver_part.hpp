#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <ppgtr/option_reader.hpp>
#include <ppgtr/scalar.hpp>
#include <ppgtr/solver_traits.hpp>

namespace ppgtr {

template <class T>
struct Objective;
template <class T>
class AnyRegularizer;
template <class T>
class AnySubproblemSolver;
template <class T>
class MethodRun;

/// Up to here, factorising a dense matrix costs less than the iterations that it saves.
inline constexpr Index kSmallDimension = 200;
/// Above this a dense matrix is refused: one copy takes gigabytes.
inline constexpr Index kMaxDenseDimension = 20000;

/// What a call of `minimize` is asked to do.
template <class T>
struct Minimization {
  const Objective<T>& f;
  const AnyRegularizer<T>& h;
  const Vector<T>& x0;

  Index dimension() const { return x0.size(); }
};

/// A method that needs no trust region. It returns its last point; see `MethodRun`.
template <class T>
using WholeMethod = std::function<Vector<T>(MethodRun<T>&)>;

/// The entry of a solver in a registry. Exactly one of `subproblem`, `method` and `choose` is set.
///
/// A factory is called for each run, and also just to learn its options and check their values.
/// So it should be cheap, and it may be called from several threads at once.
template <class T>
struct SolverPart {
  static constexpr std::string_view kKind = "solver";

  std::string name;  ///< if it ends in "-N", users write a number there: `OptionReader::steps`
  std::string description{};
  SolverTraits traits{};
  /// Makes a solver of the subproblem, to run inside Algorithm 1.
  std::function<AnySubproblemSolver<T>(OptionReader&)> subproblem{};
  /// Makes a whole method.
  std::function<WholeMethod<T>(OptionReader&)> method{};
  /// Names the solver that this entry stands for on a given problem.
  std::function<std::string(const Minimization<T>&)> choose{};
  std::vector<std::string> candidates{};  ///< those whose options an entry with `choose` takes
  /// Throws `InputError` for a problem that the solver cannot take. It may be empty.
  std::function<void(const Minimization<T>&)> check{};
  /// Any text that changes with the solver's code. A study reuses no run made under another.
  std::string fingerprint{};

  /// What keeps it out of a registry, or nothing.
  std::string_view fault() const {
    const int kinds = int{bool(subproblem)} + int{bool(method)} + int{bool(choose)};
    return kinds == 1 ? "" : "it needs exactly one of subproblem, method and choose";
  }
};

}  // namespace ppgtr
