#include "problems/graph/partials.hpp"

namespace ppgtr::graph {
namespace {

/// A value of a program, with operators so that the table below reads as formulas.
struct Symbol {
  Program* program;
  Id id;

  Symbol number(double exact) const { return {program, program->number(exact)}; }
  Symbol with(Op op) const { return {program, program->apply(op, id)}; }
  Symbol with(Op op, Symbol b) const { return {program, program->apply(op, id, b.id)}; }
  Symbol with(Op op, Symbol b, Symbol c) const {
    return {program, program->apply(op, id, b.id, c.id)};
  }

  Symbol operator-() const { return with(Op::kNegate); }
  Symbol operator+(Symbol b) const { return with(Op::kAdd, b); }
  Symbol operator-(Symbol b) const { return with(Op::kSubtract, b); }
  Symbol operator*(Symbol b) const { return with(Op::kTimes, b); }
  Symbol operator/(Symbol b) const { return with(Op::kDivide, b); }
};

Partials of_one(Symbol first) {
  return {.first = {first.id, kNone, kNone}};
}

Partials of_one(Symbol first, Symbol second) {
  return {{first.id, kNone, kNone}, {second.id, kNone, kNone}};
}

Partials of_two(Symbol in_a, Symbol in_b) {
  return {.first = {in_a.id, in_b.id, kNone}};
}

/// Of v = op(a).
Partials unary_partials(Op op, Symbol a, Symbol v) {
  const Symbol one = a.number(1);
  const Symbol two = a.number(2);
  switch (op) {
    case Op::kNegate:
      return of_one(-one);
    case Op::kSquare:
      return of_one(two * a, two);
    case Op::kAbs:
      return of_one(a.with(Op::kSign));
    case Op::kSqrt: {
      const Symbol slope = a.number(0.5) / v;
      return of_one(slope, slope * slope * slope * -two);
    }
    case Op::kExp:
      return of_one(v, v);
    case Op::kLog:
    case Op::kLog1p: {
      const Symbol slope = one / (op == Op::kLog ? a : one + a);
      return of_one(slope, -(slope * slope));
    }
    case Op::kLog2:
    case Op::kLog10: {
      const Symbol slope = one / a.number(op == Op::kLog2 ? 2 : 10).with(Op::kLog) / a;
      return of_one(slope, -(slope / a));
    }
    case Op::kSoftplus: {
      const Symbol small = (-a.with(Op::kAbs)).with(Op::kExp);
      const Symbol larger = one / (one + small);
      const Symbol smaller = small * larger;
      return of_one(a.with(Op::kLess, a.number(0)).with(Op::kSelect, smaller, larger),
                    smaller * larger);
    }
    case Op::kSin:
      return of_one(a.with(Op::kCos), -v);
    case Op::kCos:
      return of_one(-a.with(Op::kSin), -v);
    case Op::kTan: {
      const Symbol slope = one + v * v;
      return of_one(slope, two * v * slope);
    }
    case Op::kAsin:
    case Op::kAcos: {
      const Symbol size = one / ((one - a) * (one + a)).with(Op::kSqrt);
      const Symbol slope = op == Op::kAsin ? size : -size;
      return of_one(slope, a * slope * size * size);
    }
    case Op::kAtan: {
      const Symbol slope = one / (one + a * a);
      return of_one(slope, -two * a * slope * slope);
    }
    case Op::kSinh:
      return of_one(a.with(Op::kCosh), v);
    case Op::kCosh:
      return of_one(a.with(Op::kSinh), v);
    case Op::kTanh: {
      const Symbol secant = one / a.with(Op::kCosh);  // 1 - v^2 would cancel
      const Symbol slope = secant * secant;
      return of_one(slope, -two * v * slope);
    }
    case Op::kAsinh:
    case Op::kAcosh: {
      const Symbol slope =
          one / (op == Op::kAsinh ? a.with(Op::kHypot, one)
                                  : (a - one).with(Op::kSqrt) * (a + one).with(Op::kSqrt));
      return of_one(slope, -(a * slope * slope * slope));
    }
    case Op::kAtanh: {
      const Symbol slope = one / ((one - a) * (one + a));
      return of_one(slope, two * a * slope * slope);
    }
    case Op::kExpm1:
      return of_one(a.with(Op::kExp), a.with(Op::kExp));
    case Op::kErf:
    case Op::kErfc: {
      const Symbol pi{a.program, a.program->constant(Expr::pi().node())};
      const Symbol slope =
          (op == Op::kErf ? two : -two) / pi.with(Op::kSqrt) * (-(a * a)).with(Op::kExp);
      return of_one(slope, -two * a * slope);
    }
    case Op::kGamma: {
      const Symbol psi = a.with(Op::kDigamma);
      return of_one(v * psi, v * (psi * psi + a.with(Op::kTrigamma)));
    }
    case Op::kLogGamma:
      return of_one(a.with(Op::kDigamma), a.with(Op::kTrigamma));
    default:
      return {};
  }
}

Partials power_partials(Symbol a, Symbol b, Symbol v) {
  const Symbol one = a.number(1);
  const Symbol lower = a.with(Op::kLowerPower, b - one, v);
  const Symbol lowest = a.with(Op::kLowerPower, b - a.number(2), lower);
  const Symbol logarithm = a.with(Op::kLog);
  const Symbol in_b = v * logarithm;
  return {{(b * lower).id, in_b.id, kNone},
          {(b * (b - one) * lowest).id, (lower * (one + b * logarithm)).id, (in_b * logarithm).id}};
}

/// Of v = op(a, b).
Partials binary_partials(Op op, Symbol a, Symbol b, Symbol v) {
  const Symbol one = a.number(1);
  switch (op) {
    case Op::kAdd:
      return of_two(one, one);
    case Op::kSubtract:
      return of_two(one, -one);
    case Op::kMultiply:
      return {{b.id, a.id, kNone}, {kNone, one.id, kNone}};
    case Op::kDivide: {
      const Symbol in_a = one / b;
      const Symbol in_b = -(v * in_a);
      return {{in_a.id, in_b.id, kNone},
              {kNone, (-(in_a * in_a)).id, (a.number(-2) * in_a * in_b).id}};
    }
    case Op::kIntegerPower: {
      const double k = *a.program->as_number(b.id);
      const auto power = [&](double e) { return a.with(Op::kIntegerPower, a.number(e)); };
      return of_one(b * power(k - 1), a.number(k * (k - 1)) * power(k - 2));
    }
    case Op::kPower:
      return power_partials(a, b, v);
    case Op::kAtan2: {
      const Symbol scale = one / (a * a + b * b);
      const Symbol in_a = b * scale;
      const Symbol in_b = -(a * scale);
      const Symbol twice = a.number(2) * in_a * in_b;
      return {{in_a.id, in_b.id, kNone}, {twice.id, (in_b * in_b - in_a * in_a).id, (-twice).id}};
    }
    case Op::kHypot: {
      const Symbol in_a = a / v;
      const Symbol in_b = b / v;
      return {{in_a.id, in_b.id, kNone},
              {(in_b * in_b / v).id, (-(in_a * in_b / v)).id, (in_a * in_a / v).id}};
    }
    case Op::kMod:
      return of_two(one, (v - a) / b);
    case Op::kMin:
    case Op::kMax: {
      const Symbol takes_b = op == Op::kMin ? b.with(Op::kLess, a) : a.with(Op::kLess, b);
      return of_two(one - takes_b, takes_b);
    }
    default:
      return {};
  }
}

}  // namespace

Partials partials(Program& program, Id value) {
  const Value definition = program[value];
  const Symbol a{&program, definition.operands[0]};
  const Symbol b{&program, definition.operands[1]};
  if (definition.op == Op::kSelect) {
    // The untaken branch gets the factor 0, which `kTimes` lets nothing survive.
    const Symbol takes_c = a.with(Op::kEqual, a.number(0));
    return {.first = {kNone, (a.number(1) - takes_c).id, takes_c.id}};
  }
  if (definition.op == Op::kPowerOfBase) {
    const Symbol logarithm = Symbol{&program, program[b.id].operands[0]}.with(Op::kLog);
    const Symbol slope = Symbol{&program, value} * logarithm;
    return of_one(slope, slope * logarithm);
  }
  if (arity(definition.op) == 2) return binary_partials(definition.op, a, b, {&program, value});
  if (arity(definition.op) == 1) return unary_partials(definition.op, a, {&program, value});
  return {};
}

}  // namespace ppgtr::graph
