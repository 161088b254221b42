#include "problems/sif/function_part.hpp"

#include <algorithm>
#include <iterator>

#include "support/text/strings.hpp"

namespace ppgtr::sif {
namespace {

void read_temporary(const Card& card, FunctionPart& part) {
  if (card.code == "F") {
    throw LineError(card, "the file calls the external Fortran routine " +
                              text::in_quotes(card.field2) + ", and these are not supported");
  }
  if (card.code == "M") return;  // intrinsic functions are known without this
  if (card.code != "R" && card.code != "I" && card.code != "L") {
    throw unexpected_code(card, "R, I, L or M");
  }
  part.is_integer[text::upper(card.field2)] = card.code == "I";
}

void read_statement(const Card& card, std::vector<Statement>& statements) {
  const bool global = card.section == Section::kGlobals;
  const std::string_view codes = global ? "AIE" : "AIEFGH";
  const bool continues = card.code.size() == 2 && card.code[1] == '+';
  if (card.code.size() != (continues ? 2 : 1) || codes.find(card.code[0]) == std::string::npos) {
    throw unexpected_code(card, global ? "A, I or E" : "T, R, A, I, E, F, G or H");
  }
  if (!continues) statements.push_back({card});
  if (statements.empty() || statements.back().code() != card.code[0]) {
    throw LineError(card, "expected a card with code " + std::string(1, card.code[0]) +
                              " before its continuation");
  }
  Statement& statement = statements.back();
  const bool names_two = !continues && (statement.is_conditional() || statement.code() == 'H');
  if (!names_two && !card.field3.empty()) {
    throw LineError(card, "expected the expression to start in column 25, found " +
                              text::in_quotes(card.field3) + " before it");
  }
  statement.starts.emplace_back(statement.expression.size(), card.line);
  std::ranges::remove_copy(card.field4, std::back_inserter(statement.expression), ' ');
}

}  // namespace

std::string Statement::target() const {
  return text::upper(is_conditional() ? card.field3 : card.field2);
}

std::size_t Statement::line_at(std::size_t position) const {
  std::size_t line = card.line;
  for (const auto& [offset, number] : starts) {
    if (offset <= position) line = number;
  }
  return line;
}

formula::Formula Statement::parse() const {
  try {
    return formula::parse(expression, formula::Dialect::kFortran);
  } catch (const formula::SyntaxError& error) {
    throw LineError(line_at(error.position), error.what());
  }
}

FunctionPart read_function_part(std::span<const Card> cards) {
  FunctionPart part;
  Definition* current = nullptr;
  for (const Card& card : cards) {
    if (card.section == Section::kName) {
      throw LineError(card, "expected TEMPORARIES, GLOBALS or INDIVIDUALS before this card");
    }
    if (card.section == Section::kTemporaries) {
      read_temporary(card, part);
    } else if (card.section == Section::kGlobals) {
      read_statement(card, part.globals);
    } else if (card.code == "T") {
      const auto [entry, fresh] =
          part.definitions.try_emplace(std::string(card.field2), Definition{card.line});
      if (!fresh)
        throw LineError(card, "type " + text::in_quotes(card.field2) + " is defined twice");
      current = &entry->second;
    } else if (current == nullptr) {
      throw unexpected_code(card, "T");
    } else if (card.code == "R") {
      current->transformation.push_back(card);
    } else {
      read_statement(card, current->statements);
    }
  }
  return part;
}

}  // namespace ppgtr::sif
