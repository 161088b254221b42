#include "problems/solving/definitions.hpp"

PPGTR_INSTANTIATE_SOLVING(float);
