// A regulariser of your own: minimise (x - 1)^2 / 2 - 6 log x in each coordinate, which gives x
// = 3.

#include <iostream>

#include <ppgtr/minimize.hpp>

using Point = ppgtr::Vector<double>;

/// h(x) = -weight sum_i log x_i
struct LogBarrier {
  double weight = 1;

  double value(const Point& x) const {
    return x.minCoeff() > 0 ? -weight * x.array().log().sum() : ppgtr::infinity<double>();
  }

  void prox(const Point& v, double step_size, Point& out) const {
    // The positive root of x^2 - v x = c, in the form that does not cancel.
    const double c = step_size * weight;
    const Eigen::ArrayXd larger = (v.array().abs() + (v.array().square() + 4 * c).sqrt()) / 2;
    out = (v.array() > 0).select(larger, c / larger);
  }
};

int main() {
  const ppgtr::Objective<double> f{
      .value = [](const Point& x) { return (x.array() - 1).square().sum() / 2; },
      .gradient = [](const Point& x, Point& gradient) { gradient = x.array() - 1; }};
  const auto result = ppgtr::minimize(f, LogBarrier{.weight = 6}, Point{{0.5, 40.0}});
  std::cout << result.message << "\nx = " << result.x.transpose() << '\n';
  return result.converged() && (result.x.array() - 3).abs().maxCoeff() < 1e-5 ? 0 : 1;
}
