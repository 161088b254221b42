#include <gmock/gmock.h>

#include <map>
#include <string>
#include <vector>

#include "solver/tests/solving/examples.hpp"

namespace ppgtr::testing_examples {
namespace {

struct SpgMove {
  double step_size, to;
};

/// SPG's inner steps on g p + curvature p^2 / 2 within |p| <= 1.
std::vector<SpgMove> spg_moves(double g, double curvature,
                               const std::map<std::string, std::string>& named) {
  std::vector<SpgMove> moves;
  Options<double> options{.solver = "spg-5", .tolerance = 0, .max_iterations = 1, .named = named};
  options.callbacks.on_inner = [&](const InnerStep<double>& step) {
    moves.push_back({step.step_size, step.to[0]});
  };
  minimize(quadratic(point({0}), point({g}), diagonal({curvature})), Zero<double>(), point({0}),
           options);
  return moves;
}

TEST(SpgReadings, AFloorStopsTheFirstStepOnlyIfItIsTestedBefore) {
  EXPECT_EQ(spg_moves(1e-6, 2, {{"inner_stop", "max"}}).size(), 0U);
  const auto moves = spg_moves(1e-6, 2, {{"inner_stop", "max"}, {"inner_test", "after"}});
  ASSERT_EQ(moves.size(), 1U);
  EXPECT_DOUBLE_EQ(moves[0].to, -5e-7);
}

TEST(SpgReadings, TheGuardTakesATinyCurvatureForNone) {
  // Here s.Hs is 4e-16, which lies between 1 and 100 epsilons.
  EXPECT_DOUBLE_EQ(spg_moves(1e-8, 4, {{"curvature_guard", "1"}}).at(0).to, -2.5e-9);
  EXPECT_DOUBLE_EQ(spg_moves(1e-8, 4, {{"curvature_guard", "100"}}).at(0).to, -1e-8);
}

TEST(SpgReadings, TheFirstStepSizeMayFollowTheGradient) {
  EXPECT_EQ(spg_moves(8, 100, {}).at(0).step_size, 1);
  EXPECT_EQ(spg_moves(8, 100, {{"spectral_start", "gradient"}}).at(0).step_size, 0.125);
  EXPECT_EQ(spg_moves(1e-20, 1, {{"spectral_start", "gradient"}}).at(0).step_size, 1e12);
}

}  // namespace
}  // namespace ppgtr::testing_examples
