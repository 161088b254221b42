#pragma once

// What each operation computes, written once for single numbers and for vectors of them. A `Lanes`
// type gives the `Scalar`, a `Pack` of `kWidth` of them, and the few primitives used below.

#include <cfloat>
#include <cmath>
#include <limits>
#include <type_traits>

#include "problems/graph/op.hpp"
#include "problems/graph/special.hpp"

namespace ppgtr::graph {

/// The functions of <cmath> that are not exactly rounded, in T's own library.
template <class T>
T elementary(Op op, const T& a, const T& b) {
  using std::acos, std::asin, std::atan, std::atan2, std::cos, std::cosh, std::exp, std::log;
  using std::log10, std::log1p, std::pow, std::sin, std::sinh, std::tan, std::tanh;
  if constexpr (!std::is_floating_point_v<T>) {
    // To reduce an angle takes as many bits of pi as its exponent, which in MPFR may be a billion.
    // Long before the end of quad's range, rounding has left nothing of the angle.
    using std::abs, std::ldexp;
    constexpr int kLargestExponent = 16384;
    if ((op == Op::kSin || op == Op::kCos || op == Op::kTan) &&
        abs(a) > ldexp(T(1), kLargestExponent)) {
      return std::numeric_limits<T>::quiet_NaN();
    }
  }
  // clang-format off
  switch (op) {
    case Op::kExp: return exp(a);
    case Op::kLog: return log(a);
    case Op::kLog10: return log10(a);
    case Op::kLog1p: return log1p(a);
    case Op::kSin: return sin(a);
    case Op::kCos: return cos(a);
    case Op::kTan: return tan(a);
    case Op::kAsin: return asin(a);
    case Op::kAcos: return acos(a);
    case Op::kAtan: return atan(a);
    case Op::kSinh: return sinh(a);
    case Op::kCosh: return cosh(a);
    case Op::kTanh: return tanh(a);
    case Op::kAtan2: return atan2(a, b);
    default: return pow(a, b);
  }
  // clang-format on
}

/// In double they come from SLEEF, with the same bits as in the vector kernels and on any machine.
double elementary(Op op, double a, double b);
/// The same, without any vector instruction.
double portable_elementary(Op op, double a, double b);

/// The logarithm of a positive base, as 26 leading bits and the rest.
double base_head(double base);
double base_tail(double base);

template <class T>
struct OneLane {
  using Scalar = T;
  using Pack = T;
  static constexpr Id kWidth = 1;

  static const T& load(const T* from) { return *from; }
  static void store(T* to, const T& value) { *to = value; }
  static const T& gather(const T* memory, const Id* indices) { return memory[*indices]; }
  // NOLINTBEGIN(bugprone-return-const-ref-from-parameter): a copy of a wide number is costly
  static const T& all(const T& value) { return value; }
  static const T& first_lanes(const T& value, Id /*count*/) { return value; }
  // NOLINTEND(bugprone-return-const-ref-from-parameter)
  static int first_as_int(const T& value) { return static_cast<int>(value); }
  static bool every(bool condition) { return condition; }

