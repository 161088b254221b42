#pragma once

#include <cstddef>
#include <vector>

#include "problems/formula/formula.hpp"

namespace ppgtr::formula {

/// Appends the step for an operation, and returns its index.
std::size_t append_operation(std::vector<Step>& steps, const Operation* operation,
                             std::vector<std::size_t> arguments);

/// If step `last` is one of the textbook forms of the logistic model, which overflow as written,
/// appends an equal form that does not. Returns the step to use.
///
///   log(1 + exp(u)), log1p(exp(u))  ->  softplus(u)       1 - sigmoid(u)   ->  sigmoid(-u)
///   a / (1 + exp(u))                ->  a sigmoid(-u)     log(sigmoid(u))  ->  -softplus(-u)
///   exp(u) / (1 + exp(u))           ->  sigmoid(u)
std::size_t stabilize_logistic_form(std::vector<Step>& steps, std::size_t last);

}  // namespace ppgtr::formula
