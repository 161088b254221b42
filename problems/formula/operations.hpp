#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "problems/graph/expr.hpp"

namespace ppgtr::formula {

/// When an operation's result has Fortran's type INTEGER.
enum class Result {
  kReal,
  kInteger,
  kAsArguments,  ///< when all its arguments have
  kTruncated,    ///< the same, and it is then rounded towards zero: 7/2 is 3 and 2**(-1) is 0
  kAsBranches,   ///< when its first two arguments have
};

/// An operator or a function that formulas may use.
struct Operation {
  std::string_view name;  ///< a function's in lower case
  std::size_t fewest_arguments;
  std::size_t most_arguments;
  Result result;
  Expr (*apply)(std::span<const Expr> arguments);
};

/// The operation of that name or of that Fortran name (dsqrt, amax1), in any case; or null.
const Operation* find_operation(std::string_view name);

std::vector<std::string_view> function_names();

}  // namespace ppgtr::formula
