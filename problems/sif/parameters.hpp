#pragma once

// What a user may change in a file without editing it.

#include <vector>

#include "problems/sif/deck.hpp"
#include "problems/sif/reader.hpp"

namespace ppgtr::sif {

/// Names such as `1` and `0.5`, which the format needs in place of numbers, are left out.
std::vector<Parameter> parameters_of(const Deck& deck);

/// Writes `values`, which must outlive the deck, into its cards, and drops the named sets that are
/// not chosen. A fault in `values` is a plain `InputError`.
void apply_parameters(const ParameterValues& values, Deck& deck);

}  // namespace ppgtr::sif
