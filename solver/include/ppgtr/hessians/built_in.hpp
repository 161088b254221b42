#pragma once

#include <string>

#include <ppgtr/hessians/exact.hpp>
#include <ppgtr/hessians/limited_bfgs.hpp>
#include <ppgtr/hessians/limited_sr1.hpp>
#include <ppgtr/hessians/part.hpp>
#include <ppgtr/objective.hpp>
#include <ppgtr/registry.hpp>

namespace ppgtr {
namespace detail {

inline void require_member(bool given, const std::string& model, const std::string& member) {
  if (!given) throw InputError("hessian = " + model + " needs Objective::" + member);
}

}  // namespace detail

template <class T>
HessianPart<T> dense_hessian_part() {
  return {.name = "dense",
          .description = "the exact Hessian, as a dense matrix",
          .make =
              [](const Objective<T>& f, OptionReader& /*options*/) {
                return AnyHessian<T>(DenseHessian<T, const Objective<T>>(f));
              },
          .check =
              [](const Minimization<T>& task) {
                require_dense_fits(task.dimension(), "dense");
                detail::require_member(bool(task.f.hessian), "dense", "hessian");
              }};
}

template <class T>
HessianPart<T> sparse_hessian_part() {
  return {.name = "sparse",
          .description = "the exact Hessian, as a sparse matrix",
          .make =
              [](const Objective<T>& f, OptionReader& /*options*/) {
                return AnyHessian<T>(SparseHessian<T, const Objective<T>, SparseMatrix<T>>(f));
              },
          .check =
              [](const Minimization<T>& task) {
                detail::require_member(bool(task.f.sparse_hessian), "sparse", "sparse_hessian");
              }};
}

template <class T>
HessianPart<T> product_hessian_part() {
  return {.name = "products",
          .description = "the exact Hessian, by its products with vectors",
          .make =
              [](const Objective<T>& f, OptionReader& /*options*/) {
                return AnyHessian<T>(ProductHessian<T, const Objective<T>>(f));
              },
          .check =
              [](const Minimization<T>& task) {
                detail::require_member(bool(task.f.hessian_product), "products", "hessian_product");
              }};
}

template <class T>
HessianPart<T> auto_hessian_part() {
  return {.name = "auto",
          .description = "the best exact form at hand; with only a gradient, sr1 or lbfgs",
          .choose = [](const Minimization<T>& task, const SolverTraits& solver) -> std::string {
            const bool dense = task.dimension() <= kSmallDimension || solver.wants_matrix;
            if (task.f.hessian && dense) return "dense";
            if (task.f.sparse_hessian) return "sparse";
            if (task.f.hessian_product) return "products";
            if (task.f.hessian) return "dense";
            return dense ? "sr1" : "lbfgs";
          },
          .candidates = {"dense", "sparse", "products", "sr1", "lbfgs"}};
}

template <class T>
Registry<HessianPart<T>> built_in_hessians() {
  return {auto_hessian_part<T>(),    dense_hessian_part<T>(), sparse_hessian_part<T>(),
          product_hessian_part<T>(), sr1_part<T>(),           bfgs_part<T>(),
          limited_sr1_part<T>(),     limited_bfgs_part<T>()};
}

}  // namespace ppgtr
