#pragma once

#include <cstdint>

namespace ppgtr::graph {

/// Names a vertex, a value or a cell of memory.
using Id = std::uint32_t;
inline constexpr Id kNone = ~Id{0};

/// Every operation, from formulas down to instructions, in groups by their operand counts.
enum class Op : std::uint8_t {
  kExact,    ///< a constant that a double holds exactly
  kDecimal,  ///< a constant kept as text
  kPi,
  kConstant,  ///< any constant, in a table
  kColumn,    ///< a constant for each row
  kVariable,
  kGather,  ///< a variable for each row
  kSum,     ///< the compensated sum of a list of cells

  kNegate,
  kSquare,
  kAbs,
  kSign,
  kTrunc,
  kSqrt,
  kExp,
  kLog,
  kLog10,
  kLog1p,
  kSoftplus,
  kSin,
  kCos,
  kTan,
  kAsin,
  kAcos,
  kAtan,
  kSinh,
  kCosh,
  kTanh,
  kBaseHead,  ///< with `kBaseTail`, what `kPowerOfBase` wants to know of a positive constant
  kBaseTail,
  kBroadcast,          ///< one number, copied to every row
  kReduce,             ///< the sum over the rows
  kReduceCompensated,  ///< the same, left as `kCompensatedParts` numbers to be added

  kAdd,
  kSubtract,
  kMultiply,
  kTimes,  ///< the product of the chain rule, in which 0 times infinity or NaN is 0
  kDivide,
  kIntegerPower,
  kPower,
  kAtan2,
  kMin,
  kMax,
  kLess,
  kLessEqual,
  kEqual,
  kReduceTimes,

  kSelect,
  kLowerPower,   ///< a^b, given c = a^(b + 1)
  kPowerOfBase,  ///< the constant with head b and tail c, to the power a
  // Two operations in one instruction, each rounded as it would be alone.
  kMultiplyAdd,       ///< c + a b
  kMultiplySubtract,  ///< c - a b
  kTimesAdd,
  kTimesSubtract,

  // Those of special.hpp, of one operand and then of two.
  kErf,
  kErfc,
  kGamma,
  kLogGamma,  ///< of the absolute value
  kDigamma,
  kTrigamma,
  kLog2,
  kExpm1,
  kAsinh,
  kAcosh,
  kAtanh,
  kHypot,
  kMod,
};

inline constexpr Op kLastOp = Op::kMod;

constexpr bool is_special(Op op) {
  return op >= Op::kErf;
}

constexpr int arity(Op op) {
  if (is_special(op)) return op < Op::kHypot ? 1 : 2;
  if (op < Op::kNegate) return 0;
  if (op < Op::kAdd) return 1;
  return op < Op::kSelect ? 2 : 3;
}

constexpr bool is_reduction(Op op) {
  return op == Op::kReduce || op == Op::kReduceCompensated || op == Op::kReduceTimes;
}

}  // namespace ppgtr::graph
