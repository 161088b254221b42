#pragma once

#include <string>

#include <ppgtr/hessians/exact.hpp>
#include <ppgtr/hessians/gauss_newton.hpp>
#include <ppgtr/hessians/limited_bfgs.hpp>
#include <ppgtr/hessians/limited_sr1.hpp>
#include <ppgtr/hessians/part.hpp>
#include <ppgtr/hessians/sparse_on_demand.hpp>
#include <ppgtr/objective.hpp>
#include <ppgtr/registry.hpp>

namespace ppgtr {

template <class T>
HessianPart<T> auto_hessian_part() {
  return {
      .name = "auto",
      .description = "the best exact form at hand; with only a gradient, sr1 or lbfgs",
      .choose = [](const Minimization<T>& task, const SolverTraits& solver) -> std::string {
        const bool dense = task.dimension() <= kSmallDimension || solver.wants_matrix;
        const bool small = task.dimension() <= kSmallDimension;
        if (task.f.gauss_newton && (solver.wants_matrix || !task.f.hessian)) return "gauss-newton";
        if (task.f.sparse_hessian && !small && !solver.from_paper) {
          return task.f.hessian_product && !solver.wants_matrix ? "on-demand" : "sparse";
        }
        if (task.f.hessian && dense) return "dense";
        if (task.f.sparse_hessian) return "sparse";
        if (task.f.hessian_product) return "products";
        if (task.f.hessian) return "dense";
        return dense ? "sr1" : "lbfgs";
      },
      .candidates = {"dense", "sparse", "products", "on-demand", "gauss-newton", "sr1", "lbfgs"}};
}

template <class T>
Registry<HessianPart<T>> built_in_hessians() {
  return {auto_hessian_part<T>(),
          dense_hessian_part<T>(),
          sparse_hessian_part<T>(),
          product_hessian_part<T>(),
          on_demand_hessian_part<T>(),
          gauss_newton_part<T>(),
          sr1_part<T>(),
          bfgs_part<T>(),
          limited_sr1_part<T>(),
          limited_bfgs_part<T>()};
}

}  // namespace ppgtr
