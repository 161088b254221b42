#pragma once

// The first stage of reading: a file's lines as cards with fields. The format is that of Conn,
// Gould and Toint, "The SIF reference document".

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <ppgtr/error.hpp>

namespace ppgtr::sif {

enum class Section {
  kName,  ///< before the first section of a part
  kVariables,
  kGroups,
  kConstants,
  kRanges,
  kBounds,
  kStartPoint,
  kQuadratic,
  kElementType,
  kElementUses,
  kGroupType,
  kGroupUses,
  kObjectBound,
  kTemporaries,
  kGlobals,
  kIndividuals,
};

std::string_view name_of(Section section);

/// A line of data. The fields have the reference document's numbers, and no blanks at their ends.
struct Card {
  std::size_t line = 0;
  Section section = Section::kName;
  std::string_view code = {};  ///< field 1
  std::string_view field2 = {};
  std::string_view field3 = {};
  std::string_view field4 = {};  ///< a number, or the expression of a Fortran statement
  std::string_view field5 = {};
  std::string_view field6 = {};
  std::string_view remark = {};   ///< what follows a $
  std::string_view overrun = {};  ///< what follows an expression, from column 66 with its blanks

  /// Whether names on this card take indices, as X(I) does.
  bool is_indexed() const { return code.starts_with('X') || code.starts_with('Z'); }
  /// Whether its number is the real parameter that field 5 names.
  bool takes_parameter() const { return code.starts_with('Z'); }
  /// The code less its X or Z.
  std::string_view kind() const { return code.substr(is_indexed() ? 1 : 0); }
  /// Whether it is one of IE, R+, AM and so on.
  bool sets_parameter() const;
  bool controls_loop() const {
    return code == "DO" || code == "DI" || code == "OD" || code == "ND";
  }
};

inline constexpr std::string_view kScaleName = "'SCALE'";

/// A fault at a line. The reader's entry points add the name of the file.
class LineError : public InputError {
 public:
  LineError(std::size_t at, const std::string& message) : InputError(message), line(at) {}
  LineError(const Card& card, const std::string& message) : LineError(card.line, message) {}
  std::size_t line;
};

/// The error for a code that the card's section does not have.
LineError unexpected_code(const Card& card, std::string_view expected);

/// The error "more than the limit of `limit` `things`".
LineError over_limit(std::size_t line, std::size_t limit, std::string_view things);

/// A file's cards. They point into its text, which must outlive them.
struct Deck {
  std::string_view name;
  std::vector<Card> data;                           ///< from NAME to the first ENDATA
  std::vector<Card> elements;                       ///< the part that defines the element functions
  std::vector<Card> groups;                         ///< the part that defines the group functions
  std::vector<Card> suggestions;                    ///< $-PARAMETER cards that are commented out
  std::map<std::size_t, std::string> notices = {};  ///< by line, on text that is not read
};

Deck read_deck(std::string_view content);

/// What the NAME card says, or nothing if the file does not start with one.
std::string_view problem_name(std::string_view content);

}  // namespace ppgtr::sif
