#pragma once

// The ELEMENTS or GROUPS part of a file: Fortran statements, still as text.

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "problems/formula/formula.hpp"
#include "problems/sif/deck.hpp"

namespace ppgtr::sif {

/// An A, I, E, F, G or H card with its continuations.
struct Statement {
  Card card;
  std::string expression = {};  ///< without blanks, which mean nothing in Fortran
  /// For each card, the offset of its text in `expression`, and its line.
  std::vector<std::pair<std::size_t, std::size_t>> starts = {};

  char code() const { return card.code.front(); }
  bool is_conditional() const { return code() == 'I' || code() == 'E'; }
  bool is_assignment() const { return code() == 'A' || is_conditional(); }
  /// The name that an assignment sets, in capitals.
  std::string target() const;
  std::size_t line_at(std::size_t position) const;
  formula::Formula parse() const;
};

/// The definition of one type.
struct Definition {
  std::size_t line = 0;
  std::vector<Card> transformation = {};  ///< R cards: internal variables from elemental ones
  std::vector<Statement> statements = {};
};

struct FunctionPart {
  std::map<std::string, bool> is_integer;  ///< for each temporary, by its name in capitals
  std::vector<Statement> globals;
  std::map<std::string, Definition> definitions;
};

/// Refuses a part that declares an external routine.
FunctionPart read_function_part(std::span<const Card> cards);

}  // namespace ppgtr::sif
