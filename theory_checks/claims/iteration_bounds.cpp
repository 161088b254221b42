#include "theory_checks/core/claim.hpp"
#include "theory_checks/model/outer_run.hpp"

namespace ppgtr::theory {
namespace {

// Theorems 3.4 and 3.14 and Corollary 3.15. Each bound on K = k_epsilon is checked before it is
// solved for K, as an integral of s^-t, because solved it can pass 1e1000.

void check_liminf(const Instance& instance, Trial& trial) {
  const OuterRun run = run_outer(instance, trial);
  Real sum = 0;
  for (long k = 0; k < run.resolved_visits(); ++k) {
    sum += 1 / run.growth.weight(k);
    run.at_least(trial, run.budget(run.least_stationarity[k]), sum,
                 {"c_2 / P_k^2 + c_3 / P_k >= the sum of 1 / r_j over j <= k at k = #", k});
  }
}

const Registration kLiminf({
    .name = "theorem-3.4",
    .number = "Theorem 3.4",
    .scope = Scope::kRun,
    .statement = "Under Assumptions 3.1 to 3.3, liminf pi_k = 0.",
    .note = "No finite run shows a limit. This checks, at every k, that P_k = min_{j<=k} pi_j has "
            "c_2 / P_k^2 + c_3 / P_k >= the sum of 1 / r_j over j <= k. That sum diverges.",
    .generate = draw_run,
    .check = check_liminf,
});

/// Asserts the bound of Theorem 3.14, with `factor` for its r_{k_0} / (1 + k_0^t).
void assert_iteration_bound(const OuterRun& run, Real (HessianGrowth::*factor)(long) const,
                            Trial& trial) {
  const long k0 = run.assume_success(trial);
  const Real area = trial.show("phi", (run.growth.*factor)(k0)) *
                    trial.show("B = c_2 / epsilon^2 + c_3 / epsilon", run.budget(run.epsilon));
  trial.show(
      run.visits[run.reached].stationarity < run.epsilon ? "K = k_epsilon" : "K < k_epsilon; K",
      run.reached);
  if (trial.narrating() && run.growth.exponent < 1) {
    trial.show("the bound on k_epsilon", exp(run.growth.log_upper_limit(k0 + 1, area)) - 2);
  }
  run.at_least(trial, area, run.growth.integral(k0 + 1, run.reached + 2),
               "phi B >= the integral of s^-t from k_0 + 1 to K + 2",
               run.growth.integral_terms(run.reached + 2));
}

const Registration kSublinearBound({
    .name = "theorem-3.14",
    .number = "Theorem 3.14",
    .scope = Scope::kRun,
    .statement = "Under Assumptions 3.1 to 3.3 with t < 1, k_epsilon <= ((1 - t) phi B + (k_0 + "
                 "1)^(1 - t))^(1 / (1 - t)) - 2, where B = c_2 / epsilon^2 + c_3 / epsilon and phi "
                 "= r_{k_0} / (1 + k_0^t).",
    .note = "The constant is too small by up to a factor 2. The order in epsilon is right.",
    .recorded = Verdict::kRefuted,
    .generate = draw_run,
    .check =
        [](const Instance& instance, Trial& trial) {
          trial.assume(instance.number("t") < 1, "t < 1");
          assert_iteration_bound(run_outer(instance, trial, DecreaseConstant::kLasting),
                                 &HessianGrowth::printed_factor, trial);
        },
});

const Registration kLinearBound({
    .name = "theorem-3.14-linear-growth",
    .number = "Theorem 3.14",
    .scope = Scope::kRun,
    .statement = "Under Assumptions 3.1 to 3.3 with t = 1, k_epsilon <= (k_0 + 1) exp(phi B) - 2.",
    .note = "The printed proof has gaps, which the repaired theorem closes.",
    .generate =
        [](Draw& draw) {
          draw_run(draw);
          draw.put("t", 1, {1, 1});
        },
    .check =
        [](const Instance& instance, Trial& trial) {
          trial.assume(instance.number("t") == 1, "t = 1");
          assert_iteration_bound(run_outer(instance, trial), &HessianGrowth::printed_factor, trial);
        },
});

const Registration kRepairedFactor({
    .name = "theorem-3.14-repaired-factor",
    .number = "Theorem 3.14",
    .kind = Kind::kRepair,
    .scope = Scope::kRun,
    .statement = "The printed bounds hold with phi = r_{k_0+1} / (k_0 + 1)^t.",
    .generate = draw_run,
    .check =
        [](const Instance& instance, Trial& trial) {
          assert_iteration_bound(run_outer(instance, trial), &HessianGrowth::repaired_factor,
                                 trial);
        },
});

/// Asserts the repaired bound, with `budget` for B.
void assert_repaired_bound(const OuterRun& run, const Real& budget, Trial& trial) {
  trial.show("K", run.reached);
  run.at_least(trial, run.growth.repaired_constant() * trial.show("B", budget),
               run.growth.integral(1, run.reached + 1),
               "(1 + 2 mu) B, or (1 + mu) B if t = 1, >= the integral of s^-t from 1 to K + 1",
               run.growth.integral_terms(run.reached + 1));
}

const Registration kRepairedBound({
    .name = "theorem-3.14-repaired",
    .number = "Theorem 3.14",
    .kind = Kind::kRepair,
    .scope = Scope::kRun,
    .statement = "Under Assumptions 3.1 to 3.3, k_epsilon <= (1 + (1 - t) (1 + 2 mu) B)^(1 / (1 - "
                 "t)) - 1 for t < 1, and k_epsilon <= exp((1 + mu) B) - 1 for t = 1.",
    .generate = draw_run,
    .check =
        [](const Instance& instance, Trial& trial) {
          const OuterRun run = run_outer(instance, trial);
          assert_repaired_bound(run, run.budget(run.epsilon), trial);
        },
});

void check_repaired_sums(const Instance& instance, Trial& trial) {
  const OuterRun run = run_outer(instance, trial);
  const Real budget = trial.show("B", run.budget(run.epsilon));
  run.at_least(trial, budget, run.growth.reciprocal_sum(0, run.reached - 1),
               "B >= the sum of 1 / r_j over 0..K-1");
  run.at_least(trial, budget, run.growth.reciprocal_sum(run.assume_success(trial), run.reached),
               "B >= the sum of 1 / r_j over k_0..K");
}

const Registration kRepairedSums({
    .name = "theorem-3.14-repaired-sums",
    .number = "Theorem 3.14",
    .kind = Kind::kRepair,
    .scope = Scope::kRun,
    .statement = "The sum of 1 / r_j is at most B, both over j < k_epsilon and over k_0 <= j <= "
                 "k_epsilon.",
    .generate = draw_run,
    .check = check_repaired_sums,
});

/// Asserts the gain in F of each success before `end`.
void assert_gains(const OuterRun& run, long end, Trial& trial) {
  for (long k = 0; k < end && k < run.iterations(); ++k) {
    const Move& move = run.moves[k];
    if (!move.accepted) continue;
    const Real& eta = run.rule.acceptance;
    trial.at_least(move.actual, eta * move.predicted,
                   {"F(x_k) - F(x_k + p_k) >= eta (m_k(0) - m_k(p_k)) at k = #", k}, move.terms);
    run.at_least(trial, move.actual,
                 eta * run.kappa * run.a_min * square(run.epsilon) / run.growth.weight(k),
                 {"F(x_k) - F(x_k + p_k) >= eta kappa_p a_min epsilon^2 / r_k at k = #", k},
                 move.terms);
  }
}

const Registration kGain({
    .name = "theorem-3.14-gain",
    .number = "Theorem 3.14",
    .kind = Kind::kStep,
    .scope = Scope::kRun,
    .statement =
        "Each success k <= k_epsilon lowers F by at least eta kappa_p a_min epsilon^2 / r_k.",
    .note = "It fails at k = k_epsilon, where pi_k < epsilon.",
    .recorded = Verdict::kRefuted,
    .generate = draw_run,
    .check =
        [](const Instance& instance, Trial& trial) {
          const OuterRun run = run_outer(instance, trial, DecreaseConstant::kLasting);
          assert_gains(run, run.reached + 1, trial);
        },
});

const Registration kGainRepaired({
    .name = "theorem-3.14-gain-repaired",
    .number = "Theorem 3.14",
    .kind = Kind::kRepair,
    .scope = Scope::kRun,
    .statement =
        "Each success k < k_epsilon lowers F by at least eta kappa_p a_min epsilon^2 / r_k.",
    .tight = true,
    .generate = draw_run,
    .check =
        [](const Instance& instance, Trial& trial) {
          const OuterRun run = run_outer(instance, trial);
          assert_gains(run, run.reached, trial);
        },
});

/// Asserts the repaired bound with B raised to a constant over epsilon^2, by epsilon <= pi_0.
void assert_order(const OuterRun& run, Trial& trial) {
  assert_repaired_bound(run, (run.c2 + run.c3 * run.visits[0].stationarity) / square(run.epsilon),
                        trial);
}

const Registration kOrder({
    .name = "corollary-3.15",
    .number = "Corollary 3.15",
    .scope = Scope::kRun,
    .statement = "k_epsilon = O(epsilon^(-2 / (1 - t))) for t < 1, and k_epsilon <= exp(c / "
                 "epsilon^2) for t = 1.",
    .note =
        "No finite check shows an order. This checks the repaired Theorem 3.14 with B raised to "
        "(c_2 + c_3 pi_0) / epsilon^2, which implies it.",
    .generate = draw_run,
    .check = [](const Instance& instance,
                Trial& trial) { assert_order(run_outer(instance, trial), trial); },
});

const Registration kPracticalOrder({
    .name = "section-5-radius-rule",
    .number = "Section 5",
    .scope = Scope::kRun,
    .statement = "Section 5's radius rule does not affect the complexity theory.",
    .note = "Read as: the repaired Theorem 3.14 holds with eta = 1/4 in a_min and eta = 1e-3 "
            "elsewhere in c_2. So the orders stand, but a constant changes.",
    .generate =
        [](Draw& draw) {
          draw_run(draw);
          draw.word("rule", {"section-5"});
        },
    .check =
        [](const Instance& instance, Trial& trial) {
          const OuterRun run = run_outer(instance, trial, DecreaseConstant::kObserved, true);
          assert_repaired_bound(run, run.budget(run.epsilon), trial);
        },
});

}  // namespace
}  // namespace ppgtr::theory
