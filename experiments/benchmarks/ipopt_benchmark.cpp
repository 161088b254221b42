// The time that `newton` and Ipopt take to reach pi <= 1e-6 on the paper's problems, with h = l1
// and the same evaluator. Problems that are not built in are read from $MASTSIF, if it is set.

#include <IpStdCInterface.h>
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "experiments/benchmarks/resources.hpp"
#include "problems/catalog.hpp"
#include "problems/graph/evaluator.hpp"
#include "problems/objective.hpp"

namespace ppgtr {
namespace {

constexpr double kTolerance = 1e-6;

struct Contest {
  Objective<double> f;
  AnyRegularizer<double> h;
  Vector<double> start, lower, upper;
};

/// Ipopt on f(u - v) + sum(u + v) over u, v >= 0, with the exact Hessian. Its own test is put out
/// of reach, and it is stopped at the first iterate that meets ours.
class SplitForm {
 public:
  explicit SplitForm(const Contest& contest)
      : contest_(contest), n_(static_cast<int>(contest.start.size())), gradient_(n_), work_(n_) {
    Vector<double> lower = split(contest.lower, contest.upper);
    Vector<double> upper = split(contest.upper, contest.lower);
    ipopt_.reset(CreateIpoptProblem(2 * n_, lower.data(), upper.data(), 0, nullptr, nullptr, 0,
                                    n_ * (2 * n_ + 1), 0, value, no_constraints, gradient,
                                    no_jacobian, hessian));
    using Text = std::string;
    AddIpoptStrOption(ipopt_.get(), Text("sb").data(), Text("yes").data());
    AddIpoptIntOption(ipopt_.get(), Text("print_level").data(), 0);
    AddIpoptIntOption(ipopt_.get(), Text("acceptable_iter").data(), 0);
    AddIpoptNumOption(ipopt_.get(), Text("tol").data(), 1e-20);
    SetIntermediateCallback(ipopt_.get(), goes_on);
  }

  bool solve() {
    is_solved_ = false;
    Vector<double> z = split(contest_.start, contest_.start);
    IpoptSolve(ipopt_.get(), z.data(), nullptr, nullptr, nullptr, nullptr, nullptr, this);
    return is_solved_;
  }

 private:
  /// (max(a, 0), max(-b, 0))
  Vector<double> split(const Vector<double>& a, const Vector<double>& b) const {
    Vector<double> z(2 * n_);
    z << a.cwiseMax(0), (-b).cwiseMax(0);
    return z;
  }

  static SplitForm& at(const double* z, void* data) {
    auto& self = *static_cast<SplitForm*>(data);
    const Eigen::Map<const Vector<double>> parts(z, 2 * self.n_);
    self.x_ = parts.head(self.n_) - parts.tail(self.n_);
    return self;
  }

  static Bool value(int size, double* z, Bool /*is_new*/, double* out, void* data) {
    const SplitForm& self = at(z, data);
    *out = self.contest_.f.value(self.x_) + Eigen::Map<Vector<double>>(z, size).sum();
    return std::isfinite(*out);
  }

  static Bool gradient(int /*size*/, double* z, Bool /*is_new*/, double* out, void* data) {
    SplitForm& self = at(z, data);
    self.contest_.f.gradient(self.x_, self.gradient_);
    for (int i = 0; i < self.n_; ++i) {
      out[i] = 1 + self.gradient_[i];
      out[self.n_ + i] = 1 - self.gradient_[i];
    }
    self.is_solved_ |=
        stationarity(self.contest_.h, self.x_, self.gradient_, 1.0, self.work_) <= kTolerance;
    return all_finite(self.gradient_);
  }

  /// The lower triangle of [H, -H; -H, H]: its pattern, or its values.
  static Bool hessian(int size, double* z, Bool /*is_new*/, double factor, int /*constraints*/,
                      double* /*multipliers*/, Bool /*are_new*/, int /*entries*/, int* rows,
                      int* columns, double* values, void* data) {
    auto& self = *static_cast<SplitForm*>(data);
    const int n = self.n_;
    if (values != nullptr) {
      self.hessian_.setZero(n, n);
      self.contest_.f.hessian(at(z, data).x_, self.hessian_);
    }
    for (int i = 0, k = 0; i < size; ++i) {
      for (int j = 0; j <= i; ++j, ++k) {
        if (values != nullptr) {
          values[k] = ((i < n) == (j < n) ? factor : -factor) * self.hessian_(i % n, j % n);
        } else {
          rows[k] = i;
          columns[k] = j;
        }
      }
    }
    return values == nullptr || all_finite(self.hessian_);
  }

  static Bool no_constraints(int, double*, Bool, int, double*, void*) { return TRUE; }
  static Bool no_jacobian(int, double*, Bool, int, int, int*, int*, double*, void*) { return TRUE; }

  static Bool goes_on(int, int, double, double, double, double, double, double, double, double, int,
                      void* data) {
    return !static_cast<SplitForm*>(data)->is_solved_;
  }

  const Contest& contest_;
  int n_;
  std::unique_ptr<IpoptProblemInfo, void (*)(IpoptProblem)> ipopt_{nullptr, FreeIpoptProblem};
  Vector<double> x_, gradient_, work_;
  Matrix<double> hessian_;
  bool is_solved_ = false;
};

/// The best time of several solves, or nothing if the problem is not solved.
template <class Solve>
std::optional<double> best_seconds(const Solve& solve) {
  double best = infinity<double>();
  double spent = 0;
  for (int repeat = 0; repeat < 20 && spent < 0.05; ++repeat) {
    bool is_solved = false;
    const double seconds = cpu_seconds_of([&] { is_solved = solve(); });
    if (!is_solved) return std::nullopt;
    best = std::min(best, seconds);
    spent += seconds;
  }
  return best;
}

struct Tally {
  int problems = 0, newton_solved = 0, ipopt_solved = 0;
  std::vector<double> ratios;
};

void race(benchmark::State& state, const ProblemRequest& request, Tally* tally) {
  const Problem problem = load_problem(request);
  const Evaluator<double> bounds(problem);
  const Contest contest{objective_of<double>(problem), regularizer_of<double>(problem, "l1"),
                        bounds.start(), bounds.lower(), bounds.upper()};
  SplitForm split_form(contest);
  for ([[maybe_unused]] auto round : state) {
    const std::optional<double> ours = best_seconds([&] {
      return minimize_problem<double>(problem, contest.h, contest.start,
                                      {.solver = "newton", .tolerance = kTolerance})
          .converged();
    });
    const std::optional<double> theirs = best_seconds([&] { return split_form.solve(); });
    ++tally->problems;
    tally->newton_solved += ours ? 1 : 0;
    tally->ipopt_solved += theirs ? 1 : 0;
    if (ours) state.counters["newton_us"] = 1e6 * *ours;
    if (theirs) state.counters["ipopt_us"] = 1e6 * *theirs;
    if (ours && theirs) state.counters["ratio"] = tally->ratios.emplace_back(*theirs / *ours);
  }
}

void summarize(benchmark::State& state, const Tally* tally) {
  double logarithms = 0;
  for ([[maybe_unused]] auto round : state) {
    for (const double ratio : tally->ratios) logarithms += std::log(ratio);
  }
  const auto both = static_cast<double>(tally->ratios.size());
  state.counters = {{"problems", tally->problems},
                    {"newton_solved", tally->newton_solved},
                    {"ipopt_solved", tally->ipopt_solved},
                    {"both_solved", both},
                    {"geometric_mean_ratio", std::exp(logarithms / both)}};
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
