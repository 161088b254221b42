#pragma once

#include "problems/graph/problem.hpp"

namespace ppgtr {

/// Whether the Hessian is worth storing as a sparse matrix: its rows are short on average, and
/// forming it takes no longer than some products through the formula.
bool has_sparse_hessian(const Problem& problem);

}  // namespace ppgtr
