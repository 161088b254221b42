#include <ppgtr/multiprecision.hpp>

#include "problems/solving/definitions.hpp"

PPGTR_INSTANTIATE_SOLVING(ppgtr::Quad);
