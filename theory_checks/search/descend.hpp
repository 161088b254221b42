#pragma once

#include <functional>

#include "theory_checks/core/instance.hpp"
#include "theory_checks/core/random.hpp"

namespace ppgtr::theory {

struct Candidate {
  Instance instance;
  double margin = 0;
};

/// An instance's margin, or infinity if it is outside the hypotheses.
using MarginOf = std::function<double(const Instance&)>;

/// Lowers the margin by random moves of one to three numbers, each within its range. A move that
/// helps is repeated at twice the length. No derivative is used: margins have kinks and jumps.
/// Ends after `steps` evaluations, or when `done` says so.
void descend(Candidate& best, long steps, Random& random, const MarginOf& margin_of,
             const std::function<bool()>& done);

}  // namespace ppgtr::theory
