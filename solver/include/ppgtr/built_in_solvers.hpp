#pragma once

#include <string>

#include <ppgtr/methods/fista.hpp>
#include <ppgtr/methods/prox_gradient.hpp>
#include <ppgtr/registry.hpp>
#include <ppgtr/subproblem/any.hpp>
#include <ppgtr/subproblem/ncg.hpp>
#include <ppgtr/subproblem/newton.hpp>
#include <ppgtr/subproblem/ppg.hpp>
#include <ppgtr/subproblem/spg.hpp>

namespace ppgtr {

template <class T>
NcgOptions<T> read_ncg_options(OptionReader& reader) {
  NcgOptions<T> options{.max_steps = reader.steps()};
  reader.read("inner_relative", options.relative_tolerance,
              "the inner tolerance, as a share of the first residual");
  return options;
}

template <class T>
SolverPart<T> ncg_part() {
  return {.name = "ncg-N",
          .description = "proximal nonlinear conjugate gradients: matrix-free, for any h",
          .subproblem = [](OptionReader& reader) { return Ncg<T>(read_ncg_options<T>(reader)); }};
}

template <class T>
NewtonOptions<T> read_newton_options(OptionReader& reader) {
  NewtonOptions<T> options;
  reader.read("scale_variables", options.scale_variables,
              "true: search an ellipsoid, narrow along stiff variables");
  return options;
}

template <class T>
SolverPart<T> newton_part() {
  return {
      .name = "newton",
      .description =
          "exact solves on the active face: for h zero, l1, elastic net, box, l1 with a box",
      .traits = {.wants_matrix = true},
      .subproblem = [](OptionReader& reader) { return Newton<T>(read_newton_options<T>(reader)); },
      .check =
          [](const Minimization<T>& task) {
            require(task.dimension() <= kMaxDenseDimension, "the dimension", task.dimension(),
                    "at most 20000 for newton, which forms a dense matrix; use ncg-50");
            newton_form<T>(task.h, task.dimension());
          }};
}

template <class T>
SolverPart<T> auto_solver_part() {
  return {.name = "auto",
          .description = "newton where it applies, up to 200 variables; otherwise ncg-50",
          .choose = [](const Minimization<T>& task) -> std::string {
            const Index n = task.dimension();
            return n <= kSmallDimension && task.h.separable(n) ? "newton" : "ncg-50";
          },
          .candidates = {"newton", "ncg-50"}};
}

template <class T>
Registry<SolverPart<T>> built_in_solvers() {
  return {ppg_part<T>(),    spg_part<T>(),         ppg_safe_part<T>(),      ncg_part<T>(),
          newton_part<T>(), auto_solver_part<T>(), prox_gradient_part<T>(), fista_part<T>()};
}

}  // namespace ppgtr
