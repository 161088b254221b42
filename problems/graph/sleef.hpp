#pragma once

#include <sleef.h>

#include "problems/graph/op.hpp"

// The body of a function that applies the elementary `op` to a and b, for one vector width and
// instruction set. SLEEF's `cinz` family is within 1 ulp and gives the same bits for every one.
// clang-format off
#define PPGTR_SLEEF_ELEMENTARY(op, a, b, SUFFIX)           \
  switch (op) {                                            \
    case Op::kExp: return Sleef_cinz_exp##SUFFIX(a);       \
    case Op::kLog: return Sleef_cinz_log##SUFFIX(a);       \
    case Op::kLog10: return Sleef_cinz_log10##SUFFIX(a);   \
    case Op::kLog1p: return Sleef_cinz_log1p##SUFFIX(a);   \
    case Op::kSin: return Sleef_cinz_sin##SUFFIX(a);       \
    case Op::kCos: return Sleef_cinz_cos##SUFFIX(a);       \
    case Op::kTan: return Sleef_cinz_tan##SUFFIX(a);       \
    case Op::kAsin: return Sleef_cinz_asin##SUFFIX(a);     \
    case Op::kAcos: return Sleef_cinz_acos##SUFFIX(a);     \
    case Op::kAtan: return Sleef_cinz_atan##SUFFIX(a);     \
    case Op::kSinh: return Sleef_cinz_sinh##SUFFIX(a);     \
    case Op::kCosh: return Sleef_cinz_cosh##SUFFIX(a);     \
    case Op::kTanh: return Sleef_cinz_tanh##SUFFIX(a);     \
    case Op::kAtan2: return Sleef_cinz_atan2##SUFFIX(a, b); \
    default: return Sleef_cinz_pow##SUFFIX(a, b);          \
  }
// clang-format on
