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

/// What a cell says if it is True or False, in any letter case.
std::optional<bool> read_truth(std::string_view cell);

/// Whether plain decimal text is within the range of double. Numbers in input must be, so that a
/// problem is the same one in every precision.
bool in_range(std::string_view decimal);
std::string out_of_range_message(std::string_view written);

}  // namespace ppgtr::text
