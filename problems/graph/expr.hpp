#pragma once

#include <concepts>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

// The functions of this namespace are found through their arguments, so that they hide nothing of
// <cmath>: write sqrt(2_c) for the constant, since sqrt(2) is a double.
namespace ppgtr::graph {

struct Node;

/// A scalar formula in the variables of a problem: a cheap handle to an immutable node, which any
/// thread may share. Use one `Expr` in several places rather than building it twice.
///
/// An expression without variables is a constant, and each scalar type computes it at its own full
/// precision: 0.1_c, 1_c / 3 and sqrt(2_c) have 100 correct digits at 100 digits.
class Expr {
 public:
  /// Zero.
  Expr() noexcept = default;
  template <std::integral Integer>
  Expr(Integer value) : node_(integer_node(static_cast<long long>(value))) {}
  /// A double would carry its rounding into wider types: write 0.1_c, or call `decimal`.
  template <std::floating_point Real>
  Expr(Real) = delete;

  Expr(const Expr& other) noexcept;
  Expr(Expr&& other) noexcept : node_(std::exchange(other.node_, nullptr)) {}
  Expr& operator=(const Expr& other) noexcept;
  Expr& operator=(Expr&& other) noexcept;
  ~Expr();

  /// A number such as -1.5e3, `inf` or `-inf`. Throws `InputError` for any other text.
  static Expr decimal(std::string_view text);
  /// The binary number `value`, exactly.
  static Expr exactly(double value);
  static Expr pi();
  static Expr infinity();
  /// The variable with this index, counted from 0.
  static Expr variable(std::size_t index);

  bool is_constant() const noexcept;
  /// The value of a constant in double, at no cost. NaN if the expression has variables.
  double to_double() const noexcept;

  Expr& operator+=(const Expr& other);
  Expr& operator-=(const Expr& other);
  Expr& operator*=(const Expr& other);
  Expr& operator/=(const Expr& other);

  /// For the graph's own use.
  const Node& node() const noexcept;
  /// Takes over one reference to `node`.
  static Expr adopt(const Node* node) noexcept;

 private:
  static const Node* integer_node(long long value);

  const Node* node_ = nullptr;
};

/// A decimal constant that keeps its digits: 0.1_c, 2_c, 1e-5_c.
Expr operator""_c(const char* text);

Expr operator-(const Expr& a);
Expr operator+(const Expr& a, const Expr& b);
Expr operator-(const Expr& a, const Expr& b);
Expr operator*(const Expr& a, const Expr& b);
/// Real division, of integers too.
Expr operator/(const Expr& a, const Expr& b);

/// The same as a chain of `+`, which may also be of any length.
Expr sum(const std::vector<Expr>& terms);

/// term(first) + ... + term(last), which is zero if last < first.
template <class Term>
Expr sum(int first, int last, const Term& term) {
  Expr total;
  for (int i = first; i <= last; ++i) total += term(i);
  return total;
}

Expr square(const Expr& a);
/// A constant exponent with a whole value, such as 3 or 2.0_c, allows a base of any sign.
Expr pow(const Expr& base, const Expr& exponent);
Expr sqrt(const Expr& a);
Expr exp(const Expr& a);
Expr log(const Expr& a);
Expr log10(const Expr& a);
/// log(1 + a), accurate near 0.
Expr log1p(const Expr& a);
/// log(1 + exp(a)), finite and accurate for every a.
Expr softplus(const Expr& a);
Expr sin(const Expr& a);
Expr cos(const Expr& a);
Expr tan(const Expr& a);
Expr asin(const Expr& a);
Expr acos(const Expr& a);
Expr atan(const Expr& a);
Expr atan2(const Expr& y, const Expr& x);
Expr sinh(const Expr& a);
Expr cosh(const Expr& a);
Expr tanh(const Expr& a);
Expr asinh(const Expr& a);
Expr acosh(const Expr& a);
Expr atanh(const Expr& a);
Expr log2(const Expr& a);
/// exp(a) - 1, accurate near 0.
Expr expm1(const Expr& a);
/// sqrt(a^2 + b^2), without overflow.
Expr hypot(const Expr& a, const Expr& b);
Expr erf(const Expr& a);
Expr erfc(const Expr& a);
/// The gamma function, and the logarithm of its absolute value.
Expr tgamma(const Expr& a);
Expr lgamma(const Expr& a);

/// Its derivative is `sign(a)`.
Expr abs(const Expr& a);
/// At a tie, `min` and `max` take the derivatives of `a`.
Expr min(const Expr& a, const Expr& b);
Expr max(const Expr& a, const Expr& b);
/// a - b trunc(a / b), as Fortran's MOD, and without rounding however large a is.
Expr mod(const Expr& a, const Expr& b);

// The functions below are piecewise constant, with derivative zero. Of constants they are decided
// once, in double, so that every precision gets the same problem.

/// -1, 0 or 1.
Expr sign(const Expr& a);
/// Rounds towards zero.
Expr trunc(const Expr& a);

/// A condition is 1 where it holds and 0 elsewhere.
Expr operator<(const Expr& a, const Expr& b);
Expr operator<=(const Expr& a, const Expr& b);
Expr operator>(const Expr& a, const Expr& b);
Expr operator>=(const Expr& a, const Expr& b);
Expr equal(const Expr& a, const Expr& b);
Expr not_equal(const Expr& a, const Expr& b);
Expr logical_not(const Expr& a);
Expr logical_and(const Expr& a, const Expr& b);
Expr logical_or(const Expr& a, const Expr& b);

/// `if_true` where the condition is not zero, else `if_false`. An infinity or NaN in the other
/// branch reaches neither the value nor its derivatives.
Expr select(const Expr& condition, const Expr& if_true, const Expr& if_false);

}  // namespace ppgtr::graph

namespace ppgtr {

using graph::Expr;
using graph::sum;
using graph::operator""_c;

}  // namespace ppgtr