  static bool is_normal(const T& a) {
    using std::isnormal;
    return isnormal(a);
  }
  static T times(const T& a, const T& b) {
    using std::isnan;
    T product = a * b;
    if (isnan(product) && (a == 0 || b == 0)) [[unlikely]]
      product = 0;
    return product;
  }
  static T magnitude(const T& a) {
    using std::abs;
    return abs(a);
  }
  static T root(const T& a) {
    using std::sqrt;
    return sqrt(a);
  }
  static T whole_part(const T& a) {
    using std::isfinite, std::trunc;
    return isfinite(a) ? trunc(a) : a;  // Boost would throw
  }
  static T function(Op op, const T& a, const T& b) { return elementary(op, a, b); }
};

template <class Lanes, class Pack = typename Lanes::Pack>
[[gnu::always_inline]] inline Pack integer_power(Pack base, int exponent) {
  Pack result = Lanes::all(1);
  for (int rest = exponent < 0 ? -exponent : exponent; rest != 0; rest /= 2) {
    if (rest % 2 != 0) result *= base;
    if (rest > 1) base *= base;
  }
  return exponent < 0 ? Lanes::all(1) / result : result;
}

/// A power of a constant is the most common costly operation in fits to data. In double it is the
/// exponential of a product carried to 79 bits, as accurate as `pow` to an ulp and five times as
/// fast. In the other types the head is the base itself.
template <class Lanes, class Pack = typename Lanes::Pack>
[[gnu::always_inline]] inline Pack power_of_base(Pack exponent, const Pack& head,
                                                 const Pack& tail) {
  if constexpr (std::is_same_v<typename Lanes::Scalar, double>) {
    const Pack limit = Lanes::all(0x1p100);  // saturates the result, and keeps the split finite
    exponent = exponent > limit ? limit : exponent;
    exponent = exponent < -limit ? -limit : exponent;
    const Pack scaled = exponent * (0x1p27 + 1);  // Veltkamp's split
    const Pack leading = scaled - (scaled - exponent);
    const Pack large = leading * head;  // exact
    const Pack small = (exponent - leading) * head + exponent * tail;
    const Pack product = large + small;
    const Pack lost = (large - product) + small;
    const Pack power = Lanes::function(Op::kExp, product, product);
    return power <= DBL_MAX ? power + power * lost : power;
  } else {
    return Lanes::function(Op::kPower, head, exponent);
  }
}

template <class Lanes, class Pack = typename Lanes::Pack>
Pack describe_base(Op op, Pack base) {
  if constexpr (std::is_same_v<typename Lanes::Scalar, double>) {
    double lanes[Lanes::kWidth];
    Lanes::store(lanes, base);
    for (double& lane : lanes) lane = op == Op::kBaseHead ? base_head(lane) : base_tail(lane);
    return Lanes::load(lanes);
  } else {
    return base;
  }
}

template <class Lanes, class Pack = typename Lanes::Pack>
Pack apply_special(Op op, const Pack& a, const Pack& b) {
  if constexpr (Lanes::kWidth == 1) {
    return special_in(op, a, arity(op) == 2 ? b : a);
  } else {
    double first[Lanes::kWidth];
    double second[Lanes::kWidth];
    Lanes::store(first, a);
    Lanes::store(second, b);
    for (Id i = 0; i < Lanes::kWidth; ++i) first[i] = special(op, first[i], second[i]);
    return Lanes::load(first);
  }
}

/// The operations that are rare, or slow enough to hide the cost of a call.
template <class Lanes, class Pack = typename Lanes::Pack>
Pack apply_slowly(Op op, const Pack& a, const Pack& b, const Pack& c) {
  const Pack zero = Lanes::all(0);
  const Pack one = Lanes::all(1);
  // NOLINTBEGIN(misc-redundant-expression): b != b finds NaN in a number and in a vector alike
  switch (op) {
    case Op::kAbs:
      return Lanes::magnitude(a);
    case Op::kSign:
      return a > zero ? one : (a < zero ? -one : a);
    case Op::kTrunc:
      return Lanes::whole_part(a);
    case Op::kMin:
      return b < a || b != b ? b : a;
    case Op::kMax:
      return a < b || b != b ? b : a;
    case Op::kLess:
      return a < b ? one : zero;
    case Op::kLessEqual:
      return a <= b ? one : zero;
    case Op::kEqual:
      return a == b ? one : zero;
    case Op::kSelect:
      return a != zero ? b : c;
    case Op::kBaseHead:
    case Op::kBaseTail:
      return describe_base<Lanes>(op, a);
    case Op::kSoftplus: {
      const Pack small = Lanes::function(Op::kExp, -Lanes::magnitude(a), zero);
      return (a > zero ? a : zero) + Lanes::function(Op::kLog1p, small, zero);
    }
    case Op::kLowerPower: {
      const auto can_divide = Lanes::is_normal(c);
      if (Lanes::every(can_divide)) return c / a;
      return can_divide ? c / a : Lanes::function(Op::kPower, a, b);
    }
    default:
      return is_special(op) ? apply_special<Lanes>(op, a, b) : Lanes::function(op, a, b);
  }
  // NOLINTEND(misc-redundant-expression)
}

/// Operands beyond the operation's arity are ignored.
template <class Lanes, class Pack = typename Lanes::Pack>
[[gnu::always_inline]] inline Pack apply(Op op, const Pack& a, const Pack& b, const Pack& c) {
  // clang-format off
  switch (op) {
    case Op::kNegate: return -a;
    case Op::kSquare: return a * a;
    case Op::kSqrt: return Lanes::root(a);
    case Op::kAdd: return a + b;
    case Op::kSubtract: return a - b;
    case Op::kMultiply: return a * b;
    case Op::kTimes: return Lanes::times(a, b);
    case Op::kDivide: return a / b;
    case Op::kIntegerPower: return integer_power<Lanes>(a, Lanes::first_as_int(b));
    case Op::kExp: return Lanes::function(Op::kExp, a, a);
    case Op::kPowerOfBase: return power_of_base<Lanes>(a, b, c);
    case Op::kMultiplyAdd: return c + a * b;
    case Op::kMultiplySubtract: return c - a * b;
    case Op::kTimesAdd: return c + Lanes::times(a, b);
    case Op::kTimesSubtract: return c - Lanes::times(a, b);
    default: return apply_slowly<Lanes>(op, a, b, c);
  }
  // clang-format on
}

/// Adds `term` to `total`, and the rounding error of that addition to `error` (Knuth's two-sum).
template <class Pack>
[[gnu::always_inline]] inline void add_compensated(Pack& total, Pack& error, const Pack& term) {
  const Pack rounded = total + term;
  const Pack kept = rounded - total;
  error += (total - (rounded - kept)) + (term - kept);
  total = rounded;
}

}  // namespace ppgtr::graph
