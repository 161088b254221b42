#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <functional>
#include <initializer_list>
#include <string>

#include <ppgtr/minimize.hpp>

namespace ppgtr::testing_examples {

using Point = Vector<double>;

inline Point point(std::initializer_list<double> entries) {
  return Eigen::Map<const Point>(entries.begin(), static_cast<Index>(entries.size()));
}

inline Matrix<double> diagonal(std::initializer_list<double> entries) {
  return point(entries).asDiagonal();
}

MATCHER_P2(IsNear, expected, tolerance,
           "is within " + testing::PrintToString(tolerance) + " of\n" +
               testing::PrintToString(expected)) {
  return arg.size() == expected.size() && (arg - expected).norm() <= tolerance;
}

/// A function of one variable, from its value and its two derivatives.
inline Objective<double> curve(const std::function<double(double)>& value,
                               const std::function<double(double)>& slope,
                               const std::function<double(double)>& curvature) {
  return {.value = [=](const Point& x) { return value(x[0]); },
          .gradient = [=](const Point& x, Point& g) { g[0] = slope(x[0]); },
          .hessian = [=](const Point& x, Matrix<double>& h) { h(0, 0) = curvature(x[0]); }};
}

/// c + g.(x - centre) + (x - centre).H (x - centre) / 2.
inline Objective<double> quadratic(const Point& centre, const Point& g, const Matrix<double>& h,
                                   double c = 0) {
  return {.value =
              [=](const Point& x) {
                const Point p = x - centre;
                return c + (g.dot(p) + p.dot(h * p) / 2);
              },
          .gradient = [=](const Point& x, Point& out) { out = g + h * (x - centre); },
          .hessian = [=](const Point& /*x*/, Matrix<double>& out) { out = h; }};
}

/// With h = l1 its minimiser is (1/4, 23/400).
inline Objective<double> rosenbrock() {
  return {.value =
              [](const Point& x) {
                return 100 * std::pow(x[1] - x[0] * x[0], 2) + std::pow(1 - x[0], 2);
              },
          .gradient =
              [](const Point& x, Point& g) {
                g << -400 * x[0] * (x[1] - x[0] * x[0]) - 2 * (1 - x[0]),
                    200 * (x[1] - x[0] * x[0]);
              },
          .hessian =
              [](const Point& x, Matrix<double>& h) {
                h << 1200 * x[0] * x[0] - 400 * x[1] + 2, -400 * x[0], -400 * x[0], 200;
              }};
}

/// The l1 norm as a user would write it: a value and a prox, and nothing else.
struct PlainL1 {
  static double value(const Point& x) { return x.lpNorm<1>(); }
  static void prox(const Point& v, double step_size, Point& out) {
    out = v - v.cwiseMax(-step_size).cwiseMin(step_size);
  }
};

inline std::string solver_label(const testing::TestParamInfo<std::string>& info) {
  std::string label = info.param;
  std::ranges::replace(label, '-', '_');
  return label;
}

}  // namespace ppgtr::testing_examples
