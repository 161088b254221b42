// The checks must fail when they should: on a solver with a bug, and on a constant that is too
// strong.

#include <memory>
#include <utility>

#include "property_tests/claims/claim_property.hpp"
#include "theory_checks/model/algorithms.hpp"
#include "theory_checks/search/verify.hpp"

namespace ppgtr::theory {
namespace {

/// The shipped algorithms, with a fault put into what Algorithm 2 is given.
Algorithms with_ppg_fault(void (*fault)(QuadraticModel&, Real& radius, PpgSettings&)) {
  Algorithms faulty = shipped_algorithms();
  faulty.ppg = [fault](QuadraticModel model, Real radius, PpgSettings settings) {
    fault(model, radius, settings);
    return shipped_algorithms().ppg(model, radius, settings);
  };
  return faulty;
}

/// Likewise for Algorithm 1.
Algorithms with_loop_fault(void (*fault)(RunSetup&)) {
  Algorithms faulty = shipped_algorithms();
  faulty.trust_region = [fault](RunSetup setup) {
    fault(setup);
    return shipped_algorithms().trust_region(setup);
  };
  return faulty;
}

void expect_caught(const Algorithms& faulty, std::string_view name) {
  const Claim& claim = find_claim(name);
  const Conditions conditions{.algorithms = &faulty};
  const PropertyResult result = check_property(claim, conditions, 3000);
  ASSERT_TRUE(result.shrunk.has_value()) << result.report;
  EXPECT_NE(evaluate(claim, *result.shrunk).finding, Finding::kViolated) << "without the bug";
  EXPECT_EQ(verify(claim, {.trials = 500, .conditions = conditions}).verdict, Verdict::kRefuted);
}

TEST(SeededBug, WrongSignOfTheGradient) {
  expect_caught(with_ppg_fault([](QuadraticModel& model, Real&, PpgSettings&) {
                  model.gradient = -model.gradient;
                }),
                "lemma-4.1");
}

TEST(SeededBug, WrongSignOfTheHessian) {
  expect_caught(with_ppg_fault([](QuadraticModel& model, Real&, PpgSettings&) {
                  model.hessian.eigenvalues = -model.hessian.eigenvalues;
                }),
                "theorem-4.2-sharpened");
}

TEST(SeededBug, WrongThresholdInTheProx) {
  struct Overeager {
    AnyRegularizer<Real> h;
    Real value(const Vec& x) const { return h.value(x); }
    void prox(const Vec& v, const Real& step_size, Vec& out) const {
      h.prox(v, step_size * 101 / 100, out);
    }
  };
  expect_caught(with_ppg_fault([](QuadraticModel& model, Real&, PpgSettings&) {
                  model.h.function = Overeager{model.h.function};
                }),
                "lemma-4.1");
}

TEST(SeededBug, NoProjection) {
  Algorithms faulty = shipped_algorithms();
  faulty.ppg = [](const QuadraticModel& model, const Real& radius, const PpgSettings& settings) {
    PpgTrace trace = shipped_algorithms().ppg(model, radius, settings);
    trace.point = trace.iterates.back();
    return trace;
  };
  expect_caught(faulty, "theorem-4.2-projection");
}

TEST(SeededBug, ProjectionOntoTooSmallARegion) {
  expect_caught(
      with_ppg_fault([](QuadraticModel&, Real& radius, PpgSettings&) { radius = radius * 9 / 10; }),
      "theorem-4.2-repaired");
}

TEST(SeededBug, OneInnerStepTooMany) {
  expect_caught(
      with_ppg_fault([](QuadraticModel&, Real&, PpgSettings& settings) { ++settings.max_steps; }),
      "theorem-4.2-growth");
}

void scale_ratio(RunSetup& setup, const Real& factor) {
  setup.rule = {
      [rule = setup.rule, factor](const Real& ratio) { return rule.accepts(factor * ratio); },
      [rule = setup.rule, factor](const Real& ratio, const Real& radius, const Real& length) {
        return rule.next_radius(factor * ratio, radius, length);
      }};
}

TEST(SeededBug, AcceptanceThresholdTooLow) {
  expect_caught(
      with_loop_fault([](RunSetup& setup) { scale_ratio(setup, fraction<Real>(11, 10)); }),
      "theorem-3.14-gain-repaired");
}

TEST(SeededBug, AcceptanceThresholdTooHigh) {
  expect_caught(with_loop_fault([](RunSetup& setup) { scale_ratio(setup, fraction<Real>(9, 10)); }),
                "lemma-3.6");
}

TEST(SeededBug, RadiusUpdatedOneIterationLate) {
  const auto fault = [](RunSetup& setup) {
    setup.rule.next_radius = [rule = setup.rule, last = std::make_shared<Real>(1)](
                                 const Real& ratio, const Real& radius, const Real& length) {
      return rule.next_radius(std::exchange(*last, ratio), radius, length);
    };
  };
  expect_caught(with_loop_fault(fault), "lemma-3.13-radius-repaired");
}

TEST(SeededBug, RadiusUpdatedOnceTooOften) {
  const auto fault = [](RunSetup& setup) {
    setup.rule.next_radius = [rule = setup.rule](const Real& ratio, const Real& radius,
                                                 const Real& length) {
      return rule.next_radius(ratio, rule.next_radius(ratio, radius, length), length);
    };
  };
  expect_caught(with_loop_fault(fault), "lemma-3.6");
}

TEST(SeededBug, SafeSolverWithoutItsTest) {
  expect_caught(with_loop_fault([](RunSetup& setup) { setup.method = StepMethod::kCarried; }),
                "remark-4.5-repaired");
}

class TightClaim : public testing::TestWithParam<std::string> {};

TEST_P(TightClaim, FailsOnceItsRightSideIsRaisedByOnePercent) {
  const Verification result = verify(find_claim(GetParam()), {.conditions = {.tightening = 0.01}});
  EXPECT_EQ(result.verdict, Verdict::kRefuted) << result.reading();
}

INSTANTIATE_TEST_SUITE_P(Claims, TightClaim, testing::ValuesIn(claim_names([](const Claim& claim) {
                           return claim.tight;
                         })),
                         test_name);

}  // namespace
}  // namespace ppgtr::theory
