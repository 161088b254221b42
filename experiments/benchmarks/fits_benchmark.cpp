// Our default solver beside the usual special methods, to pi <= 1e-6: coordinate descent for a
// sparse lasso, and restarted FISTA on LAPACK's SVD for matrix completion.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <random>
#include <vector>

#include <ppgtr/losses.hpp>
#include <ppgtr/regularizers/l1.hpp>
#include <ppgtr/regularizers/nuclear_norm.hpp>

#include "experiments/benchmarks/resources.hpp"
#include "problems/objective.hpp"

extern "C" void dgesdd_(const char* job, const int* m, const int* n, double* a, const int* lda,
                        double* s, double* u, const int* ldu, double* vt, const int* ldvt,
                        double* work, const int* lwork, int* iwork, int* info, std::size_t);

namespace ppgtr {
namespace {

using Point = Vector<double>;
constexpr double kTolerance = 1e-6;

template <class Ours>
void compare_with_peer(benchmark::State& state, double peer_seconds, const Ours& ours) {
  Result<double> result;
  const double seconds = cpu_seconds_of([&] { result = ours(); });
  if (!result.converged()) state.SkipWithError(result.message.c_str());
  state.counters = {{"ours_ms", 1e3 * seconds},
                    {"peer_ms", 1e3 * peer_seconds},
                    {"ours_over_peer", seconds / peer_seconds}};
}

/// The processor time of cyclic coordinate descent. Its tests of pi are left out of that.
double coordinate_descent_seconds(const SparseMatrix<double>& a, const Point& b, double weight) {
  Point x = Point::Zero(a.cols()), misfit = b, sizes(a.cols());
  double seconds = cpu_seconds_of([&] {
    for (Index j = 0; j < a.cols(); ++j) sizes[j] = a.col(j).squaredNorm();
  });
  const auto sweep = [&] {
    for (Index j = 0; j < a.cols(); ++j) {
      if (sizes[j] == 0) continue;
      const double pull = a.col(j).dot(misfit) + sizes[j] * x[j];
      const double next = (pull - std::clamp(pull, -weight, weight)) / sizes[j];
      if (next != x[j]) misfit -= (next - x[j]) * a.col(j);
      x[j] = next;
    }
  };
  while (stationarity(L1<double>(weight), x, Point(-(a.transpose() * misfit)), 1.0) > kTolerance) {
    seconds += cpu_seconds_of(sweep);
  }
  return seconds;
}

/// 20,000 x 50,000 with a million entries, of which column j draws a share 1 / (j + 10). The weight
/// is the argument's reciprocal times the least at which x = 0.
void sparse_lasso(benchmark::State& state) {
  constexpr int kRows = 20000, kColumns = 50000;
  std::mt19937 random(1);
  std::normal_distribution<> normal;
  std::vector<double> shares(kColumns);
  for (int j = 0; j < kColumns; ++j) shares[j] = 1.0 / (j + 10);
  std::discrete_distribution<> column(shares.begin(), shares.end());
  std::vector<Eigen::Triplet<double>> entries(1000000);
  for (auto& entry : entries)
    entry = {static_cast<int>(random() % kRows), column(random), normal(random)};
  SparseMatrix<double> a(kRows, kColumns);
  a.setFromTriplets(entries.begin(), entries.end());
  Point truth = Point::Zero(kColumns);
  for (int k = 0; k < 500; ++k) {
    const Index j = k % 2 == 0 ? column(random) : static_cast<int>(random() % kColumns);
    truth[j] = normal(random);
  }
  Point b = a * truth;
  for (double& entry : b) entry += 0.1 * normal(random);
  const double weight =
      Point(a.transpose() * b).cwiseAbs().maxCoeff() / static_cast<double>(state.range(0));
  const Objective<double> f = least_squares(a, b);
  for ([[maybe_unused]] auto round : state) {
    compare_with_peer(state, coordinate_descent_seconds(a, b, weight), [&] {
      return minimize_compiled<double>(f, L1<double>(weight), Point::Zero(kColumns), {});
    });
  }
}

constexpr int kSide = 100;

/// Soft-thresholds the singular values.
Point lapack_prox(Point x, double threshold) {
  constexpr int kWork = 10 * kSide * kSide;
  Matrix<double> left(kSide, kSide), right(kSide, kSide);
  Point values(kSide), work(kWork);
  std::vector<int> integers(8 * kSide);
  int info = 0;
  dgesdd_("S", &kSide, &kSide, x.data(), &kSide, values.data(), left.data(), &kSide, right.data(),
          &kSide, work.data(), &kWork, integers.data(), &info, 1);
  const Index rank = (values.array() > threshold).count();
  for (Index k = 0; k < rank; ++k) left.col(k) *= values[k] - threshold;
  return Matrix<double>(left.leftCols(rank) * right.topRows(rank)).reshaped();
}

void restarted_fista(const Point& data, const Point& seen, double weight) {
  Point x = Point::Zero(data.size()), ahead = x;
  for (double t = 1;;) {
    const Point next = lapack_prox(ahead - (ahead - data).cwiseProduct(seen), weight);
    if ((next - ahead).norm() <= kTolerance) return;
    if ((ahead - next).dot(next - x) > 0) t = 1;
    const double next_t = (1 + std::sqrt(1 + 4 * t * t)) / 2;
    ahead = next + (t - 1) / next_t * (next - x);
    x = next;
    t = next_t;
  }
}

/// 100 x 100 of rank 5, with noise, of which 30% is seen. The weight is a tenth of the argument.
void matrix_completion(benchmark::State& state) {
  std::mt19937 random(1);
  std::normal_distribution<> normal;
  Matrix<double> left(kSide, 5), right(5, kSide);
  for (double& entry : left.reshaped()) entry = normal(random);
  for (double& entry : right.reshaped()) entry = normal(random);
  Point data = Matrix<double>(left * right).reshaped(), seen(data.size());
  for (double& entry : data) entry += 0.1 * normal(random);
  for (double& entry : seen) entry = random() % 10 < 3 ? 1 : 0;
  const double weight = static_cast<double>(state.range(0)) / 10;
  const Objective<double> f{
      .value = [&](const Point& x) { return (x - data).cwiseProduct(seen).squaredNorm() / 2; },
      .gradient = [&](const Point& x, Point& out) { out = (x - data).cwiseProduct(seen); },
      .hessian_product = [&](const Point& /*x*/, const Point& v,
                             Point& out) { out = v.cwiseProduct(seen); }};
  for ([[maybe_unused]] auto round : state) {
    compare_with_peer(state, cpu_seconds_of([&] { restarted_fista(data, seen, weight); }), [&] {
      return minimize_compiled<double>(f, NuclearNorm<double>(weight, kSide),
                                       Point::Zero(data.size()), {});
    });
  }
}

BENCHMARK(sparse_lasso)
    ->Arg(100)
    ->Arg(1000)
    ->Arg(10000)
    ->Iterations(1)
    ->Unit(benchmark::kMillisecond);
BENCHMARK(matrix_completion)
    ->Arg(50)
    ->Arg(10)
    ->Arg(2)
    ->Iterations(1)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace ppgtr

BENCHMARK_MAIN();
