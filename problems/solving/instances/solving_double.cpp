#include "problems/solving/definitions.hpp"

PPGTR_INSTANTIATE_SOLVING(double);

// Defined here, where its code is compiled in any case.
void ppgtr::check_regularizer(std::string_view spec) {
  make_regularizer(compiled_parts<double>().regularizers, spec);
}
