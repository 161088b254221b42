#pragma once

// Numbers as people and spreadsheets write them: 1234.5, 1,234.5, 1.234,5, 1 234,5, (2.5), 1D-3.

#include <optional>
#include <string>
#include <string_view>

namespace ppgtr::text {

struct Number {
  std::string decimal;   ///< plain text that `from_decimal` reads
  bool grouped = false;  ///< whether a point or comma was taken to separate thousands
};

/// The number in `cell` if the decimal mark is `mark` ('.' or ','), or nothing if it holds none.
std::optional<Number> read_number(std::string_view cell, char mark);

}  // namespace ppgtr::text
