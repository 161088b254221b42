#include <iostream>

#include <ppgtr/minimize.hpp>

// |x - c|^2 / 2 + |x|_1 is least where c is shrunk towards 0 by 1.
int main() {
  using Vector = ppgtr::Vector<double>;
  const Vector c{{3.0, 0.5}};
  const ppgtr::Objective<double> f{
      .value = [&](const Vector& x) { return (x - c).squaredNorm() / 2; },
      .gradient = [&](const Vector& x, Vector& gradient) { gradient = x - c; }};
  const auto result = ppgtr::minimize(f, ppgtr::L1<double>(), Vector::Ones(2));
  std::cout << result.x.transpose() << '\n';
  return (result.x - Vector{{2.0, 0.0}}).norm() < 1e-6 ? 0 : 1;
}
