// A subproblem solver of one's own, inside the shipped trust-region loop.

#include <iostream>

#include <ppgtr/hessians/exact.hpp>
#include <ppgtr/objective.hpp>
#include <ppgtr/regularizers/l1.hpp>
#include <ppgtr/trust_region.hpp>

using Vector = ppgtr::Vector<double>;

/// One proximal gradient step, with its step size halved until it fits and lowers the model.
struct OneStep {
  bool solve(const auto& problem, ppgtr::Step<double>& step, auto& observer) const {
    Vector product(problem.dimension());
    step.point.resize(problem.dimension());
    for (int halvings = 0; halvings < 100; ++halvings) {
      const double size = std::ldexp(1.0, -halvings);
      problem.prox(problem.x - size * problem.gradient, size, step.point);
      problem.report(observer, 0, size, problem.x, step.point);
      step.step = step.point - problem.x;
      step.length = step.step.norm();
      problem.multiply(step.step, product);
      step.predicted_decrease = problem.decrease(step.step, product, step.point);
      const double wanted = step.length * step.length / (2 * size);
      if (step.length <= problem.radius && step.predicted_decrease >= wanted) return true;
    }
    return false;
  }
};

int main() {
  const ppgtr::Matrix<double> a{{3, 1}, {1, 2}};
  const Vector b{{5, 4}};
  const ppgtr::Objective<double> f{.value = [&](auto& x) { return x.dot(a * x / 2 - b); },
                                   .gradient = [&](auto& x, Vector& g) { g = a * x - b; }};
  const auto result = ppgtr::trust_region<double>(f, ppgtr::L1<double>(), Vector::Zero(2),
                                                  ppgtr::ConstantHessian<double>(a), OneStep(),
                                                  ppgtr::BasicRadiusRule<double>());
  std::cout << result.message << '\n';
  return result.converged() && (result.x - Vector{{1, 1}}).norm() < 1e-6 ? 0 : 1;
}
