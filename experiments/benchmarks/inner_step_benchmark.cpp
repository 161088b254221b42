// One inner step of PPG against a bare Eigen product and soft threshold, in the same run.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>

#include <ppgtr/hessians/any.hpp>
#include <ppgtr/hessians/exact.hpp>
#include <ppgtr/regularizers/any.hpp>
#include <ppgtr/regularizers/l1.hpp>
#include <ppgtr/subproblem/ppg.hpp>

#include "experiments/benchmarks/resources.hpp"

namespace {
long allocation_count = 0;
}

// Eigen calls malloc directly, and operator new ends there too, so that is where to count.
extern "C" void* __libc_malloc(std::size_t size);
extern "C" void* malloc(std::size_t size) {
  ++allocation_count;
  return __libc_malloc(size);
}

namespace ppgtr {
namespace {

constexpr int kSteps = 50;
constexpr double kStepSize = 0.01;

/// A definite model on which all the steps lower the model and stay inside the region.
struct Model {
  explicit Model(Index n) : hessian(n, n), x(n), gradient(n) {
    for (Index j = 0; j < n; ++j) {
      x[j] = std::sin(static_cast<double>(3 * j + 1));
      gradient[j] = 2 * std::cos(static_cast<double>(5 * j));
      for (Index i = 0; i < n; ++i) hessian(i, j) = 1 / std::pow(1 + std::abs(i - j), 2);
    }
  }

  Matrix<double> hessian;
  Vector<double> x, gradient;
};

/// u <- soft(u - gamma (g + H (u - x))), with the constant part folded and nothing tested.
class BareLoop {
 public:
  BareLoop(const Model& model, const Matrix<double>& hessian)
      : hessian_(hessian),
        x_(model.x),
        slope_(model.gradient - hessian * x_),
        product_(x_.size()) {}

  const Vector<double>& run() {
    point_ = x_;
    for (int i = 0; i < kSteps; ++i) {
      product_.noalias() = hessian_ * point_;
      point_ -= kStepSize * (slope_ + product_);
      point_ -= point_.cwiseMax(-kStepSize).cwiseMin(kStepSize);
    }
    return point_;
  }

 private:
  const Matrix<double>& hessian_;
  Vector<double> x_, slope_, product_, point_;
};

const Matrix<double>& entries_of(const ConstantHessian<double>& hessian) {
  return hessian.matrix();
}

const Matrix<double>& entries_of(const AnyHessian<double>& hessian) {
  return *hessian.matrix();
}

/// The two sides take turns, and each keeps its best time.
template <class Hessian, class H>
void compare(benchmark::State& state, StepSizeRule rule) {
  const Index n = state.range(0);
  const Model model(n);
  const Hessian hessian{ConstantHessian<double>(model.hessian)};
  const H h = L1<double>();
  Counts counts;
  const Subproblem<double, Hessian, H> problem{.x = model.x,
                                               .gradient = model.gradient,
                                               .hessian = hessian,
                                               .h = h,
                                               .radius = 1e3,
                                               .counts = counts,
                                               .arithmetic = Arithmetic::kDirect};
  Ppg<double> ppg({.max_steps = kSteps, .rule = rule, .step_size = kStepSize});
  BareLoop bare(model, entries_of(hessian));
  Step<double> step;
  Callbacks<double> observer;
  ppg.solve(problem, step, observer);
  if (counts.proxes != kSteps || (step.point - bare.run()).norm() > 1e-10) {
    state.SkipWithError("the two sides do not take the same steps");
    return;
  }

  const Index repeats = 1 + 100'000 / (100 + n * n);
  const auto step_nanoseconds = [&](const auto& solve) {
    const double seconds = cpu_seconds_of([&] {
      for (Index k = 0; k < repeats; ++k) benchmark::DoNotOptimize(solve());
    });
    return 1e9 * seconds / static_cast<double>(repeats * kSteps);
  };
  double ours = std::numeric_limits<double>::infinity();
  double theirs = ours;
  long allocations = 0;
  for ([[maybe_unused]] auto round : state) {
    const long before = allocation_count;
    ours = std::min(ours, step_nanoseconds([&] { return ppg.solve(problem, step, observer); }));
    allocations += allocation_count - before;
    theirs = std::min(theirs, step_nanoseconds([&] { return bare.run()[0]; }));
  }
  state.counters = {{"ppg_ns", ours},
                    {"bare_ns", theirs},
                    {"ratio", ours / theirs},
                    {"allocations", static_cast<double>(allocations)}};
}

/// Algorithm 2 as it stands.
void algorithm_2(benchmark::State& state) {
  compare<ConstantHessian<double>, L1<double>>(state, StepSizeRule::kFixed);
}

/// With Remark 4.5's test of the model at every iterate.
void with_test(benchmark::State& state) {
  compare<ConstantHessian<double>, L1<double>>(state, StepSizeRule::kCarried);
}

/// The same, with H and h behind virtual calls, as `minimize` and the experiment run it.
void as_in_minimize(benchmark::State& state) {
  compare<AnyHessian<double>, AnyRegularizer<double>>(state, StepSizeRule::kCarried);
}

void dimensions(benchmark::internal::Benchmark* benchmark) {
  for (const int n : {2, 3, 5, 10, 20, 50, 100, 300, 1000}) benchmark->Arg(n);
  benchmark->Iterations(40)->Unit(benchmark::kMillisecond);
}

BENCHMARK(algorithm_2)->Apply(dimensions);
BENCHMARK(with_test)->Apply(dimensions);
BENCHMARK(as_in_minimize)->Apply(dimensions);

}  // namespace
}  // namespace ppgtr

BENCHMARK_MAIN();
