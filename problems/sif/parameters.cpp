#include "problems/sif/parameters.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <utility>

#include <ppgtr/decimal.hpp>

#include "problems/sif/fields.hpp"
#include "support/text/number.hpp"
#include "support/text/strings.hpp"

namespace ppgtr::sif {
namespace {

constexpr std::string_view kParameterMark = "-PARAMETER";
constexpr std::pair<std::string_view, Section> kSetChoices[] = {{"constants", Section::kConstants},
                                                                {"bounds", Section::kBounds},
                                                                {"start", Section::kStartPoint}};

/// The indices of the IE and RE cards outside loops. Inside one, such a card resets a running
/// value.
std::vector<std::size_t> settable_cards(const Deck& deck) {
  std::vector<std::size_t> indices;
  std::size_t depth = 0;
  for (std::size_t i = 0; i < deck.data.size(); ++i) {
    const std::string_view code = deck.data[i].code;
    if (code == "DO") ++depth;
    if (code == "OD" && depth > 0) --depth;
    if (code == "ND") depth = 0;
    if (depth == 0 && (code == "IE" || code == "RE")) indices.push_back(i);
  }
  return indices;
}

bool is_set_entry(const Card& card, Section section) {
  return card.section == section && !card.sets_parameter() && !card.controls_loop();
}

/// The choice among the named sets of a section. Its value is empty if there is none.
Parameter set_choice(const Deck& deck, std::string_view name, Section section) {
  Parameter choice{.name = std::string(name), .value = "", .integer = false, .marked = true};
  choice.names_set = true;
  choice.remark = "a named set of the " + std::string(name_of(section)) + " section";
  std::set<std::string_view> seen;
  for (const Card& card : deck.data) {
    if (!is_set_entry(card, section) || !seen.insert(card.field2).second) continue;
    if (seen.size() == 1) {
      choice.value = card.field2;
      choice.line = card.line;
    } else {
      choice.alternatives.emplace_back(card.field2);
    }
  }
  return choice;
}

InputError unknown_parameter(const Deck& deck, const std::string& name) {
  constexpr std::size_t kMostListed = 12;
  std::vector<Parameter> parameters = parameters_of(deck);
  std::ranges::stable_partition(parameters, &Parameter::marked);
  std::vector<std::string> names;
  names.reserve(parameters.size());
  for (const Parameter& parameter : parameters) names.push_back(parameter.name);
  const bool computed = std::ranges::any_of(
      deck.data, [&](const Card& card) { return card.sets_parameter() && card.field2 == name; });
  const std::string near = computed ? "" : suggestion(name, names);
  if (names.size() > kMostListed) {
    names.resize(kMostListed);
    names.emplace_back("...");
  }
  return InputError(
      (computed ? "the file computes " + text::in_quotes(name) + ", so it cannot be set"
                : "unknown parameter " + text::in_quotes(name)) +
      (names.empty() ? " (it has no parameters)" : " (expected " + listed(names) + ")") + near);
}

void set_value(Card& card, const std::string& value) {
  const std::optional<std::string> decimal = decimal_in(value);
  const bool integer = card.code == "IE";
  // On a command line 1-2 is no number, though it is one on a card.
  const bool valid = integer ? integer_in(value).has_value()
                             : decimal && text::read_number(value, '.') && text::in_range(*decimal);
  if (!valid) {
    throw InputError("parameter " + text::in_quotes(card.field2) + ": expected " +
                     (integer ? "a whole number of at most 2147483647" : "a number") + ", found " +
                     text::in_quotes(value));
  }
  card.field4 = value;
}

/// Sets every card of that name, in any letter case if none matches exactly. False if there is
/// none.
bool set_cards(Deck& deck, const std::string& name, const std::string& value) {
  const std::vector<std::size_t> settable = settable_cards(deck);
  for (const std::string& spelling : {name, text::upper(name), text::lower(name)}) {
    bool found = false;
    for (const std::size_t index : settable) {
      if (deck.data[index].field2 != spelling) continue;
      set_value(deck.data[index], value);
      found = true;
    }
    if (found) return true;
  }
  return false;
}

void keep_chosen_set(Deck& deck, const Parameter& choice, Section section,
                     const std::string& chosen) {
  std::vector<std::string> names = choice.alternatives;
  names.insert(names.begin(), choice.value);
  if (std::ranges::find(names, chosen) == names.end()) {
    throw unknown_name(choice.name + " set", chosen, names);
  }
  std::erase_if(deck.data, [&](const Card& card) {
    return is_set_entry(card, section) && card.field2 != chosen;
  });
}

}  // namespace

std::vector<Parameter> parameters_of(const Deck& deck) {
  std::vector<Parameter> parameters;
  std::unordered_map<std::string_view, std::size_t> places;
  for (const std::size_t index : settable_cards(deck)) {
    const Card& card = deck.data[index];
    if (is_decimal(card.field2)) continue;
    const auto [place, fresh] = places.try_emplace(card.field2, parameters.size());
    if (fresh) parameters.push_back({std::string(card.field2), ""});
    Parameter& parameter = parameters[place->second];
    const bool marked = card.remark.starts_with(kParameterMark);
    if (parameter.marked && !marked) continue;
    parameter.value = decimal_in(card.field4).value_or(std::string(card.field4));
    parameter.integer = card.code == "IE";
    parameter.marked = marked;
    parameter.remark = text::trimmed(card.remark.substr(marked ? kParameterMark.size() : 0));
    parameter.line = card.line;
  }
  for (const Card& card : deck.suggestions) {
    const auto place = places.find(card.field2);
    const std::optional<std::string> value = decimal_in(card.field4);
    if (place == places.end() || !value) continue;
    Parameter& parameter = parameters[place->second];
    if (*value != parameter.value) parameter.alternatives.push_back(*value);
  }
  for (const auto& [name, section] : kSetChoices) {
    Parameter choice = set_choice(deck, name, section);
    if (!choice.alternatives.empty()) parameters.push_back(std::move(choice));
  }
  return parameters;
}

void apply_parameters(const ParameterValues& values, Deck& deck) {
  for (const auto& [name, value] : values) {
    const auto chooses = [&, &asked = name](const auto& choice) {
      return choice.first == asked && set_choice(deck, choice.first, choice.second).line != 0;
    };
    if (std::ranges::none_of(kSetChoices, chooses) && !set_cards(deck, name, value)) {
      throw unknown_parameter(deck, name);
    }
  }
  for (const auto& [name, section] : kSetChoices) {
    const Parameter choice = set_choice(deck, name, section);
    if (choice.line == 0) continue;
    const auto given = values.find(choice.name);
    keep_chosen_set(deck, choice, section, given == values.end() ? choice.value : given->second);
  }
}

}  // namespace ppgtr::sif
