#include "problems/sif/scope.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "problems/sif/fields.hpp"
#include "support/text/number.hpp"

namespace ppgtr::sif {
namespace {

constexpr std::pair<std::string_view, Expr (*)(const Expr&)> kParameterFunctions[] = {
    {"ABS", graph::abs},     {"SQRT", graph::sqrt},   {"EXP", graph::exp},
    {"LOG", graph::log},     {"LOG10", graph::log10}, {"SIN", graph::sin},
    {"COS", graph::cos},     {"TAN", graph::tan},     {"ARCSIN", graph::asin},
    {"ARCCOS", graph::acos}, {"ARCTAN", graph::atan}, {"HYPSIN", graph::sinh},
    {"HYPCOS", graph::cosh}, {"HYPTAN", graph::tanh},
};

Expr apply_named_function(const Card& card, const Expr& argument) {
  for (const auto& [name, function] : kParameterFunctions) {
    if (name == card.field3) return function(argument);
  }
  std::vector<std::string_view> names;
  for (const auto& [name, function] : kParameterFunctions) names.push_back(name);
  throw LineError(card, unknown_name("function", card.field3, names).what());
}

LineError not_a_number(std::string_view what, std::string_view field, const Card& card) {
  const bool second = !field.empty() && field.data() == card.field6.data();
  return {card,
          "expected " + std::string(what) +
              (field.empty() ? " in columns 25-36 (or 50-61 for a second name), found blanks"
                             : std::string(second ? " in columns 50-61" : " in columns 25-36") +
                                   ", found " + text::in_quotes(field))};
}

/// Fortran reads a blank field as zero, and the archive relies on that in bounds, start values and
/// arithmetic. Elsewhere, or with a number in the next field, it is taken for a slip.
bool blank_means_zero(const Card& card) {
  if (decimal_in(card.field5)) return false;
  if (card.sets_parameter()) return card.code[1] != 'E';
  return card.section == Section::kBounds || card.section == Section::kStartPoint;
}

std::int64_t whole_number_on(const Card& card) {
  if (card.field4.empty() && blank_means_zero(card)) return 0;
  if (const auto value = integer_in(card.field4)) return *value;
  throw not_a_number("a whole number", card.field4, card);
}

std::int64_t quotient(std::int64_t dividend, std::int64_t divisor, const Card& card) {
  if (divisor == 0) throw LineError(card, "division by zero in " + text::in_quotes(card.field2));
  return dividend / divisor;
}

}  // namespace

Expr number_in(std::string_view field, const Card& card) {
  const std::optional<std::string> decimal = decimal_in(field);
  if (!decimal) throw not_a_number("a number", field, card);
  if (!text::in_range(*decimal)) throw LineError(card, text::out_of_range_message(field));
  return Expr::decimal(*decimal);
}

void Scope::assign(const Card& card) {
  if (card.code[1] == 'E' && !card.field3.empty()) {  // else a sign in column 24 would be lost
    throw LineError(card, "expected a number in columns 25-36 and blanks before it, found " +
                              text::in_quotes(card.field3));
  }
  if (card.code[0] == 'I') {
    const std::int64_t value = integer_result(card);
    if (!std::in_range<std::int32_t>(value)) {
      throw LineError(card, text::in_quotes(card.field2) + " overflows Fortran's 32-bit integers");
    }
    set_integer(card.field2, static_cast<std::int32_t>(value), card);
    return;
  }
  Expr value = real_result(card);
  const std::string target = name(card.field2, card);
  if (!std::isfinite(value.to_double())) {
    throw LineError(card, text::in_quotes(target) +
                              " is not finite: a division by zero, an overflow, or an argument "
                              "outside its function's domain");
  }
  reals_[reals_.define(target, card)] = std::move(value);
}

std::int64_t Scope::integer_result(const Card& card) const {
  const auto first = [&]() -> std::int64_t { return integer(card.field3, card); };
  const auto second = [&]() -> std::int64_t { return integer(card.field5, card); };
  constexpr double kBeyondRange = 1e10;
  switch (card.code[1]) {
    case 'E':
      return whole_number_on(card);
    case 'R':
      return static_cast<std::int64_t>(
          std::clamp(real(card.field3, card).to_double(), -kBeyondRange, kBeyondRange));
    case 'A':
      return whole_number_on(card) + first();
    case 'S':
      return whole_number_on(card) - first();
    case 'M':
      return whole_number_on(card) * first();
    case 'D':
      return quotient(whole_number_on(card), first(), card);
    case '+':
      return first() + second();
    case '-':
      return first() - second();
    case '*':
      return first() * second();
    case '/':
      return quotient(first(), second(), card);
    default:
      return first();
  }
}

Expr Scope::real_result(const Card& card) {
  const auto literal = [&] { return number(card.field4, card); };
  const auto first = [&] { return real(card.field3, card); };
  const auto second = [&] { return real(card.field5, card); };
  switch (card.code[1]) {
    case 'E':
      return literal();
    case 'I':
      return integer(card.field3, card);
    case 'A':
      return first() + literal();
    case 'S':
      return literal() - first();
    case 'M':
      return literal() * first();
    case 'D':
      return literal() / first();
    case 'F':
      return apply_named_function(card, literal());
    case '(':
      return apply_named_function(card, second());
    case '+':
      return first() + second();
    case '-':
      return first() - second();
    case '*':
      return first() * second();
    case '/':
      return first() / second();
    default:
      return first();
  }
}

std::int32_t Scope::integer(std::string_view name, const Card& card) const {
  return integers_[integers_.index(std::string(name), card)];
}

void Scope::set_integer(std::string_view name, std::int32_t value, const Card& card) {
  integers_[integers_.define(std::string(name), card)] = value;
}

const Expr& Scope::real(std::string_view field, const Card& card) const {
  return reals_[reals_.index(name(field, card), card)];
}

std::string Scope::name(std::string_view field, const Card& card) const {
  const std::size_t open = field.find('(');
  if (open == std::string_view::npos || !(card.is_indexed() || card.code.starts_with('A'))) {
    return std::string(field);
  }
  const std::size_t close = field.find(')', open);
  if (close == std::string_view::npos) {
    throw LineError(card, "expected a ')' in " + text::in_quotes(field) +
                              "; a name has at most ten characters");
  }
  std::string expanded(field.substr(0, open));
  for (std::string_view indices = field.substr(open + 1, close - open - 1); !indices.empty();) {
    const std::string_view index = text::trimmed(text::take_until(indices, ','));
    if (index.empty()) continue;
    if (expanded.size() > open) expanded += ',';
    expanded += std::to_string(integer(index, card));
  }
  return expanded;
}

Expr Scope::first_number(const Card& card) {
  return card.takes_parameter() ? real(card.field5, card) : number(card.field4, card);
}

Expr Scope::number(std::string_view field, const Card& card) {
  if (field.empty() && blank_means_zero(card)) return {};
  if (const auto known = numbers_.find(field); known != numbers_.end()) return known->second;
  return numbers_.emplace(field, number_in(field, card)).first->second;
}

}  // namespace ppgtr::sif
