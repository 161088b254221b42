#include <numbers>
#include <random>

#include "solver/tests/solving/examples.hpp"

namespace ppgtr::testing_examples {
namespace {

double ball_model(const Matrix<double>& a, const Point& c, const Point& z) {
  return c.dot(z) + z.dot(a * z) / 2;
}

Point ball_minimiser(const Matrix<double>& a, const Point& c, double radius) {
  Point z;
  BallQuadratic<double>().solve(a, c, radius, z);
  EXPECT_LE(z.norm(), radius * (1 + 1e-14));
  return z;
}

TEST(BallQuadratic, SolvesTheHardCase) {
  // The minimisers are (+-sqrt(35) / 3, -1/3).
  const Matrix<double> a = diagonal({-2, 1});
  EXPECT_NEAR(ball_model(a, point({0, 1}), ball_minimiser(a, point({0, 1}), 2)), -25.0 / 6, 1e-4);
  EXPECT_NEAR(ball_model(a, point({0, 0}), ball_minimiser(a, point({0, 0}), 2)), -4, 1e-4);
}

TEST(BallQuadratic, LeavesAFlatDirectionAlone) {
  EXPECT_THAT(ball_minimiser(diagonal({0, 1}), point({0, 1}), 100), IsNear(point({0, -1}), 1e-6));
  EXPECT_THAT(ball_minimiser(diagonal({0, 0}), point({0, 0}), 1), IsNear(point({0, 0}), 0));
}

TEST(BallQuadratic, IsAccurateUnderBadScaling) {
  const Point z = ball_minimiser(diagonal({1e20, 1e-10}), point({1e20, 1e-10}), 10);
  EXPECT_THAT(z, IsNear(point({-1, -1}), 1e-14));
}

TEST(BallQuadratic, BeatsAGridOverTheDisc) {
  std::mt19937 random(1);
  const auto draw = [&random] { return static_cast<double>(random() % 9) - 4; };
  for (int instance = 0; instance < 300; ++instance) {
    Matrix<double> a = diagonal({draw(), draw()});
    a(0, 1) = a(1, 0) = draw();
    const Point c = point({draw(), draw()}) / std::pow(10, instance % 5);
    double best = 0;
    for (int ring = 1; ring <= 10; ++ring) {
      for (int degrees = 0; degrees < 360; degrees += 2) {
        const double angle = degrees * std::numbers::pi / 180;
        best =
            std::min(best, ball_model(a, c, point({std::cos(angle), std::sin(angle)}) * ring / 10));
      }
    }
    EXPECT_LE(ball_model(a, c, ball_minimiser(a, c, 1)), best * (1 - 1e-4)) << a << "\n" << c;
  }
}

}  // namespace
}  // namespace ppgtr::testing_examples
