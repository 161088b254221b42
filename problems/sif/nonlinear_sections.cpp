// The sections that declare element and group types, and that use them.

#include "problems/sif/model_reader.hpp"

namespace ppgtr::sif {
namespace {

void declare_names(const Card& card, NameTable<std::monostate>& names) {
  for (const std::string_view name : {card.field3, card.field5}) {
    if (!name.empty()) names.define(text::upper(name), card);
  }
}

template <class Item>
void store_at(std::vector<std::optional<Item>>& items, std::size_t index, const Item& value) {
  if (index >= items.size()) items.resize(index + 1);
  items[index] = value;
}

}  // namespace

void ModelReader::read_element_type(const Card& card) {
  auto& types = model_.element_types;
  FunctionType& type = types[types.define(std::string(card.field2), card, {card.line})];
  if (card.code == "EV") return declare_names(card, type.variables);
  if (card.code == "IV") return declare_names(card, type.internals);
  if (card.code == "EP") return declare_names(card, type.parameters);
  throw unexpected_code(card, "EV, IV or EP");
}

void ModelReader::read_group_type(const Card& card) {
  auto& types = model_.group_types;
  FunctionType& type = types[types.define(std::string(card.field2), card, {card.line})];
  if (card.code != "GV" && card.code != "GP") throw unexpected_code(card, "GV or GP");
  declare_names(card, card.code == "GV" ? type.variables : type.parameters);
  if (type.variables.size() > 1) throw LineError(card, "a group type has only one variable");
}

void ModelReader::read_element_use(const Card& card) {
  const std::string_view kind = card.kind();
  if (kind != "T" && kind != "V" && kind != "P") {
    throw unexpected_code(card, "T, V, P or an indexed form such as ZV");
  }
  std::optional<std::size_t> type = model_.default_element_type;
  if (kind == "T") type = model_.element_types.index(std::string(card.field3), card);
  if (kind == "T" && card.field2 == kDefaultName) {
    model_.default_element_type = type;
    return;
  }
  const std::string name = scope_.name(card.field2, card);
  Element& element = model_.elements[model_.elements.define(name, card, {{card.line, type}})];
  if (!element.use.type) {
    throw LineError(card, "element " + text::in_quotes(name) + " has no type; expected a T card");
  }
  if (kind == "T" && element.use.type != type) {
    throw LineError(card, "element " + text::in_quotes(name) + " already has another type");
  }
  const FunctionType& signature = model_.element_types[*element.use.type];
  if (kind == "P") read_parameters(card, signature, element.use);
  if (kind == "V") {  // the format lets a variable first appear here
    store_at(element.variables, signature.variables.index(text::upper(card.field3), card),
             define_variable(card.field5, card));
  }
}

void ModelReader::read_group_use(const Card& card) {
  if (card.field2 == kDefaultName) {  // with any code: the archive's 3PK has none
    model_.default_group_type = model_.group_types.index(std::string(card.field3), card);
    return;
  }
  const std::string_view kind = card.kind();
  if (kind != "T" && kind != "E" && kind != "P") {
    throw unexpected_code(card, "T, E, P or an indexed form such as XE");
  }
  Group& target = group(card.field2, card);
  if (kind == "T") {
    const std::size_t type = model_.group_types.index(std::string(card.field3), card);
    if (target.use.type != type) target.use = {card.line, type};
  } else if (kind == "P") {
    if (!target.use.type) target.use.type = model_.default_group_type;
    if (!target.use.type) throw LineError(card, "the group has no type; expected a T card first");
    read_parameters(card, model_.group_types[*target.use.type], target.use);
  } else {
    const auto add = [&](std::string_view field, const Expr& weight) {
      target.elements.push_back({model_.elements.index(scope_.name(field, card), card), weight});
    };
    const auto weight = [&](std::string_view field) {
      return scope_.number(field.empty() ? "1" : field, card);
    };
    add(card.field3, card.takes_parameter() ? scope_.first_number(card) : weight(card.field4));
    if (!card.takes_parameter() && !card.field5.empty()) add(card.field5, weight(card.field6));
  }
}

void ModelReader::read_parameters(const Card& card, const FunctionType& type, TypeUse& use) {
  for_each_pair(card, [&](std::string_view name, const Expr& value) {
    store_at(use.parameters, type.parameters.index(text::upper(name), card), value);
  });
}

}  // namespace ppgtr::sif
