#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "problems/formula/formula.hpp"

namespace ppgtr::formula {

struct Token {
  enum class Kind { kNumber, kName, kSymbol, kEnd };
  Kind kind = Kind::kEnd;
  std::string text;  ///< in one spelling: ** is ^, .LE. is <=, 1D3 is 1e3
  std::string_view written;
  std::size_t position = 0;
};

/// The token at or after byte `at`. Throws `SyntaxError`.
Token read_token(std::string_view source, std::size_t at, Dialect dialect);

}  // namespace ppgtr::formula
