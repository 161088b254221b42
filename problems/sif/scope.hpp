#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>

#include "problems/graph/expr.hpp"
#include "problems/sif/deck.hpp"
#include "problems/sif/name_table.hpp"

namespace ppgtr::sif {

/// The constant that a numeric field of `card` spells.
Expr number_in(std::string_view field, const Card& card);

/// The values of a file's parameters as its cards run. Integers follow Fortran, but overflow is an
/// error. Reals stay exact expressions, so that each precision computes them to its own digits.
class Scope {
 public:
  /// Runs a card that sets a parameter.
  void assign(const Card& card);

  std::int32_t integer(std::string_view name, const Card& card) const;
  void set_integer(std::string_view name, std::int32_t value, const Card& card);

  /// The name in a field, with any indices filled in if the card has them: X(I,J) gives X3,4.
  std::string name(std::string_view field, const Card& card) const;

  /// The number that goes with field 3: field 4, or on a Z card the parameter in field 5.
  Expr first_number(const Card& card);
  Expr number(std::string_view field, const Card& card);

 private:
  std::int64_t integer_result(const Card& card) const;
  Expr real_result(const Card& card);
  const Expr& real(std::string_view field, const Card& card) const;

  NameTable<std::int32_t> integers_{"integer parameter"};
  NameTable<Expr> reals_{"real parameter"};
  std::unordered_map<std::string_view, Expr> numbers_;  ///< so that a loop reuses one constant
};

}  // namespace ppgtr::sif
