#pragma once

// How a line divides into fields, and how a field spells a number.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "problems/sif/deck.hpp"

namespace ppgtr::sif {

/// Where a card ends. Punched cards had their numbers in columns 73 to 80.
inline constexpr std::size_t kLastColumn = 65;
inline constexpr std::size_t kCardNumberColumn = 73;

/// Fills the fields of `card`, whose line and section are set, from their columns in `line`.
void read_fixed_fields(std::string_view line, Card& card);

/// The same from a statement in free format, where blanks end a field and '_' is an empty one.
void read_free_fields(std::string_view statement, Card& card);

/// A field as plain decimal text, if it is a number as Fortran reads one: 1.5D+3, 1.5+3, - 2.
std::optional<std::string> decimal_in(std::string_view field);

/// The value of a field that is a whole number of Fortran's 32 bits.
std::optional<std::int32_t> integer_in(std::string_view field);

}  // namespace ppgtr::sif
