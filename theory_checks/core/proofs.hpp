#pragma once

#include <string_view>

namespace ppgtr::theory {

/// The Coq theorem that proofs/proved.tsv gives for the built-in claim of this name, or nothing.
std::string_view proof_of_built_in(std::string_view name);

}  // namespace ppgtr::theory
