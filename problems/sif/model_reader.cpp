#include "problems/sif/model_reader.hpp"

#include <utility>

#include "problems/sif/loops.hpp"

namespace ppgtr::sif {

Model read_model(std::span<const Card> cards, const Limits& limits) {
  return ModelReader(limits).read(cards);
}

Model ModelReader::read(std::span<const Card> cards) && {
  run_cards(cards, scope_, limits_, [this](const Card& card) { dispatch(card); });
  combine_groups();
  const std::size_t last_line = cards.empty() ? 1 : cards.back().line;
  if (model_.variables.size() == 0) throw LineError(last_line, "the problem has no variables");
  if (model_.groups.size() == 0 && model_.quadratic.empty()) {
    throw LineError(last_line, "the problem has no objective; expected a group of kind N");
  }
  for (std::size_t i = 0; i < model_.groups.size(); ++i) {
    TypeUse& use = model_.groups[i].use;
    if (!use.type) use.type = model_.default_group_type;
  }
  return std::move(model_);
}

void ModelReader::dispatch(const Card& card) {
  switch (card.section) {
    case Section::kVariables:
      return read_variable(card);
    case Section::kGroups:
      return read_group(card);
    case Section::kConstants:
      return read_constant(card);
    case Section::kBounds:
      return read_bound(card);
    case Section::kStartPoint:
      return read_start(card);
    case Section::kQuadratic:
      return read_quadratic(card);
    case Section::kElementType:
      return read_element_type(card);
    case Section::kElementUses:
      return read_element_use(card);
    case Section::kGroupType:
      return read_group_type(card);
    case Section::kGroupUses:
      return read_group_use(card);
    case Section::kRanges:       // these concern only constraints
    case Section::kObjectBound:  // and these only inform
      return;
    default:
      throw unexpected_code(card, "a parameter's code, such as IE or RE,");
  }
}

std::size_t ModelReader::define_variable(std::string_view field, const Card& card) {
  const std::size_t index = model_.variables.define(scope_.name(field, card), card);
  if (index >= limits_.variables) throw over_limit(card.line, limits_.variables, "variables");
  return index;
}

std::size_t ModelReader::variable(std::string_view field, const Card& card) const {
  return model_.variables.index(scope_.name(field, card), card);
}

Group& ModelReader::group(std::string_view field, const Card& card) {
  return model_.groups[model_.groups.index(scope_.name(field, card), card)];
}

}  // namespace ppgtr::sif
