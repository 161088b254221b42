// How time and memory grow from 10,000 to 100,000 variables or rows: for building or reading a
// problem, for f with its gradient, and for Hessian-vector products. No dense matrix is formed.
// The SIF files are read from $MASTSIF, and left out if it is not set.

#include <string>

#include "experiments/benchmarks/evaluation_timing.hpp"

namespace ppgtr {
namespace {

using Source = std::function<Problem(int size)>;

struct Costs {
  double load = HUGE_VAL, gradient = 0, product = 0;  ///< in seconds
  double megabytes = 0;
};

Costs costs_at(const Source& source, int size) {
  using Point = const Vector<double>&;
  Costs costs;
  Vector<double> out;
  const auto use = [&] {
    Evaluator<double> evaluator(source(size));
    evaluator.prepare_products(evaluator.start());
    evaluator.hessian_product(evaluator.start(), out);
  };
  for (int repeat = 0; repeat < 3; ++repeat) {
    const Resources used = resources_of(use);
    costs.load = std::min(costs.load, used.cpu_seconds);
    costs.megabytes = std::max(costs.megabytes, used.megabytes);
  }
  Evaluator<double> evaluator(source(size));
  const Vector<double> start = evaluator.start();
  costs.gradient = seconds_per_call(start, [&](Point x) { evaluator.gradient(x, out); });
  evaluator.prepare_products(start);
  costs.product = seconds_per_call(start, [&](Point v) { evaluator.hessian_product(v, out); });
  return costs;
}

void growth(benchmark::State& state, const Source& source) {
  for ([[maybe_unused]] auto once : state) {
    const Costs small = costs_at(source, 10'000);
    const Costs large = costs_at(source, 100'000);
    state.counters = {
        {"load_ms", 1e3 * large.load},         {"load_ratio", large.load / small.load},
        {"gradient_ms", 1e3 * large.gradient}, {"gradient_ratio", large.gradient / small.gradient},
        {"product_ms", 1e3 * large.product},   {"product_ratio", large.product / small.product},
        {"memory_MB", large.megabytes},        {"memory_ratio", large.megabytes / small.megabytes}};
  }
}

/// Logistic regression on five made-up features.
Problem logistic_rows(int rows) {
  ProblemBuilder builder("LOGISTIC");
  const std::vector<Expr> x = builder.add_variables(5, 0.1_c);
  for (int i = 0; i < rows; ++i) {
    const auto term = [&](int j) { return Expr::exactly(std::sin(i * (j + 1.5))) * x[j]; };
    builder.add(softplus(sum(0, 4, term)));
  }
  return builder.build();
}

Source sized(const std::string& name) {
  return [name](int size) { return load_problem({name, {{"N", std::to_string(size)}}}); };
}

void add_growth(const std::string& label, const Source& source) {
  benchmark::RegisterBenchmark(label.c_str(), growth, source)
      ->Iterations(1)
      ->Unit(benchmark::kSecond);
}

}  // namespace
}  // namespace ppgtr

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  const char* sif_folder = std::getenv("MASTSIF");
  // Two banded problems, then two whose sums over all variables make the Hessian dense.
  for (const std::string name : {"COSINE", "TRIDIA", "PENALTY1", "VARDIM"}) {
    ppgtr::add_growth("variables/" + name, ppgtr::sized(name));
    if (sif_folder == nullptr) continue;
    const std::string file = name + ".SIF";
    ppgtr::add_growth("variables/" + file, ppgtr::sized(std::filesystem::path(sif_folder) / file));
  }
  ppgtr::add_growth("rows/logistic", ppgtr::logistic_rows);
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
