#include "problems/sif/deck.hpp"

#include <algorithm>
#include <utility>

#include "problems/sif/fields.hpp"
#include "problems/sif/unread_text.hpp"
#include "support/text/strings.hpp"

namespace ppgtr::sif {
namespace {

using enum Section;

// The first spelling of each section is the one that messages use.
constexpr std::pair<std::string_view, Section> kIndicators[] = {
    {"VARIABLES", kVariables},
    {"COLUMNS", kVariables},
    {"GROUPS", kGroups},
    {"ROWS", kGroups},
    {"CONSTRAINTS", kGroups},
    {"CONSTANTS", kConstants},
    {"RHS", kConstants},
    {"RHS'", kConstants},
    {"RANGES", kRanges},
    {"BOUNDS", kBounds},
    {"START POINT", kStartPoint},
    {"QUADRATIC", kQuadratic},
    {"HESSIAN", kQuadratic},
    {"QUADS", kQuadratic},
    {"QUADOBJ", kQuadratic},
    {"QSECTION", kQuadratic},
    {"ELEMENT TYPE", kElementType},
    {"ELEMENT USES", kElementUses},
    {"GROUP TYPE", kGroupType},
    {"GROUP USES", kGroupUses},
    {"OBJECT BOUND", kObjectBound},
    {"TEMPORARIES", kTemporaries},
    {"GLOBALS", kGlobals},
    {"INDIVIDUALS", kIndividuals},
};

bool announces(std::string_view line, std::string_view keyword) {
  return line.starts_with(keyword) && text::trimmed(line.substr(keyword.size(), 1)).empty();
}

bool is_comment(std::string_view line) {
  return line.starts_with('*') || line.starts_with('%') || text::trimmed(line).empty();
}

/// Sorts the lines of a file into its three parts, each of which ends at an ENDATA card.
class DeckReader {
 public:
  Deck read(std::string_view content) && {
    while (!content.empty()) {
      ++line_number_;
      read_line(text::take_until(content, '\n'));
    }
    if (!named_) throw LineError(1, "expected a NAME card, but the file has no cards");
    if (part_ != nullptr) {
      throw LineError(line_number_, "expected ENDATA, but the file ends; is it cut short?");
    }
    settle_unread_text(deck_);
    return std::move(deck_);
  }

 private:
  void read_line(std::string_view line) {
    if (is_comment(line)) {
      note_suggestion(line);
    } else if (part_ == nullptr) {
      open_part(line);
    } else if (free_format_) {
      for (line = line.substr(0, line.find('$')); !line.empty() && part_ != nullptr;) {
        const std::string_view statement = text::trimmed(text::take_until(line, ';'));
        if (!statement.empty() && !follow_indicator(statement)) add(statement, read_free_fields);
      }
    } else if (line.front() == ' ' || line.front() == '\t') {
      add(line, read_fixed_fields);
    } else if (!follow_indicator(line)) {
      throw unknown_indicator(text::trimmed(line));
    }
  }

  /// Between and after the parts stands Fortran, which is passed over.
  void open_part(std::string_view line) {
    if (!std::exchange(named_, true)) {
      if (!announces(line, "NAME")) {
        throw LineError(line_number_, "expected the NAME card that starts a SIF file, found " +
                                          text::in_quotes(line));
      }
      deck_.name = problem_name(line);
      part_ = &deck_.data;
    } else if (announces(line, "ELEMENTS")) {
      part_ = &deck_.elements;
    } else if (announces(line, "GROUPS")) {
      part_ = &deck_.groups;
    }
    section_ = kName;
    free_format_ = false;
  }

  bool belongs_here(Section section) const {
    return (section >= kTemporaries) == (part_ != &deck_.data);
  }

  bool follow_indicator(std::string_view line) {
    if (announces(line, "ENDATA")) {
      part_ = nullptr;
      return true;
    }
    if (announces(line, "FREE FORMAT") || announces(line, "FIXED FORMAT")) {
      free_format_ = line.starts_with("FREE");
      return true;
    }
    for (const auto& [keyword, section] : kIndicators) {
      if (belongs_here(section) && announces(line, keyword)) {
        section_ = section;
        return true;
      }
    }
    return false;
  }

  LineError unknown_indicator(std::string_view line) const {
    std::vector<std::string_view> keywords{"ENDATA"};
    for (const auto& [keyword, section] : kIndicators) {
      if (belongs_here(section)) keywords.push_back(keyword);
    }
    const std::string near = suggestion(line, keywords);
    return {line_number_, "expected a section's name or ENDATA in column 1, found " +
                              text::in_quotes(line) +
                              (near.empty() ? "; data starts in column 2, comments with *" : near)};
  }

  void add(std::string_view line, void (*read_fields)(std::string_view, Card&)) {
    Card card{line_number_, section_};
    read_fields(line, card);
    if (!card.code.empty() || !card.field2.empty() || !card.field3.empty() ||
        !card.field4.empty()) {
      part_->push_back(card);
    }
  }

  void note_suggestion(std::string_view line) {
    const std::size_t mark = line.find("$-PARAMETER");
    if (mark == std::string_view::npos || mark < 24) return;
    if (!line.starts_with("*IE ") && !line.starts_with("*RE ")) return;
    deck_.suggestions.push_back({.line = line_number_,
                                 .field2 = text::trimmed(line.substr(4, 10)),
                                 .field4 = text::trimmed(line.substr(14, mark - 14))});
  }

  Deck deck_;
  std::vector<Card>* part_ = nullptr;
  Section section_ = kName;
  std::size_t line_number_ = 0;
  bool named_ = false;
  bool free_format_ = false;
};

}  // namespace

std::string_view name_of(Section section) {
  for (const auto& [keyword, named] : kIndicators) {
    if (named == section) return keyword;
  }
  return "opening";
}

bool Card::sets_parameter() const {
  if (code.size() != 2) return false;
  const std::string_view operations = code[0] == 'I'                     ? "ERASMD=+-*/"
                                      : code[0] == 'R' || code[0] == 'A' ? "EIASMDF=+-*/("
                                                                         : "";
  return operations.find(code[1]) != std::string_view::npos;
}

LineError unexpected_code(const Card& card, std::string_view expected) {
  return {card, "in the " + std::string(name_of(card.section)) + " section, expected " +
                    std::string(expected) + " in columns 2-3, found " +
                    (card.code.empty() ? "blanks" : text::in_quotes(card.code))};
}

LineError over_limit(std::size_t line, std::size_t limit, std::string_view things) {
  return {line, "more than the limit of " + std::to_string(limit) + " " + std::string(things)};
}

Deck read_deck(std::string_view content) {
  return DeckReader().read(content);
}

std::string_view problem_name(std::string_view content) {
  while (!content.empty()) {
    const std::string_view line = text::take_until(content, '\n');
    if (is_comment(line)) continue;
    if (!announces(line, "NAME")) break;
    const std::string_view rest = text::trimmed(line.substr(4));
    return rest.substr(0, rest.find_first_of(" \t"));
  }
  return {};
}

}  // namespace ppgtr::sif
