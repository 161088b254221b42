#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <ppgtr/hessians/any.hpp>
#include <ppgtr/solver_part.hpp>

namespace ppgtr {

/// The entry of a Hessian model in a registry. The option `hessian` names it. Exactly one of `make`
/// and `choose` is set.
template <class T>
struct HessianPart {
  static constexpr std::string_view kKind = "hessian";

  std::string name;
  std::string description{};
  /// The model may keep a reference to f, but the factory must not evaluate it: to learn the
  /// options, it is called with an empty one.
  std::function<AnyHessian<T>(const Objective<T>& f, OptionReader&)> make{};
  /// Names the model that this entry stands for, on a given problem and for a given solver.
  std::function<std::string(const Minimization<T>&, const SolverTraits&)> choose{};
  std::vector<std::string> candidates{};  ///< those whose options an entry with `choose` takes
  /// Throws `InputError` for a problem that the model cannot take. It may be empty.
  std::function<void(const Minimization<T>&)> check{};
  std::string fingerprint{};  ///< as that of a `SolverPart`

  /// What keeps it out of a registry, or nothing.
  std::string_view fault() const {
    return bool(make) != bool(choose) ? "" : "it needs exactly one of make and choose";
  }
};

/// The check of a model that stores all n^2 entries.
inline void require_dense_fits(Index dimension, const std::string& model) {
  require(dimension <= kMaxDenseDimension, "the dimension", dimension,
          "at most 20000 for hessian = " + model + ", which is a dense matrix");
}

}  // namespace ppgtr
