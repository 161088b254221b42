#include "problems/formula/binding.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include <ppgtr/decimal.hpp>

#include "support/text/number.hpp"
#include "support/text/strings.hpp"

namespace ppgtr::formula {
namespace {

constexpr std::uint32_t kRowBits = 1U | 1U << kRowLevel;

std::string_view without_brackets(std::string_view word) {
  return word.starts_with('[') ? text::trimmed(word.substr(1, word.size() - 2)) : word;
}

}  // namespace

std::optional<std::size_t> variable_number(const Name& name) {
  if (!name.text.starts_with('x') && !name.text.starts_with('X')) return std::nullopt;
  const std::string_view digits = without_brackets(std::string_view(name.text).substr(1));
  if (digits.empty() || !std::ranges::all_of(digits, text::is_digit)) return std::nullopt;
  std::size_t number = kMaxTypedVariables + 1;  // what an overflow leaves
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (number == 0) throw SyntaxError(name.position, "the variables are numbered from x1");
  if (number > kMaxTypedVariables) {
    throw SyntaxError(name.position, "more than the limit of " +
                                         std::to_string(kMaxTypedVariables) + " variables");
  }
  return number;
}

SyntaxError unknown_word(const std::string& word, std::size_t position) {
  return {position, "unknown name " + text::in_quotes(word) + "; expected " +
                        (find_operation(word) != nullptr ? "'(' after the function, or " : "") +
                        "a variable (x1, x2, ..., or one named as in --x0 a=1), pi, e, a --param, "
                        "or a column of --data"};
}

Binding::Binding(std::string_view source, const std::map<std::string, std::string>& constants,
                 const std::set<std::string>& variables, bool has_data)
    : source_(source), constants_(constants), variables_(variables), has_data_(has_data) {
  whole_ = bind(std::make_shared<const Formula>(parse(source, Dialect::kTyped)), false);
  for (const auto& [name, value] : constants) {
    if (variables.contains(name) || (words_.contains(name) && variable_number(words_.at(name)))) {
      throw InputError(text::in_quotes(name) + " is a variable, not a parameter");
    }
    if (!words_.contains(name)) {
      throw InputError("the formula does not use the parameter " + text::in_quotes(name));
    }
  }
}

// A part that `counts` is a subscript or an end of a range, and must be known as the sum is built.
BoundFormula Binding::bind(std::shared_ptr<const Formula> formula, bool counts) {
  BoundFormula bound{std::move(formula), {}};
  for (const Name& name : bound.formula->names) {
    bound.meanings.push_back(meaning_of(name, counts));
    bound.levels |= bound.meanings.back().levels;
  }
  return bound;
}

Meaning Binding::meaning_of(const Name& name, bool counts) {
  using enum Meaning::Kind;
  if (name.series) return series_of(name, counts);
  if (const std::optional<std::size_t> level = level_of(name.text)) {
    return {.kind = kIndex, .name = &name, .levels = 1U | 1U << *level, .level = *level};
  }
  const std::optional<std::size_t> number = variable_number(name);
  const bool declared = variables_.contains(name.text);
  const std::optional<Expr> constant = number || declared ? std::nullopt : constant_of(name);
  if (counts && !constant) {
    throw SyntaxError(name.position, "a range or a subscript cannot use " +
                                         text::in_quotes(name.text) +
                                         "; expected a number, the index of a sum around it, or a "
                                         "name set as in --param N=10");
  }
  if (number || declared || constant) words_.try_emplace(name.text, name);
  if (constant) return {.kind = kFixed, .name = &name, .value = *constant};
  if (number) {
    highest_variable_ = std::max(highest_variable_, *number);
    return {.kind = kFixed, .name = &name, .value = Expr::variable(*number - 1)};
  }
  if (std::optional<Meaning> meaning = subscripted(name)) return std::move(*meaning);
  if (!declared && !has_data_) throw unknown_word(name.text, name.position);
  return {.kind = kOuter,
          .name = &name,
          .levels = declared ? 1U : kRowBits,
          .word = std::string(without_brackets(name.text)),
          .is_column = !declared};
}

Meaning Binding::series_of(const Name& name, bool counts) {
  const Series& series = *name.series;
  const std::string shown = text::in_quotes(series.index.text);
  if (variable_number(series.index) || variables_.contains(series.index.text) ||
      level_of(series.index.text)) {
    throw SyntaxError(series.index.position,
                      shown + " is already a variable or an index; choose another name");
  }
  Meaning meaning{Meaning::Kind::kSeries, &name};
  meaning.level = kRowLevel + 1 + indices_.size();
  if (meaning.level == kLevelCount) {
    throw SyntaxError(name.position, "sums are nested deeper than the limit of " +
                                         std::to_string(indices_.size()) + " levels");
  }
  meaning.parts.push_back(bind({name.series, &series.first}, true));
  meaning.parts.push_back(bind({name.series, &series.last}, true));
  indices_.push_back(series.index.text);
  meaning.parts.push_back(bind({name.series, &series.term}, counts));
  indices_.pop_back();
  for (const BoundFormula& part : meaning.parts) meaning.levels |= part.levels;
  meaning.levels &= ~(1U << meaning.level);
  return meaning;
}

// Columns have names such as mass[kg] and x[m], so brackets hold a subscript only if they must.
std::optional<Meaning> Binding::subscripted(const Name& name) {
  const bool is_column = name.text.starts_with('[');
  const std::string_view written = source_.substr(name.position, name.text.size());
  const std::string_view word = without_brackets(written);
  const std::size_t open = word.find('[');
  if (open == 0 || open == std::string_view::npos || !word.ends_with(']')) return std::nullopt;
  const bool of_x = !is_column && (word.starts_with("x[") || word.starts_with("X["));
  const auto start = static_cast<std::size_t>(word.data() - source_.data());
  const bool certain = of_x && !has_data_;
  std::shared_ptr<const Formula> subscript;
  try {
    subscript = std::make_shared<const Formula>(parse_from(
        source_.substr(0, start + word.size() - 1), start + open + 1, Dialect::kTyped, 0));
  } catch (const SyntaxError&) {
    if (certain) throw;
    return std::nullopt;
  }
  const auto is_counted = [&](const Name& inner) {
    return level_of(inner.text) || (of_x && constants_.contains(inner.text));
  };
  if (!certain && std::ranges::none_of(subscript->names, is_counted) &&
      !(of_x && subscript->names.empty())) {
    return std::nullopt;
  }
  Meaning meaning{of_x ? Meaning::Kind::kElement : Meaning::Kind::kFamily, &name};
  meaning.word = word.substr(0, open);
  meaning.is_column = is_column;
  meaning.parts.push_back(bind(std::move(subscript), true));
  meaning.levels = meaning.parts[0].levels | (of_x ? 1U : kRowBits);
  return meaning;
}

std::optional<Expr> Binding::constant_of(const Name& name) const {
  const auto given = constants_.find(name.text);
  if (given == constants_.end()) {
    if (name.text == "pi") return Expr::pi();
    if (name.text == "e") return exp(1_c);
    return std::nullopt;
  }
  if (!is_decimal(given->second) || !text::in_range(given->second)) {
    throw InputError("parameter " + text::in_quotes(name.text) + ": expected a number, found " +
                     text::in_quotes(given->second));
  }
  return Expr::decimal(given->second);
}

std::optional<std::size_t> Binding::level_of(const std::string& index) const {
  const auto found = std::ranges::find(indices_, index);
  if (found == indices_.end()) return std::nullopt;
  return kRowLevel + 1 + static_cast<std::size_t>(found - indices_.begin());
}

}  // namespace ppgtr::formula
