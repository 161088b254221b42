// The sections that SIF shares with the MPS format of linear programs, and their close kin.

#include <cmath>
#include <utility>

#include "problems/sif/model_reader.hpp"

namespace ppgtr::sif {
namespace {

/// In some sections only the first letter of a code counts.
void expect_plain_code(const Card& card) {
  if (!card.code.empty() && !card.is_indexed()) throw unexpected_code(card, "blanks, X or Z");
}

/// The letter that follows X or Z for each kind of bound.
char bound_letter(const Card& card) {
  constexpr std::pair<std::string_view, char> kCodes[] = {{"LO", 'L'}, {"UP", 'U'}, {"FX", 'X'},
                                                          {"FR", 'R'}, {"MI", 'M'}, {"PL", 'P'}};
  for (const auto& [code, letter] : kCodes) {
    if (card.code == code || (card.is_indexed() && card.kind() == std::string_view(&letter, 1))) {
      return letter;
    }
  }
  throw unexpected_code(card, "LO, UP, FX, FR, MI, PL or an indexed form such as XL");
}

/// As in CUTEst, a bound of 1e20 or more in size is no bound.
Expr as_bound(const Expr& value) {
  constexpr double kInfinite = 1e20;
  if (std::abs(value.to_double()) < kInfinite) return value;
  return value.to_double() > 0 ? Expr::infinity() : -Expr::infinity();
}

}  // namespace

void ModelReader::read_variable(const Card& card) {
  expect_plain_code(card);
  if (card.field3 == "'INTEGER'" || card.field3 == "'ZERO-ONE'" || card.field3 == "'MARKER'" ||
      (card.field3 == "INTEGER" && !model_.groups.find("INTEGER"))) {
    throw LineError(card, "integer variables are not supported");
  }
  const std::size_t index = define_variable(card.field2, card);
  for_each_pair(card, [&](std::string_view name, const Expr& value) {
    // A variable's scale is advice to the solver, and does not change f.
    if (name != kScaleName) group(name, card).variables.push_back({index, value});
  });
}

void ModelReader::read_group(const Card& card) {
  const bool combines = card.code.size() == 2 && card.code[0] == 'D';
  const std::string_view kind = combines ? card.code.substr(1) : card.kind();
  if (kind != "N" && kind != "E" && kind != "L" && kind != "G") {
    throw unexpected_code(card, "N, XN, ZN or DN");
  }
  const std::string name = scope_.name(card.field2, card);
  if (kind != "N" && !model_.groups.find(name)) {  // a group's first card gives its kind
    throw LineError(card, "group " + text::in_quotes(name) + " is " +
                              (kind == "E" ? "an equality" : "an inequality") +
                              " constraint; general constraints are not supported, only bounds");
  }
  const std::size_t index = model_.groups.define(name, card, {{card.line}});
  Group& target = model_.groups[index];
  for_each_pair(card, [&](std::string_view term, const Expr& value) {
    if (term == kScaleName) {
      if (value.to_double() == 0) throw LineError(card, "the scale of a group cannot be zero");
      target.scale = value;
    } else if (combines) {
      combinations_.push_back(
          {card.line, index, {model_.groups.index(scope_.name(term, card), card), value}});
    } else {
      target.variables.push_back({variable(term, card), value});
    }
  });
}

// Later cards may still add to the groups that a DN card names, as all do in a file by columns.
void ModelReader::combine_groups() {
  std::size_t copied = 0;
  for (const auto& [line, target, source] : combinations_) {
    const std::vector<Weighted> terms = model_.groups[source.index].variables;
    copied += terms.size();
    if (copied > limits_.entries) throw over_limit(line, limits_.entries, "entries of data");
    for (const auto& [index, weight] : terms) {
      model_.groups[target].variables.push_back({index, source.weight * weight});
    }
  }
}

void ModelReader::read_constant(const Card& card) {
  expect_plain_code(card);
  for_each_pair(card, [&](std::string_view name, const Expr& value) {
    if (name == kDefaultName) {
      model_.default_constant = value;
    } else {
      group(name, card).constant = value;
    }
  });
}

void ModelReader::read_bound(const Card& card) {
  const char letter = bound_letter(card);
  Variable& target = card.field3 == kDefaultName ? model_.default_variable
                                                 : model_.variables[variable(card.field3, card)];
  // MPS has two rules for a variable that is still bounded by 0 and infinity: MI also sets its
  // upper bound to 0, and an upper bound of 0 also frees it below.
  const bool nonnegative =
      model_.lower(target).to_double() == 0 && std::isinf(model_.upper(target).to_double());
  if (letter == 'R' || letter == 'M') target.lower = -Expr::infinity();
  if (letter == 'R' || letter == 'P') target.upper = Expr::infinity();
  if (letter == 'M' && nonnegative) target.upper = Expr();
  if (letter == 'R' || letter == 'M' || letter == 'P') return;

  const Expr value = as_bound(scope_.first_number(card));
  if (letter != 'U') target.lower = value;
  if (letter != 'L') target.upper = value;
  if (letter == 'U' && nonnegative && value.to_double() == 0) target.lower = -Expr::infinity();
}

void ModelReader::read_start(const Card& card) {
  if (card.kind() == "M") return;  // Lagrange multipliers
  if (!card.kind().empty() && card.kind() != "V") {
    throw unexpected_code(card, "blanks, V, X, XV, Z or ZV");
  }
  for_each_pair(card, [&](std::string_view field, const Expr& value) {
    const std::string name = scope_.name(field, card);
    if (name == kDefaultName) {
      model_.default_variable.start = value;
    } else if (model_.variables.find(name) || card.kind() == "V" || !model_.groups.find(name)) {
      model_.variables[model_.variables.index(name, card)].start = value;
    }
  });
}

void ModelReader::read_quadratic(const Card& card) {
  expect_plain_code(card);
  const std::size_t row = variable(card.field2, card);
  for_each_pair(card, [&](std::string_view name, const Expr& value) {
    model_.quadratic.push_back({row, variable(name, card), value});
  });
}

}  // namespace ppgtr::sif
