// One part of each kind, added to the registries and then run by name.

#include <cmath>
#include <iostream>
#include <string>

#include <ppgtr/parts.hpp>
#include <ppgtr/regularizers/l1.hpp>
#include <ppgtr/subproblem/cauchy.hpp>

#include "problems/formula/typed_problem.hpp"
#include "problems/solving/every_precision.hpp"
#include "problems/solving/run.hpp"

using namespace ppgtr;

/// The proximal gradient method with a fixed step size.
WholeMethod<double> make_fixed_step(OptionReader& options) {
  double size = 0.1;
  options.read("fixed_step", size, "the step size");
  require(size > 0, "fixed_step", size, "positive");
  return [size](MethodRun<double>& run) {
    Vector<double> x = run.x0();
    do {
      x = run.prox(x - size * run.gradient(x), size);
    } while (run.report(x));
    return x;
  };
}

/// H = 0: the model is linear, but for h.
struct NoCurvature {
  void update(const ModelPoint<double>& /*point*/) {}
  void apply(const Vector<double>& /*v*/, Vector<double>& out) const { out.setZero(); }
};

int main() {
  Parts parts;
  parts.add(SolverPart<double>{.name = "fixed-step",
                               .description = "proximal gradients with one step size",
                               .method = make_fixed_step});
  parts.add(HessianPart<double>{
      .name = "none", .description = "H = 0", .make = [](auto& /*f*/, auto& /*options*/) {
        return AnyHessian<double>(NoCurvature());
      }});
  parts.add(
      RegularizerPart<double>{.name = "half-l1",
                              .syntax = "half-l1[:W]",
                              .description = "W sum |x_i| / 2",
                              .most = 1,
                              .make = [](auto& given) { return L1<double>(given.number() / 2); },
                              .bounds = BoundsTaken::kAny});
  add_in_every_precision(parts, []<class T>() {
    return SolverPart<T>{.name = "cauchy",
                         .description = "the Cauchy point alone",
                         .subproblem = [](OptionReader& /*options*/) { return CauchyPoint<T>(); }};
  });

  const Problem problem = build_problem({"(x1-3)^2"});
  bool all_right = true;
  for (RunSettings settings : {RunSettings{.solver = "fixed-step"},
                               RunSettings{.solver = "spg-5", .options = {{"hessian", "none"}}},
                               RunSettings{.regularizer = "half-l1:2"},
                               RunSettings{.solver = "cauchy", .precision = "50"}}) {
    settings.parts = parts;
    const RunOutcome outcome = run(problem, settings);
    std::cout << outcome.solver << ": x = " << outcome.x[0] << ". " << outcome.message << '\n';
    all_right = all_right && std::abs(std::stod(outcome.x[0]) - 2.5) < 1e-6;
  }
  return all_right ? 0 : 1;
}
