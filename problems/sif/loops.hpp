#pragma once

#include <functional>
#include <span>

#include "problems/sif/deck.hpp"
#include "problems/sif/limits.hpp"
#include "problems/sif/scope.hpp"

namespace ppgtr::sif {

/// Runs the parameter cards and do-loops, and passes every other card to `visit`, once for each
/// pass of the loops around it.
void run_cards(std::span<const Card> cards, Scope& scope, const Limits& limits,
               const std::function<void(const Card&)>& visit);

}  // namespace ppgtr::sif
