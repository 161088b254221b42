#pragma once

// HIELOW, M. Bierlaire's nested logit model of the choice between bus, tram and car. Its file
// computes f in a Fortran routine, so the formula is written here, and only the observations are
// read from the file.

#include <string_view>

#include "problems/graph/problem.hpp"

namespace ppgtr::sif {

bool is_hielow(std::string_view content);

Problem read_hielow(std::string_view content);

}  // namespace ppgtr::sif
