// The solvers for many variables, and the ready-made losses.

#include <cmath>
#include <random>
#include <vector>

#include <ppgtr/losses.hpp>
#include <ppgtr/regularizers/nuclear_norm.hpp>

#include "solver/tests/solving/examples.hpp"

namespace ppgtr::testing_examples {
namespace {

using Sparse = SparseMatrix<double>;

/// Uniform in [-1, 1], and the same with every standard library.
Matrix<double> random_matrix(Index rows, Index columns, unsigned seed) {
  std::mt19937 random(seed);
  Matrix<double> matrix(rows, columns);
  for (double& entry : matrix.reshaped()) entry = static_cast<double>(random() % 2001) / 1000 - 1;
  return matrix;
}

/// The second difference along a chain, plus `shift`. With a `hub`, the first variable is joined to
/// all others, so that the natural order of elimination would fill the factor.
Sparse chain_matrix(int n, double shift, double hub = 0) {
  std::vector<Eigen::Triplet<double>> entries;
  const auto join = [&](int i, int j, double weight) {
    entries.insert(entries.end(),
                   {{i, i, weight}, {j, j, weight}, {i, j, -weight}, {j, i, -weight}});
  };
  for (int i = 0; i < n; ++i) {
    entries.emplace_back(i, i, shift + (i == 0 || i == n - 1 ? 1 : 0));
    if (i > 0) join(i - 1, i, 1);
    if (i > 1 && hub > 0) join(0, i, hub);
  }
  Sparse matrix(n, n);
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

/// x.Hx / 2 - c.x + quartic sum x_i^4 / 4.
Objective<double> sparse_objective(const Sparse& h, const Point& c, double quartic = 0) {
  const auto hessian = [=](const Point& x, Sparse& out) {
    out = h;
    for (Index i = 0; i < x.size(); ++i) out.coeffRef(i, i) += 3 * quartic * x[i] * x[i];
  };
  return {
      .value =
          [=](const Point& x) {
            return x.dot(h * x / 2 - c) + quartic * x.cwiseAbs2().squaredNorm() / 4;
          },
      .gradient = [=](const Point& x,
                      Point& out) { out = h * x - c + quartic * x.cwiseAbs2().cwiseProduct(x); },
      .sparse_hessian = hessian,
      .hessian_product =
          [=](const Point& x, const Point& v, Point& out) {
            out = h * v + 3 * quartic * x.cwiseAbs2().cwiseProduct(v);
          }};
}

/// Options that check Assumption 3.3 on each step, for a Hessian whose norm is at most `size`.
Options<double> audited(const std::string& solver, double kappa, double size) {
  Options<double> options{.solver = solver};
  options.callbacks.on_outer = [=](const OuterStep<double>& step) {
    const double pi = step.at.stationarity;
    EXPECT_LE(step.step.norm(), step.at.radius * (1 + 1e-12));
    EXPECT_GE(step.predicted_decrease, kappa * pi * std::min(step.at.radius, pi / (1 + size)));
  };
  return options;
}

TEST(SparseNewton, SolvesAChainTooLongForADenseMatrixOrForGradients) {
  constexpr int kLength = 30000;
  const Sparse h = chain_matrix(kLength, 0);
  const Point answer = Point::LinSpaced(kLength, 1, 2);
  for (const char* solver : {"newton", "auto"}) {
    const auto result = minimize(sparse_objective(h, h * answer), Zero<double>(),
                                 Point::Constant(kLength, 0.5), {.solver = solver});
    EXPECT_TRUE(result.converged()) << result.message;
    EXPECT_LT((result.x - answer).lpNorm<Eigen::Infinity>(), 1e-6) << solver;
    EXPECT_LT(result.counts.hessian_products, 200) << solver;
  }
}

TEST(SparseNewton, OrdersADenseRowLast) {
  const Sparse h = chain_matrix(2000, 0, 1);
  EXPECT_FALSE(detail::natural_order(detail::pattern_of(h)));
  EXPECT_LT(detail::fill_reducing_order(h).cost, 10 * 2000);
}

TEST(LargeSolvers, AgreeOnAConvexProblemWithFaces) {
  constexpr int kLength = 250;
  const auto f =
      sparse_objective(chain_matrix(kLength, 0.01, 0.01), random_matrix(kLength, 1, 1), 1);
  for (const AnyRegularizer<double>& h :
       std::vector<AnyRegularizer<double>>{L1<double>(0.3), Box<double>(-0.1, 0.5)}) {
    const Point start = Point::Zero(kLength);
    const auto plain = minimize(f, h, start, {.solver = "ncg-50", .tolerance = 1e-10});
    for (const char* solver : {"newton", "ncg", "hybrid"}) {
      const auto result = minimize(f, h, start, audited(solver, 0.025, 20));
      EXPECT_TRUE(result.converged()) << solver << ": " << result.message;
      EXPECT_THAT(result.x, IsNear(plain.x, 1e-5)) << solver;
    }
  }
}

TEST(LargeSolvers, LeaveASaddleOfAnIndefiniteProblem) {
  constexpr int kLength = 300;
  const Point origin = Point::Zero(kLength);
  const auto f = sparse_objective(chain_matrix(kLength, -1), origin, 1);
  for (const char* solver : {"newton", "ncg", "hybrid"}) {
    const auto result = minimize(f, Zero<double>(), origin, audited(solver, 0.025, 100));
    EXPECT_TRUE(result.converged()) << solver << ": " << result.message;
    EXPECT_LT(result.objective, -0.1 * kLength) << solver;
  }
}

TEST(AdaptiveNcg, IsPreconditionedFromTheDiagonalOrFromProductsAlone) {
  constexpr int kLength = 400;
  const Point units = (Point::LinSpaced(kLength, 0, 6)).array().exp();
  const Sparse h = units.asDiagonal() * chain_matrix(kLength, 1) * units.asDiagonal();
  const auto f = sparse_objective(h, units);
  const auto products = [&](const char* hessian, const char* precondition) {
    const auto result = minimize(
        f, Zero<double>(), Point::Zero(kLength),
        {.solver = "ncg", .named = {{"hessian", hessian}, {"precondition", precondition}}});
    EXPECT_TRUE(result.converged()) << result.message;
    return result.counts.hessian_products;
  };
  const long plain = products("sparse", "false");
  EXPECT_LT(10 * products("sparse", "true"), plain);
  EXPECT_LT(3 * products("products", "true"), plain);
}

TEST(InnerLoops, EndOnRequest) {
  constexpr int kLength = 2000;
  auto f = sparse_objective(chain_matrix(kLength, 0), random_matrix(kLength, 1, 2));
  for (const char* solver : {"ncg-2000000000", "ncg", "newton"}) {
    Options<double> options{.solver = solver,
                            .named = {{"hessian", "products"}, {"initial_radius", "1e9"}}};
    options.callbacks.should_stop = [] { return true; };
    const auto result = minimize(f, Zero<double>(), Point::Zero(kLength), options);
    EXPECT_EQ(result.status, Status::kStopped) << solver;
    EXPECT_LT(result.counts.hessian_products, 10) << solver;
  }
}

TEST(Losses, HaveConsistentDerivativesInEveryForm) {
  const Matrix<double> a = random_matrix(7, 4, 3).cwiseMax(0);
  const Sparse sparse = a.sparseView();
  const Point labels = point({1, -1, 1, 1, -1, -1, 1});
  const Point x = point({0.3, 0, -2, 1}), v = point({1, -2, 0, 0.5});
  EXPECT_DOUBLE_EQ(least_squares(a, labels).value(x), (a * x - labels).squaredNorm() / 2);
  EXPECT_DOUBLE_EQ(logistic(sparse, labels).value(0 * x), 7 * std::log(2));
  EXPECT_TRUE(std::isfinite(logistic(a, labels).value(1e6 * x)));
  for (const auto& f : {least_squares(a, labels), least_squares(sparse, labels),
                        logistic(a, labels), logistic(sparse, labels)}) {
    Point ahead(4), behind(4), gradient(4), product(4), diagonal(4);
    f.gradient(x + 1e-5 * v, ahead);
    f.gradient(x - 1e-5 * v, behind);
    f.gradient(x, gradient);
    EXPECT_NEAR(gradient.dot(v), (f.value(x + 1e-5 * v) - f.value(x - 1e-5 * v)) / 2e-5, 1e-8);
    f.hessian_product(x, v, product);
    EXPECT_THAT(product, IsNear(Point((ahead - behind) / 2e-5), 1e-8));
    Matrix<double> hessian = Matrix<double>::Zero(4, 4);
    f.hessian(x, hessian);
    EXPECT_THAT(Point(hessian * v), IsNear(product, 1e-14));
    f.hessian_diagonal(x, diagonal);
    EXPECT_THAT(diagonal, IsNear(Point(hessian.diagonal()), 1e-14));
    const CoordinateProduct<double> running = f.hessian_by_coordinates(x);
    for (Index j = 0; j < 4; ++j) running.add(j, v[j]);
    EXPECT_NEAR(running.entry(1), product[1], 1e-14);
    if (!f.sparse_hessian) continue;
    Sparse stored(4, 4);
    f.sparse_hessian(x, stored);
    EXPECT_THAT(Point(stored * v), IsNear(product, 1e-14));
  }
}

TEST(Losses, RefuseBadData) {
  const Matrix<double> a = random_matrix(2, 3, 4);
  EXPECT_THROW(least_squares(a, point({1, 2, 3})), InputError);
  EXPECT_THROW(least_squares(a, point({1, std::nan("")})), InputError);
  EXPECT_THROW(logistic(a, point({0, 1})), InputError);
  EXPECT_THROW(minimize(least_squares(a, point({1, 2})), Zero<double>(), point({0})), InputError);
}

TEST(Losses, WithUnevenColumnsAreSolvedByCoordinates) {
  const Point sizes = Point::LinSpaced(300, 1, 300).cwiseInverse() * 30;
  const Matrix<double> a = random_matrix(80, 300, 5) * sizes.asDiagonal();
  const Point labels = (a.col(0) - 3 * a.col(7) + 9 * a.col(40)).array() + 0.1;
  const Point start = Point::Zero(300);
  for (const auto& f : {least_squares(a, labels), logistic(a, labels.cwiseSign())}) {
    const auto plain = minimize(f, L1<double>(2), start, {.solver = "ncg-50", .tolerance = 1e-10});
    const auto result = minimize(f, L1<double>(2), start, audited("auto", 0.025, 1e5));
    EXPECT_TRUE(result.converged()) << result.message;
    EXPECT_THAT(result.x, IsNear(plain.x, 1e-6));
    EXPECT_LT(2 * result.counts.hessian_products, plain.counts.hessian_products);
  }
}

TEST(Losses, FitResidualsInAnyUnits) {
  for (const double unit : {1.0, 1e-9}) {
    const Point times = point({0, 1, 2, 3, 5});
    const Point data = 2 * unit * (-times / 4).array().exp();
    Residuals<double> residuals{
        .count = 5,
        .value = [&](const Point& x,
                     Point& out) { out = x[0] * (-x[1] * times).array().exp() - data.array(); },
        .jacobian =
            [&](const Point& x, Matrix<double>& out) {
              out.col(0) = (-x[1] * times).array().exp();
              out.col(1) = -x[0] * times.cwiseProduct(out.col(0));
            }};
    const Residuals<double, Sparse> sparse{
        .count = 5, .value = residuals.value, .jacobian = [&](const Point& x, Sparse& out) {
          Matrix<double> dense(5, 2);
          residuals.jacobian(x, dense);
          out = dense.sparseView();
        }};
    for (const auto& f : {least_squares(residuals), least_squares(sparse)}) {
      const auto result = minimize(f, Zero<double>(), point({unit, 1}));
      EXPECT_TRUE(result.converged()) << result.message;
      EXPECT_THAT(point({result.x[0] / unit, result.x[1]}), IsNear(point({2, 0.25}), 1e-7));
    }
  }
}

/// I - 2 u u' for a unit vector u.
Matrix<double> mirror(Index n, unsigned seed) {
  const Point u = random_matrix(n, 1, seed).normalized();
  return Matrix<double>::Identity(n, n) - 2 * u * u.transpose();
}

TEST(NuclearNorm, FindsKnownSingularValuesOfAnyRank) {
  const Matrix<double> left = mirror(30, 6) * mirror(30, 7), right = mirror(20, 8) * mirror(20, 9);
  const auto with_values = [&](const Point& values) {
    return Point((left.leftCols(20) * values.asDiagonal() * right).reshaped());
  };
  for (const Index rank : {1, 3, 19, 20}) {
    Point values = Point::Zero(20);
    // Some are equal, and some are tiny.
    for (Index k = 0; k < rank; ++k) values[k] = std::pow(0.1, k - k % 2) * (k % 5 == 4 ? 3 : 1);
    const NuclearNorm<double> h(1, 30);
    EXPECT_NEAR(h.value(with_values(values)), values.sum(), 1e-13) << rank;
    for (const double threshold : {0.5, 1e-7}) {
      Point shrunk(600);
      h.prox(with_values(values), threshold, shrunk);
      EXPECT_THAT(shrunk, IsNear(with_values((values.array() - threshold).max(0)), 1e-13)) << rank;
    }
  }
}

TEST(NuclearNorm, CompletesAMatrixInFewProxes) {
  const Point data = (random_matrix(20, 2, 10) * random_matrix(2, 20, 11)).reshaped();
  const Point seen = (random_matrix(400, 1, 12).array() > 0).cast<double>();
  const Objective<double> f{
      .value = [&](const Point& x) { return (x - data).cwiseProduct(seen).squaredNorm() / 2; },
      .gradient = [&](const Point& x, Point& out) { out = (x - data).cwiseProduct(seen); },
      .hessian_product = [&](const Point& /*x*/, const Point& v,
                             Point& out) { out = v.cwiseProduct(seen); }};
  const NuclearNorm<double> h(0.3, 20);
  const auto fista = minimize(f, h, Point::Zero(400), {.solver = "fista", .tolerance = 1e-7});
  const auto result = minimize(f, h, Point::Zero(400));
  EXPECT_TRUE(result.converged()) << result.message;
  EXPECT_THAT(result.x, IsNear(fista.x, 1e-4));
  EXPECT_LT(result.counts.proxes, 2 * fista.counts.proxes);
}

}  // namespace
}  // namespace ppgtr::testing_examples
