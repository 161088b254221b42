#pragma once

// The arithmetic of a claim file. A built-in claim says for itself which terms cancel in it. A file
// cannot, so each of its numbers carries a running bound on its rounding error.

#include <optional>
#include <string_view>
#include <vector>

#include "theory_checks/numbers/real.hpp"

namespace ppgtr::theory {

struct Inexact {
  Real value = 0;
  /// Rounding has moved `value` by a few epsilons of this. Zero in certified arithmetic.
  Real terms = 0;
  /// What it would be if nothing cancelled. It gives a scale to a comparison with 0.
  double size = 0;

  /// `cancelled` is the size of the terms that it came from, and `scale` is added to its size.
  static Inexact of(const Real& value, const Real& cancelled = 0, double scale = 0);
  /// The result of dividing by zero, of the logarithm of -1, of an overflow, and so on.
  static Inexact undefined();

  bool is_defined() const { return isfinite(value) && isfinite(terms); }
  /// How far from its true value it may be.
  Real allowance() const;
  /// 0 if it is within its allowance of zero. Throws `Undecidable`.
  int sign() const;
  /// The whole number that it is, to within its allowance.
  std::optional<long> whole() const;
};

Inexact operator+(const Inexact& a, const Inexact& b);
Inexact operator-(const Inexact& a);
Inexact operator-(const Inexact& a, const Inexact& b);
Inexact operator*(const Inexact& a, const Inexact& b);
Inexact operator/(const Inexact& a, const Inexact& b);

/// An operator or a function, by its name in typed formulas. Its arguments must be defined.
struct InexactFunction {
  std::string_view name;
  Inexact (*unary)(const Inexact&) = nullptr;
  Inexact (*binary)(const Inexact&, const Inexact&) = nullptr;
};

/// Null if certified arithmetic has none of that name.
const InexactFunction* find_inexact_function(std::string_view name);
std::vector<std::string_view> inexact_function_names();

}  // namespace ppgtr::theory
