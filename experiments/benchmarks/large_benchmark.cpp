// The time that our default solver, Ipopt and L-BFGS-B take to reach pi <= 1e-6 on 30 CUTEst
// problems of 1,000 to 10,000 variables, with h = 0 and h = l1. Their SIF files are read from
// $MASTSIF. A run has 8 seconds of processor time.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "experiments/benchmarks/ipopt_peer.hpp"
#include "experiments/benchmarks/lbfgsb_peer.hpp"
#include "problems/catalog.hpp"

namespace ppgtr {
namespace {

std::vector<ProblemRequest> large_problems() {
  return {
      {"BDQRTIC", {{"N", "5000"}}},
      {"BIGGSB1", {{"N", "5000"}}},
      {"CHENHARK", {{"N", "5000"}, {"NFREE", "2500"}, {"NDEGEN", "500"}}},
      {"CRAGGLVY", {{"M", "2499"}}},
      {"CURLY10", {{"N", "10000"}}},
      {"DIXMAANE1", {{"M", "1000"}}},
      {"DIXMAANI1", {{"M", "1000"}}},
      {"DIXMAANP", {{"M", "1000"}}},
      {"DIXON3DQ", {{"N", "10000"}}},
      {"EIGENALS", {{"N", "32"}}},
      {"EXPLIN", {{"N", "1200"}, {"M", "100"}}},
      {"EXTROSNB", {{"N", "1000"}}},
      {"FLETCHCR", {{"N", "1000"}}},
      {"FMINSURF", {{"P", "32"}}},
      {"GENROSE", {{"N", "1000"}}},
      {"JNLBRNG1", {{"PT", "100"}, {"PY", "100"}}},
      {"LINVERSE", {{"N", "1000"}}},
      {"MCCORMCK", {{"N", "5000"}}},
      {"MINSURFO", {{"NX", "50"}, {"NY", "100"}}},
      {"MSQRTALS", {{"P", "32"}}},
      {"NCB20B", {{"N", "1000"}}},
      {"NCVXBQP1", {{"N", "10000"}}},
      {"NONCVXU2", {{"N", "5000"}}},
      {"NONDQUAR", {{"N", "5000"}}},
      {"NONSCOMP", {{"N", "5000"}}},
      {"OBSTCLAE", {{"PX", "100"}, {"PY", "100"}}},
      {"SPARSINE", {{"N", "5000"}}},
      {"SPMSRTLS", {{"M", "1667"}}},
      {"TORSION1", {{"Q", "50"}}},
      {"TRIDIA", {{"N", "5000"}}},
  };
}

struct LargeTally {
  std::map<std::string, int> solved;
  /// A peer's time over ours, by peer and h, where both solve the problem.
  std::map<std::string, std::vector<double>> ratios;
};

/// "ours" stops by pi alone, as the peers do. "scale_free" is the default of `solve`.
void race_large(benchmark::State& state, const ProblemRequest& request, const std::string& h,
                LargeTally* tally) {
  const Contest contest(load_problem(request), h, 8);
  IpoptPeer ipopt(contest);
  for ([[maybe_unused]] auto round : state) {
    const std::map<std::string, std::optional<double>> seconds{
        {"ours", best_seconds(contest, [&] { return contest.solved_by("auto", false); })},
        {"scale_free", best_seconds(contest, [&] { return contest.solved_by("auto", true); })},
        {"ipopt", best_seconds(contest, [&] { return ipopt.solve(); })},
        {"lbfgsb", best_seconds(contest, [&] { return solved_by_lbfgsb(contest); })}};
    const std::optional<double> ours = seconds.at("ours");
    for (const auto& [name, time] : seconds) {
      tally->solved[name] += time ? 1 : 0;
      if (!time) continue;
      state.counters[name + "_ms"] = 1e3 * *time;
      if (ours && name != "ours") tally->ratios[(name + "_").append(h)].push_back(*time / *ours);
    }
  }
}

void summarize_large(benchmark::State& state, const LargeTally* tally) {
  for ([[maybe_unused]] auto round : state) {
    for (const auto& [name, count] : tally->solved) state.counters[name + "_solved"] = count;
    for (const auto& [name, ratios] : tally->ratios) {
      state.counters[name + "_mean_ratio"] = geometric_mean(ratios);
      state.counters[name + "_least_ratio"] = std::ranges::min(ratios);
    }
  }
}

}  // namespace
}  // namespace ppgtr

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  const char* sif_folder = std::getenv("MASTSIF");
  if (sif_folder == nullptr) {
    std::cerr << "Set MASTSIF to a folder with CUTEst's SIF files.\n";
    return 2;
  }
  ppgtr::LargeTally tally;
  for (ppgtr::ProblemRequest request : ppgtr::large_problems()) {
    const std::string name = request.name;
    request.name = (std::filesystem::absolute(sif_folder) / (name + ".SIF")).string();
    if (!std::filesystem::exists(request.name)) {
      std::cerr << "There is no file " << request.name << ".\n";
      return 2;
    }
    for (const std::string h : {"zero", "l1"}) {
      benchmark::RegisterBenchmark((name + "/").append(h).c_str(), ppgtr::race_large, request, h,
                                   &tally)
          ->Iterations(1)
          ->Unit(benchmark::kMillisecond);
    }
  }
  benchmark::RegisterBenchmark("summary", ppgtr::summarize_large, &tally)->Iterations(1);
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
