#pragma once

// From a `Configuration` to the parts of the trust-region loop, each chosen at run time.

#include <string>
#include <variant>

#include <ppgtr/configuration.hpp>
#include <ppgtr/hessians/any.hpp>
#include <ppgtr/hessians/bfgs.hpp>
#include <ppgtr/hessians/exact.hpp>
#include <ppgtr/hessians/limited_bfgs.hpp>
#include <ppgtr/hessians/limited_sr1.hpp>
#include <ppgtr/hessians/sr1.hpp>
#include <ppgtr/objective.hpp>

namespace ppgtr::detail {

/// Up to here, factorising a dense matrix costs less than the iterations that it saves.
inline constexpr Index kSmallDimension = 200;
/// Above this a dense matrix is refused: one copy takes gigabytes.
inline constexpr Index kMaxDenseDimension = 20000;

template <class T, Regularizer<T> H>
SolverName choose_solver(const std::string& name, const H& h, Index dimension) {
  const SolverName asked = parse_solver_name(name);
  if (asked.method == Method::kAuto) {
    const bool newton = dimension <= kSmallDimension && separable_form<T>(h, dimension);
    return newton ? SolverName{Method::kNewton} : SolverName{Method::kNcg, 50};
  }
  if (asked.method == Method::kNewton) {
    require(dimension <= kMaxDenseDimension, "the dimension", dimension,
            "at most 20000 for newton, which forms a dense matrix; use ncg-50");
    newton_form<T>(h, dimension);
  }
  return asked;
}

template <class T>
HessianKind best_hessian(const Objective<T>& f, Method method, Index dimension) {
  const bool dense = dimension <= kSmallDimension || method == Method::kNewton;
  if (f.hessian && dense) return HessianKind::kDense;
  if (f.sparse_hessian) return HessianKind::kSparse;
  if (f.hessian_product) return HessianKind::kProducts;
  if (f.hessian) return HessianKind::kDense;
  return dense ? HessianKind::kSr1 : HessianKind::kLimitedBfgs;
}

template <class T>
AnyHessian<T> choose_hessian(const Objective<T>& f, const Configuration<T>& chosen,
                             Index dimension) {
  using F = const Objective<T>;
  const HessianKind kind = chosen.hessian == HessianKind::kAuto
                               ? best_hessian(f, chosen.solver.method, dimension)
                               : chosen.hessian;
  const auto need = [&](bool given, const std::string& member) {
    if (!given) throw InputError("hessian = " + option_text(kind) + " needs Objective::" + member);
  };
  if (kind == HessianKind::kDense || kind == HessianKind::kSr1 || kind == HessianKind::kBfgs) {
    require(dimension <= kMaxDenseDimension, "the dimension", dimension,
            "at most 20000 for hessian = " + option_text(kind) + ", which is a dense matrix");
  }
  switch (kind) {
    case HessianKind::kDense:
      need(bool(f.hessian), "hessian");
      return AnyHessian<T>(DenseHessian<T, F>(f));
    case HessianKind::kSparse:
      need(bool(f.sparse_hessian), "sparse_hessian");
      return AnyHessian<T>(SparseHessian<T, F, SparseMatrix<T>>(f));
    case HessianKind::kProducts:
      need(bool(f.hessian_product), "hessian_product");
      return AnyHessian<T>(ProductHessian<T, F>(f));
    case HessianKind::kSr1:
      return AnyHessian<T>(Sr1<T>());
    case HessianKind::kBfgs:
      return AnyHessian<T>(Bfgs<T>());
    case HessianKind::kLimitedSr1:
      return AnyHessian<T>(LimitedSr1<T>(chosen.memory));
    default:
      return AnyHessian<T>(LimitedBfgs<T>(chosen.memory));
  }
}

template <class T>
class ChosenSolver {
 public:
  explicit ChosenSolver(const Configuration<T>& chosen) : solver_(make(chosen)) {}

  template <class Problem, class Observer>
  bool solve(const Problem& problem, Step<T>& step, Observer& observer) {
    return std::visit([&](auto& solver) { return solver.solve(problem, step, observer); }, solver_);
  }

 private:
  using Solver = std::variant<Ppg<T>, Spg<T>, Ncg<T>, Newton<T>>;

  static Solver make(const Configuration<T>& chosen) {
    switch (chosen.solver.method) {
      case Method::kSpg:
        return Solver(std::in_place_type<Spg<T>>, chosen.spg);
      case Method::kNcg:
        return Solver(std::in_place_type<Ncg<T>>, chosen.ncg);
      case Method::kNewton:
        return Solver(std::in_place_type<Newton<T>>, chosen.newton);
      default:
        return Solver(std::in_place_type<Ppg<T>>, chosen.ppg);
    }
  }

  Solver solver_;
};

template <class T>
struct ChosenRadiusRule {
  const Configuration<T>& chosen;

  bool accepts(const T& ratio) const { return chosen.radius.accepts(ratio); }

  T next_radius(const T& ratio, const T& radius, const T& length) const {
    return chosen.radius_rule == RadiusRuleKind::kBasic
               ? chosen.radius.basic().next_radius(ratio, radius, length)
               : chosen.radius.next_radius(ratio, radius, length);
  }
};

}  // namespace ppgtr::detail
