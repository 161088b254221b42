#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <functional>
#include <vector>

#include "experiments/benchmarks/resources.hpp"
#include "problems/catalog.hpp"
#include "problems/graph/evaluator.hpp"

namespace ppgtr {

/// The processor time of work(x), with x alternating between two points near `start` so that no
/// call can reuse the one before. It is the best of several rounds, since noise only adds.
template <class Work>
double seconds_per_call(const Vector<double>& start, Work&& work) {
  constexpr double kRoundSeconds = 1e-3;
  constexpr int kRounds = 7;
  const std::array<Vector<double>, 2> points{start.array() * 1.001 + 1e-7,
                                             start.array() * 1.002 + 2e-7};
  const auto round = [&](long pairs) {
    return cpu_seconds_of([&] {
      for (long i = 0; i < 2 * pairs; ++i) work(points[i % 2]);
    });
  };
  long pairs = 1;
  round(pairs);  // the first call may allocate
  while (round(pairs) < kRoundSeconds) pairs *= 2;
  double best = HUGE_VAL;
  for (int i = 0; i < kRounds; ++i) best = std::min(best, round(pairs));
  return best / static_cast<double>(2 * pairs);
}

/// What an accepted trust-region step costs: f, then the gradient and Hessian at the same point.
inline double seconds_per_step(Evaluator<double>& evaluator) {
  Vector<double> gradient;
  Matrix<double> hessian;
  return seconds_per_call(evaluator.start(), [&](const Vector<double>& x) {
    evaluator.value(x);
    evaluator.derivatives(x, gradient, hessian);
  });
}

inline double geometric_mean(const std::vector<double>& values) {
  double logarithms = 0;
  for (const double value : values) logarithms += std::log(value);
  return std::exp(logarithms / static_cast<double>(values.size()));
}

using Counters = benchmark::UserCounters;

/// The `main` of a program that measures each of the paper's problems, then prints a summary.
/// Those that are not built in are read from $MASTSIF, and left out if it is not set.
inline int benchmark_paper_problems(
    int argc, char** argv, const std::function<void(benchmark::State&, const Problem&)>& measure,
    const std::function<Counters()>& summarize) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  const char* sif_folder = std::getenv("MASTSIF");
  for (const PaperProblem& entry : paper_problems()) {
    if (!entry.built_in && sif_folder == nullptr) continue;
    const ProblemRequest request{.name = entry.name,
                                 .sif_folder = entry.built_in ? "" : sif_folder};
    benchmark::RegisterBenchmark(entry.name.c_str(),
                                 [&measure, request](benchmark::State& state) {
                                   const Problem problem = load_problem(request);
                                   for ([[maybe_unused]] auto once : state) measure(state, problem);
                                 })
        ->Iterations(1)
        ->Unit(benchmark::kMillisecond);
  }
  benchmark::RegisterBenchmark("summary", [&](benchmark::State& state) {
    for ([[maybe_unused]] auto once : state) state.counters = summarize();
  })->Iterations(1);
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  return 0;
}

}  // namespace ppgtr
