// The time that `newton` and Ipopt take to reach pi <= 1e-6 on the paper's problems, with h = l1
// and the same evaluator. Problems that are not built in are read from $MASTSIF, if it is set.

#include <benchmark/benchmark.h>

#include <cstdlib>
#include <optional>
#include <vector>

#include "experiments/benchmarks/ipopt_peer.hpp"
#include "problems/catalog.hpp"

namespace ppgtr {
namespace {

struct Tally {
  int problems = 0, newton_solved = 0, ipopt_solved = 0;
  std::vector<double> ratios;
};

void race(benchmark::State& state, const ProblemRequest& request, Tally* tally) {
  const Contest contest(load_problem(request), "l1", 60);
  IpoptPeer ipopt(contest);
  for ([[maybe_unused]] auto round : state) {
    const std::optional<double> ours =
        best_seconds(contest, [&] { return contest.solved_by("newton", false); });
    const std::optional<double> theirs = best_seconds(contest, [&] { return ipopt.solve(); });
    ++tally->problems;
    tally->newton_solved += ours ? 1 : 0;
    tally->ipopt_solved += theirs ? 1 : 0;
    if (ours) state.counters["newton_us"] = 1e6 * *ours;
    if (theirs) state.counters["ipopt_us"] = 1e6 * *theirs;
    if (ours && theirs) state.counters["ratio"] = tally->ratios.emplace_back(*theirs / *ours);
  }
}

void summarize(benchmark::State& state, const Tally* tally) {
  double mean = 0;
  for ([[maybe_unused]] auto round : state) mean = geometric_mean(tally->ratios);
  const auto both = static_cast<double>(tally->ratios.size());
  state.counters = {{"problems", tally->problems},
                    {"newton_solved", tally->newton_solved},
                    {"ipopt_solved", tally->ipopt_solved},
                    {"both_solved", both},
                    {"geometric_mean_ratio", mean}};
}

}  // namespace
}  // namespace ppgtr

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  const char* sif_folder = std::getenv("MASTSIF");
  ppgtr::Tally tally;
  for (const ppgtr::PaperProblem& entry : ppgtr::paper_problems()) {
    if (!entry.built_in && sif_folder == nullptr) continue;
    const ppgtr::ProblemRequest request{.name = entry.name,
                                        .sif_folder = entry.built_in ? "" : sif_folder};
    benchmark::RegisterBenchmark(entry.name.c_str(), ppgtr::race, request, &tally)
        ->Iterations(1)
        ->Unit(benchmark::kMillisecond);
  }
  benchmark::RegisterBenchmark("summary", ppgtr::summarize, &tally)->Iterations(1);
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
