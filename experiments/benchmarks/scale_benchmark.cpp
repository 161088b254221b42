// The matrix-free solvers at 100,000 and 1,000,000 variables: time and peak memory to pi <= 1e-6.

#include <benchmark/benchmark.h>

#include <cmath>
#include <string>

#include <ppgtr/minimize.hpp>

#include "experiments/benchmarks/resources.hpp"

namespace ppgtr {
namespace {

/// f(x) = sum_i (x_i - c_i)^2 / 2 + sum_i phi(x_{i+1} - x_i), with phi(t) = t^2 + t^4 / 4: the
/// smoothing of a signal c. Its conditioning does not depend on the dimension.
class Smoothing {
 public:
  using Point = Vector<double>;

  explicit Smoothing(Index dimension) : signal_(dimension) {
    for (Index i = 0; i < dimension; ++i) {
      const auto t = static_cast<double>(i);
      signal_[i] = 3 * std::sin(t / 7) + std::sin(t * t);
    }
  }

  Objective<double> objective() const {
    return {.value =
                [this](const Point& x) {
                  const Index links = x.size() - 1;
                  const auto squares = (x.tail(links) - x.head(links)).array().square();
                  return (x - signal_).squaredNorm() / 2 + (squares + squares.square() / 4).sum();
                },
            .gradient =
                [this](const Point& x, Point& out) {
                  out = x - signal_;
                  add_links(out, [&](Index i) {
                    const double t = x[i + 1] - x[i];
                    return t * (2 + t * t);
                  });
                },
            .hessian_product =
                [](const Point& x, const Point& v, Point& out) {
                  out = v;
                  add_links(out, [&](Index i) {
                    const double t = x[i + 1] - x[i];
                    return (2 + 3 * t * t) * (v[i + 1] - v[i]);
                  });
                }};
  }

 private:
  template <class Tension>
  static void add_links(Point& out, const Tension& tension) {
    double before = 0;
    for (Index i = 0; i < out.size(); ++i) {
      const double after = i + 1 < out.size() ? tension(i) : 0;
      out[i] += before - after;
      before = after;
    }
  }

  Point signal_;
};

struct Solved {
  Resources used;
  Result<double> result;
};

Solved solve(Index dimension, const std::string& solver, const std::string& hessian) {
  const Smoothing f(dimension);
  Solved solved;
  solved.used = resources_of([&] {
    solved.result =
        minimize(f.objective(), L1<double>(), Vector<double>::Zero(dimension),
                 {.solver = solver, .named = {{"hessian", hessian}}, .scale_free = false});
  });
  return solved;
}

void scale(benchmark::State& state, const std::string& solver, const std::string& hessian) {
  for ([[maybe_unused]] auto round : state) {
    const Solved small = solve(100'000, solver, hessian);
    const Solved large = solve(1'000'000, solver, hessian);
    if (!small.result.converged() || !large.result.converged()) {
      state.SkipWithError((small.result.message + " " + large.result.message).c_str());
      break;
    }
    // pi is a 2-norm, so the larger problem must be solved a little more accurately.
    const double products_ratio = static_cast<double>(large.result.counts.hessian_products) /
                                  static_cast<double>(small.result.counts.hessian_products);
    state.counters = {{"seconds_1e5", small.used.cpu_seconds},
                      {"seconds_1e6", large.used.cpu_seconds},
                      {"MB_1e5", small.used.megabytes},
                      {"MB_1e6", large.used.megabytes},
                      {"time_ratio", large.used.cpu_seconds / small.used.cpu_seconds},
                      {"memory_ratio", large.used.megabytes / small.used.megabytes},
                      {"products_ratio", products_ratio}};
  }
}

void once(benchmark::internal::Benchmark* benchmark) {
  benchmark->Iterations(1)->Unit(benchmark::kSecond);
}

BENCHMARK_CAPTURE(scale, ncg_products, "ncg-50", "products")->Apply(once);
BENCHMARK_CAPTURE(scale, ppg_safe_products, "ppg-safe-50", "products")->Apply(once);
BENCHMARK_CAPTURE(scale, ncg_lbfgs, "ncg-50", "lbfgs")->Apply(once);
BENCHMARK_CAPTURE(scale, ncg_lsr1, "ncg-50", "lsr1")->Apply(once);

}  // namespace
}  // namespace ppgtr

BENCHMARK_MAIN();
