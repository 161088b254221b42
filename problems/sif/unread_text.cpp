#include "problems/sif/unread_text.hpp"

#include <algorithm>
#include <memory>
#include <span>

#include "problems/formula/formula.hpp"
#include "problems/sif/fields.hpp"
#include "support/text/strings.hpp"

namespace ppgtr::sif {
namespace {

void add_notice(Deck& deck, const Card& card, const std::string& message) {
  constexpr std::size_t kMostNotices = 10;
  if (deck.notices.size() < kMostNotices) deck.notices.emplace(card.line, message);
}

/// The text past the last column, less a card's number: one word in the columns for it.
std::string_view run_on_text(const Card& card) {
  constexpr std::size_t kSpare = kCardNumberColumn - kLastColumn - 1;
  const std::string_view tail = card.overrun.substr(std::min(kSpare, card.overrun.size()));
  const bool numbered =
      tail.size() <= 8 && std::ranges::all_of(text::trimmed(tail), [](char letter) {
        return text::is_digit(letter) || text::is_letter(letter);
      });
  const bool apart = card.overrun.size() > kSpare && card.overrun[kSpare - 1] == ' ';
  return text::trimmed(numbered && apart ? card.overrun.substr(0, kSpare) : card.overrun);
}

std::string_view whole_expression(const Card& card) {
  const std::string_view more = run_on_text(card);
  if (more.empty() || card.field4.empty()) return more.empty() ? card.field4 : more;
  return {std::to_address(card.field4.begin()), std::to_address(more.end())};
}

bool makes_sense(std::span<const Card> statement, bool whole) {
  std::string expression;
  for (const Card& card : statement) expression += whole ? whole_expression(card) : card.field4;
  std::erase(expression, ' ');
  try {
    formula::parse(expression, formula::Dialect::kFortran);
  } catch (const formula::SyntaxError&) {
    return false;
  }
  return true;
}

void settle_statement(std::span<Card> statement, Deck& deck) {
  const auto runs_on = [](const Card& card) { return !run_on_text(card).empty(); };
  if (statement.front().code == "T" || std::ranges::none_of(statement, runs_on)) return;
  const bool keep = !makes_sense(statement, false) && makes_sense(statement, true);
  for (Card& card : statement) {
    if (!runs_on(card)) continue;
    add_notice(deck, card,
               text::in_quotes(run_on_text(card)) + " stands past column 65" +
                   (keep ? "; it was read, as the expression needs it, but CUTEst would not read it"
                         : " and was left out, as CUTEst leaves it out") +
                   "; move it to a continuation card, such as F+");
    if (keep) card.field4 = whole_expression(card);
  }
}

}  // namespace

void settle_unread_text(Deck& deck) {
  for (Card& card : deck.data) {
    const bool linear = card.section == Section::kGroups || card.section == Section::kVariables;
    if (!linear || card.field3 != kScaleName || card.takes_parameter() || card.field5.empty())
      continue;
    add_notice(deck, card,
               text::in_quotes(card.field5) +
                   " follows 'SCALE' and was left out, as CUTEst leaves " +
                   "it out; move it to a card of its own");
    card.field5 = card.field6 = {};
  }
  for (std::vector<Card>* part : {&deck.elements, &deck.groups}) {
    for (auto first = part->begin(); first != part->end();) {
      const auto last = std::find_if(first + 1, part->end(),
                                     [](const Card& card) { return !card.code.ends_with('+'); });
      settle_statement({first, last}, deck);
      first = last;
    }
  }
}

}  // namespace ppgtr::sif
