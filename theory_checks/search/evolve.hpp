#pragma once

#include "theory_checks/search/descend.hpp"

namespace ppgtr::theory {

struct Patience {
  long evaluations;
  double progress;    ///< it gives up once many generations have gained less than this
  double low_enough;  ///< or once the height is below this
};

/// Lowers a candidate's height by an evolution strategy that learns the shape of the valley it is
/// in (CMA-ES, after Hansen, "The CMA Evolution Strategy: A Tutorial"). It follows narrow, curved
/// valleys and kinks, where `descend` stalls. Integers stay as they are.
void evolve(Candidate& best, const Patience& patience, double spread, Random& random,
            const MarginOf& height_of);

}  // namespace ppgtr::theory
