#pragma once

// Runs of Algorithm 1 as instances: how they are read, and how they are drawn.

#include "theory_checks/model/algorithms.hpp"

namespace ppgtr::theory {

/// The constants of a radius rule that Section 3 uses.
struct RuleConstants {
  Real acceptance;    ///< eta: a step with rho_k >= eta is taken
  Real shrink_below;  ///< the radius shrinks only if rho_k is less; eta itself in Algorithm 1
  Real growth;        ///< gamma_inc
  Real shrinkage;     ///< gamma_dec
};

struct RunInstance {
  RunSetup setup;
  RuleConstants rule;
  bool practical;  ///< the rule is that of Section 5
  Real exponent;   ///< t
};

/// From the fields of `read_term` and `read_smooth`, and:
///   x            x_0, projected onto dom h
///   hessian      H_k, in terms of the `Spectral` B with the prefix H_:
///                  exact, growing (1 + k^t) B / 2, alternating (growing, then -B / 4, by turns),
///                  on-success (growing, with the successes so far for k), stepped (B / 2, then B)
///   solver       fixed, scaled, ppg, ppg-safe or spg, with N, overshoot and step_size
///   rule         algorithm-1, with eta, gamma_inc and gamma_dec; or section-5
///   t, radius, gamma_max, iterations
RunInstance read_run_instance(const Instance& instance, Trial& trial);

/// Any run under Algorithm 1's rule, with the field `accuracy` = epsilon / pi_0. A claim that needs
/// a special case sets the fields that differ afterwards.
void draw_run(Draw& draw);

}  // namespace ppgtr::theory
