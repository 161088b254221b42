// What each kind of evaluation costs, in nanoseconds, on each of the paper's problems.

#include <map>
#include <string>

#include "experiments/benchmarks/evaluation_timing.hpp"

namespace ppgtr {
namespace {

std::map<std::string, double> evaluation_seconds(const Problem& problem) {
  using Point = const Vector<double>&;
  Evaluator<double> evaluator(problem);
  const Vector<double> start = evaluator.start();
  Vector<double> out;
  evaluator.prepare_products(start);
  return {{"f", seconds_per_call(start, [&](Point x) { evaluator.value(x); })},
          {"f_g", seconds_per_call(start, [&](Point x) { evaluator.gradient(x, out); })},
          {"f_g_H", seconds_per_step(evaluator)},
          {"Hv", seconds_per_call(start, [&](Point v) { evaluator.hessian_product(v, out); })}};
}

}  // namespace
}  // namespace ppgtr

int main(int argc, char** argv) {
  std::map<std::string, std::vector<double>> nanoseconds;
  const auto measure = [&](benchmark::State& state, const ppgtr::Problem& problem) {
    for (const auto& [kind, seconds] : ppgtr::evaluation_seconds(problem)) {
      state.counters[kind + "_ns"] = nanoseconds[kind].emplace_back(1e9 * seconds);
    }
  };
  return ppgtr::benchmark_paper_problems(argc, argv, measure, [&] {
    ppgtr::Counters means;
    for (const auto& [kind, values] : nanoseconds) {
      means["geometric_mean_" + kind + "_ns"] = ppgtr::geometric_mean(values);
    }
    return means;
  });
}
