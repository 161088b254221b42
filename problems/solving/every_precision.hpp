#pragma once

// From a `Precision` to its scalar type. This brings in the wide types, which are slow to compile.

#include <ppgtr/multiprecision.hpp>

#include "support/precision.hpp"

namespace ppgtr {

/// Calls `visit.template operator()<T>()`, as on a lambda `[]<class T>() {...}`.
template <class Visit>
decltype(auto) with_precision(Precision precision, const Visit& visit) {
  switch (precision) {
    case Precision::kFloat:
      return visit.template operator()<float>();
    case Precision::kDouble:
      break;
    case Precision::kQuad:
      return visit.template operator()<Quad>();
    case Precision::kDigits50:
      return visit.template operator()<Digits50>();
    case Precision::kDigits100:
      return visit.template operator()<Digits100>();
  }
  return visit.template operator()<double>();
}

/// Adds to a `Parts` or a `Suite` the part that `make`, a lambda `[]<class T>() {...}`, returns for
/// each of the five scalar types.
template <class Target, class Make>
void add_in_every_precision(Target& target, const Make& make) {
  for (const std::string_view name : kPrecisionNames) {
    with_precision(parse_precision(name),
                   [&]<class T>() { target.add(make.template operator()<T>()); });
  }
}

}  // namespace ppgtr
