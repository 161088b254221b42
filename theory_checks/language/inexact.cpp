#include "theory_checks/language/inexact.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <utility>

#include "support/text/strings.hpp"
#include "theory_checks/core/trial.hpp"

namespace ppgtr::theory {
namespace {

/// Doubles hold every whole number up to here.
constexpr double kLargestWhole = 0x1p52;

bool rounds() {
  return NumberScope::active() != NumberSystem::kCertified;
}

/// A result, given the error that it inherits. Certified arithmetic does not ask for that.
template <class Inherited>
Inexact rounded_result(Real value, double size, const Inherited& inherited) {
  Real terms = rounds() ? abs(value) + inherited() : 0;
  return {std::move(value), std::move(terms), size};
}

double size_of(const Real& value) {
  return std::abs(value.to_double());
}

Inexact exactly(long value) {
  return {value, 0, std::abs(static_cast<double>(value))};
}

Inexact square_root(const Inexact& a) {
  if (a.sign() < 0) return Inexact::undefined();
  const Real root = sqrt(rounds() ? max(a.value, 0) : a.value);
  return rounded_result(root, std::sqrt(a.size),
                        [&] { return a.terms > 0 ? a.terms / (root + sqrt(a.allowance())) : 0; });
}

Inexact exponential(const Inexact& a) {
  // MPFR would round a smaller result to 0, and a larger one to infinity.
  constexpr double kLargestExponent = 1e8;
  if (size_of(a.value) > kLargestExponent) return Inexact::undefined();
  const Real value = exp(a.value);
  return rounded_result(value, size_of(value), [&] { return value * a.terms; });
}

Inexact logarithm(const Inexact& a) {
  if (a.sign() <= 0) return Inexact::undefined();
  const Real value = log(a.value);
  return rounded_result(value, size_of(value) + 1, [&] { return a.terms / a.value; });
}

Inexact power(const Inexact& base, const Inexact& exponent) {
  if (const std::optional<long> n = exponent.whole()) {
    if (*n == 0) return exactly(1);
    if (*n < 0) return exactly(1) / power(base, exactly(-*n));
    if (*n == 2) return base * base;
    return rounded_result(pow(base.value, *n), std::pow(base.size, *n), [&] {
      return *n * pow(abs(base.value) + base.allowance(), *n - 1) * base.terms;
    });
  }
  const int sign = base.sign();
  if (sign < 0 || (sign == 0 && exponent.value < 0)) return Inexact::undefined();
  if (sign == 0) {
    return rounded_result(0, 0, [&] {
      return base.terms > 0 ? pow(2 * base.allowance(), exponent.value) / Real::epsilon() : 0;
    });
  }
  const Real value = pow(base.value, exponent.value);
  return rounded_result(value, size_of(value), [&] {
    return value *
           (abs(exponent.value) * base.terms / base.value + abs(log(base.value)) * exponent.terms);
  });
}

Inexact magnitude(const Inexact& a) {
  return {abs(a.value), a.terms, a.size};
}

template <bool kGreater>
Inexact extreme(const Inexact& a, const Inexact& b) {
  if (!rounds()) return Inexact::of(kGreater ? max(a.value, b.value) : min(a.value, b.value));
  Inexact chosen = (a.value > b.value) == kGreater ? a : b;
  if ((a - b).sign() == 0) chosen.terms = max(a.terms, b.terms);
  return chosen;
}

template <bool kSine>
Inexact wave(const Inexact& a) {
  // The time to reduce an angle grows with its size.
  constexpr double kLargestAngle = 1e100;
  if (size_of(a.value) > kLargestAngle) return Inexact::undefined();
  return rounded_result(kSine ? sin(a.value) : cos(a.value), 1, [&] { return a.terms; });
}

Inexact arctangent(const Inexact& a) {
  const Real value = atan(a.value);
  return rounded_result(value, size_of(value), [&] { return a.terms / (1 + square(a.value)); });
}

Inexact half_turn() {
  return exactly(4) * arctangent(exactly(1));
}

Inexact angle_of(const Inexact& y, const Inexact& x) {
  if (x.sign() == 0) return exactly(y.sign()) * half_turn() / exactly(2);
  const Inexact angle = arctangent(y / x);
  return x.sign() > 0 ? angle : angle + exactly(y.sign() < 0 ? -1 : 1) * half_turn();
}

/// asin or acos.
template <bool kSine>
Inexact arc(const Inexact& a) {
  Inexact other = square_root(exactly(1) - a * a);
  if (!other.is_defined()) return other;
  const Inexact angle = exactly(2) * arctangent(a / (exactly(1) + other));
  return kSine ? angle : half_turn() / exactly(2) - angle;
}

Inexact rounded_down(const Inexact& a) {
  if (!a.is_defined() || size_of(a.value) >= kLargestWhole) return Inexact::undefined();
  const long nearest = std::lround(a.value.to_double());
  return exactly((a - exactly(nearest)).sign() < 0 ? nearest - 1 : nearest);
}

Inexact truncated(const Inexact& a) {
  return a.is_defined() && a.sign() < 0 ? -rounded_down(-a) : rounded_down(a);
}

Inexact nearest_whole(const Inexact& a) {
  return truncated(a + exactly(a.sign()) / exactly(2));
}

Inexact softplus(const Inexact& a) {
  return extreme<true>(a, exactly(0)) + logarithm(exactly(1) + exponential(-magnitude(a)));
}

using In = const Inexact&;

constexpr InexactFunction kInexactFunctions[] = {
    {"+", nullptr, [](In a, In b) { return a + b; }},
    {"-", [](In a) { return -a; }, [](In a, In b) { return a - b; }},
    {"*", nullptr, [](In a, In b) { return a * b; }},
    {"/", nullptr, [](In a, In b) { return a / b; }},
    {"^", nullptr, power},
    {"pow", nullptr, power},
    {"sqrt", square_root},
    {"abs", magnitude},
    {"min", nullptr, extreme<false>},
    {"max", nullptr, extreme<true>},
    {"hypot", nullptr, [](In a, In b) { return square_root(a * a + b * b); }},
    {"exp", exponential},
    {"expm1", [](In a) { return exponential(a) - exactly(1); }},
    {"log", logarithm},
    {"log2", [](In a) { return logarithm(a) / logarithm(exactly(2)); }},
    {"log10", [](In a) { return logarithm(a) / logarithm(exactly(10)); }},
    {"log1p", [](In a) { return logarithm(exactly(1) + a); }},
    {"softplus", softplus},
    {"sigmoid", [](In a) { return exponential(-softplus(-a)); }},
    {"sin", wave<true>},
    {"cos", wave<false>},
    {"tan", [](In a) { return wave<true>(a) / wave<false>(a); }},
    {"cot", [](In a) { return wave<false>(a) / wave<true>(a); }},
    {"asin", arc<true>},
    {"acos", arc<false>},
    {"atan", arctangent, angle_of},
    {"atan2", nullptr, angle_of},
    {"sinh", [](In a) { return (exponential(a) - exponential(-a)) / exactly(2); }},
    {"cosh", [](In a) { return (exponential(a) + exponential(-a)) / exactly(2); }},
    {"tanh",
     [](In a) { return exactly(2) * exponential(-softplus(exactly(-2) * a)) - exactly(1); }},
    {"asinh", [](In a) { return logarithm(a + square_root(a * a + exactly(1))); }},
    {"acosh", [](In a) { return logarithm(a + square_root(a * a - exactly(1))); }},
    {"atanh", [](In a) { return logarithm((exactly(1) + a) / (exactly(1) - a)) / exactly(2); }},
    {"sign", [](In a) { return exactly(a.sign()); },
     [](In a, In b) { return b.sign() < 0 ? -magnitude(a) : magnitude(a); }},
    {"floor", rounded_down},
    {"ceil", [](In a) { return -rounded_down(-a); }},
    {"int", truncated},
    {"aint", truncated},
    {"nint", nearest_whole},
    {"anint", nearest_whole},
    {"mod", nullptr, [](In a, In b) { return a - b * truncated(a / b); }},
    {"modulo", nullptr, [](In a, In b) { return a - b * rounded_down(a / b); }},
    {"dim", nullptr, [](In a, In b) { return extreme<true>(a - b, exactly(0)); }},
};

}  // namespace

Inexact Inexact::of(const Real& value, const Real& cancelled, double scale) {
  return rounded_result(value, size_of(value) + scale, [&] { return cancelled; });
}

Inexact Inexact::undefined() {
  return {std::numeric_limits<Real>::quiet_NaN()};
}

Real Inexact::allowance() const {
  if (!rounds()) return 0;
  // Below the smallest normal number, the hardware's rounding is no longer relative.
  const bool underflows = NumberScope::active() <= NumberSystem::kDouble;
  return kRoundingAllowance *
         (Real::epsilon() * terms + (underflows ? std::numeric_limits<Real>::min() : 0));
}

int Inexact::sign() const {
  if (rounds() ? abs(value) <= allowance() : value == 0) return 0;
  return value > 0 ? 1 : -1;
}

std::optional<long> Inexact::whole() const {
  if (!is_defined() || size_of(value) >= kLargestWhole) return std::nullopt;
  const long nearest = std::lround(value.to_double());
  if (Inexact{value - nearest, terms}.sign() != 0) return std::nullopt;
  return nearest;
}

Inexact operator+(const Inexact& a, const Inexact& b) {
  return {a.value + b.value, rounds() ? a.terms + b.terms + abs(a.value) : 0, a.size + b.size};
}

Inexact operator-(const Inexact& a) {
  return {-a.value, a.terms, a.size};
}

Inexact operator-(const Inexact& a, const Inexact& b) {
  return {a.value - b.value, rounds() ? a.terms + b.terms + abs(a.value) : 0, a.size + b.size};
}

Inexact operator*(const Inexact& a, const Inexact& b) {
  return rounded_result(a.value * b.value, a.size * b.size, [&] {
    return (abs(a.value) + a.allowance()) * b.terms + abs(b.value) * a.terms;
  });
}

Inexact operator/(const Inexact& a, const Inexact& b) {
  if (!b.is_defined() || b.sign() == 0) return Inexact::undefined();
  const Real value = a.value / b.value;
  return rounded_result(value, a.size / size_of(b.value),
                        [&] { return (a.terms + abs(value) * b.terms) / abs(b.value); });
}

const InexactFunction* find_inexact_function(std::string_view name) {
  const auto* found = std::ranges::find(kInexactFunctions, name, &InexactFunction::name);
  return found == std::end(kInexactFunctions) ? nullptr : found;
}

std::vector<std::string_view> inexact_function_names() {
  std::vector<std::string_view> names{"if", "sum", "prod"};
  for (const InexactFunction& function : kInexactFunctions) {
    if (text::is_letter(function.name.front())) names.push_back(function.name);
  }
  return names;
}

}  // namespace ppgtr::theory
