// Minimises Rosenbrock's function plus the l1 norm, from its gradient alone.

#include <iostream>

#include <ppgtr/minimize.hpp>

int main() {
  using Vector = ppgtr::Vector<double>;
  const ppgtr::Objective<double> f{
      .value = [](auto& x) { return 100 * pow(x[1] - x[0] * x[0], 2) + pow(1 - x[0], 2); },
      .gradient =
          [](auto& x, Vector& g) {
            g[1] = 200 * (x[1] - x[0] * x[0]);
            g[0] = -2 * x[0] * g[1] - 2 * (1 - x[0]);
          }};
  const auto result = minimize(f, ppgtr::L1<double>(1), Vector{{-1.2, 1}}, {.tolerance = 1e-8});
  std::cout << result.message << '\n' << result.x << '\n';

  return result.converged() && (result.x - Vector{{0.25, 0.0575}}).norm() < 1e-8 ? 0 : 1;
}
