#include <gtest/gtest.h>

#include <Eigen/Cholesky>
#include <cmath>
#include <random>

#include <ppgtr/hessians/limited_bfgs.hpp>
#include <ppgtr/hessians/limited_sr1.hpp>
#include <ppgtr/hessians/norm_estimate.hpp>
#include <ppgtr/multiprecision.hpp>

namespace ppgtr {
namespace {

using Point = Vector<double>;
using Square = Matrix<double>;

template <class T>
struct Stored {
  Matrix<T> entries;
  void apply(const Vector<T>& v, Vector<T>& out) const { out = entries.lazyProduct(v); }
};

/// Shows a model the gradients of a quadratic at random points.
template <class Model>
struct Walk {
  Model model;
  Square hessian;
  std::mt19937 random{1};
  long iteration = 0;
  Point x = Point::Zero(hessian.rows());
  Point step = x;

  void advance(int count) {
    std::uniform_real_distribution<double> uniform(-1, 1);
    for (int k = 0; k < count; ++k) {
      for (double& entry : step) entry = uniform(random);
      x += step;
      model.update({iteration++, x, hessian * x, true});
    }
  }

  Square modelled() const {
    Square matrix(x.size(), x.size());
    Point column(x.size());
    for (Index j = 0; j < x.size(); ++j) {
      model.apply(Point::Unit(x.size(), j), column);
      matrix.col(j) = column;
    }
    return matrix;
  }
};

/// Definite for a shift of 3, indefinite for 0.
Square banded(double shift) {
  Square matrix = Square::Zero(4, 4);
  for (Index i = 0; i < 4; ++i) matrix(i, i) = shift + static_cast<double>(i) - 1;
  for (Index i = 1; i < 4; ++i) matrix(i, i - 1) = matrix(i - 1, i) = 1;
  return matrix;
}

template <class Model>
class QuasiNewton : public testing::Test {};
using Models = testing::Types<Sr1<double>, Bfgs<double>, LimitedSr1<double>, LimitedBfgs<double>>;
TYPED_TEST_SUITE(QuasiNewton, Models, );

TYPED_TEST(QuasiNewton, MeetsTheSecantEquationAndStaysSymmetric) {
  Walk<TypeParam> walk{.model = TypeParam(), .hessian = banded(3)};
  walk.advance(1);
  EXPECT_EQ(walk.modelled(), Square::Identity(4, 4));
  for (int k = 0; k < 25; ++k) {
    walk.advance(1);
    const Square matrix = walk.modelled();
    EXPECT_LE(((matrix - walk.hessian) * walk.step).norm(), 1e-10);
    EXPECT_LE((matrix - matrix.transpose()).norm(), 1e-12);
  }
}

TYPED_TEST(QuasiNewton, IgnoresUselessPairsAndRestartsWithARun) {
  Walk<TypeParam> walk{.model = TypeParam(), .hessian = banded(3)};
  walk.advance(3);
  const Square before = walk.modelled();
  const Point gradient = walk.hessian * walk.x;
  walk.model.update({3, walk.x, gradient, false});
  walk.model.update({4, walk.x, gradient, true});
  walk.model.update({5, 2 * walk.x, Point::Constant(4, NAN), true});
  EXPECT_EQ(walk.modelled(), before);
  walk.model.update({0, walk.x, gradient, true});
  EXPECT_EQ(walk.modelled(), Square::Identity(4, 4));
}

TYPED_TEST(QuasiNewton, FlattensOnALinearFunction) {
  Walk<TypeParam> walk{.model = TypeParam(), .hessian = Square::Zero(1, 1)};
  walk.advance(2000);
  EXPECT_NEAR(walk.modelled()(0, 0), 0, 1e-6);
}

TEST(Sr1, RecoversAnIndefiniteHessianFromAsManyStepsAsVariables) {
  Walk<Sr1<double>> dense{.model = {}, .hessian = banded(0)};
  dense.advance(5);
  EXPECT_LE((dense.model.matrix() - dense.hessian).norm(), 1e-10);
  Walk<LimitedSr1<double>> limited{.model = LimitedSr1<double>(4), .hessian = banded(0)};
  limited.advance(9);
  EXPECT_LE((limited.modelled() - limited.hessian).norm(), 1e-10);
}

TEST(Bfgs, StaysPositiveDefiniteUnderNegativeCurvature) {
  Walk<Bfgs<double>> dense{.model = {}, .hessian = banded(-1)};
  Walk<LimitedBfgs<double>> limited{.model = LimitedBfgs<double>(3), .hessian = banded(-1)};
  for (int k = 0; k < 12; ++k) {
    dense.advance(1);
    limited.advance(1);
    EXPECT_EQ(dense.modelled().llt().info(), Eigen::Success);
    EXPECT_EQ(limited.modelled().llt().info(), Eigen::Success);
  }
}

TEST(LimitedBfgs, IsTheTextbookUpdateOfItsLastPairs) {
  Walk<LimitedBfgs<double>> walk{.model = LimitedBfgs<double>(2), .hessian = banded(3)};
  walk.advance(6);
  const Point older = walk.step;
  walk.advance(1);
  const Point newest_change = walk.hessian * walk.step;
  Square expected = Square::Identity(4, 4);
  expected *= newest_change.squaredNorm() / newest_change.dot(walk.step);
  for (const Point& s : {older, walk.step}) {
    const Point y = walk.hessian * s;
    const Point product = expected * s;
    expected += y * y.transpose() / y.dot(s) - product * product.transpose() / product.dot(s);
  }
  EXPECT_LE((walk.modelled() - expected).norm(), 1e-12);
  EXPECT_THROW(LimitedBfgs<double>(0), InputError);
}

TEST(LimitedSr1, KeepsFiftyDigits) {
  using T = Digits50;
  LimitedSr1<T> model;
  const Vector<T> origin = Vector<T>::Zero(1);
  const Vector<T> x = Vector<T>::Constant(1, T(3));
  model.update({0, origin, origin, true});
  model.update({1, x, Vector<T>::Ones(1), true});
  EXPECT_TRUE(abs(3 * estimate_norm<T>(model, 1) - 1) < T("1e-48"));
}

double estimated(const Square& matrix) {
  return estimate_norm<double>(Stored<double>{matrix}, matrix.rows());
}

TEST(NormEstimate, IsRightWhereThePowerMethodIsNot) {
  EXPECT_EQ(estimated(Square::Zero(2, 2)), 0);
  for (const double scale : {1.0, 1e-200, 1e200}) {
    EXPECT_NEAR(estimated(scale * Square{{1, 0}, {0, -1}}) / scale, 1, 1e-15);
    EXPECT_NEAR(estimated(scale * Square{{1, 0}, {0, -100}}) / scale, 100, 1e-13);
    EXPECT_NEAR(estimated(scale * Square{{1, -1}, {-1, 1}}) / scale, 2, 2e-15);
    EXPECT_NEAR(estimated(scale * Square{{1, 1}, {1, 1}}) / scale, 2, 2e-15);
  }
  EXPECT_TRUE(std::isnan(estimated(Square{{1, 0}, {0, NAN}})));
}

TEST(NormEstimate, ComesCloseFromBelowOnACrowdedSpectrum) {
  const Square matrix = Point::LinSpaced(500, -7, 5).asDiagonal();
  EXPECT_LE(estimated(matrix), 7);
  EXPECT_GE(estimated(matrix), 0.99 * 7);
}

}  // namespace
}  // namespace ppgtr
