#include "support/text/number.hpp"

#include <algorithm>
#include <charconv>

#include <ppgtr/decimal.hpp>

#include "support/text/strings.hpp"

namespace ppgtr::text {
namespace {

/// Typographic signs, spaces and apostrophes, and full-width digits, as their ASCII twins.
void simplify_typography(std::string& cell) {
  if (std::ranges::all_of(cell, is_ascii)) return;
  for (const char* minus : {"\u2212", "\u2013", "\uFF0D"}) replace_all(cell, minus, "-");
  for (const char* space : {"\u00A0", "\u202F", "\u2009"}) replace_all(cell, space, " ");
  replace_all(cell, "\u2019", "'");
  replace_all(cell, "\uFF0E", ".");
  for (char digit = 0; digit < 10; ++digit) {
    replace_all(cell, std::string{'\xEF', '\xBC', static_cast<char>(0x90 + digit)},
                std::string(1, static_cast<char>('0' + digit)));
  }
  cell = std::string(trimmed(cell));
}

/// Accountants write -2 as (2) or 2-.
void move_sign_to_front(std::string& cell) {
  if (cell.size() > 2 && cell.front() == '(' && cell.back() == ')') {
    cell.front() = '-';
    cell.pop_back();
  } else if (cell.size() > 1 && cell.back() == '-') {
    std::rotate(cell.begin(), cell.end() - 1, cell.end());
  }
}

/// Whether `whole` is one to three digits, then groups of three that each follow `separator`.
bool is_grouped_by(std::string_view whole, char separator) {
  if (whole.size() < 5 || whole.size() % 4 == 0 || whole.front() == '0') return false;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    if ((whole.size() - i) % 4 == 0 ? whole[i] != separator : !is_digit(whole[i])) return false;
  }
  return true;
}

}  // namespace

std::optional<Number> read_number(std::string_view cell, char mark) {
  Number number{std::string(trimmed(cell))};
  std::string& digits = number.decimal;
  simplify_typography(digits);
  move_sign_to_front(digits);
  if (digits.starts_with('+')) digits.erase(0, 1);

  const char other_mark = mark == '.' ? ',' : '.';
  const std::size_t start = digits.starts_with('-') ? 1 : 0;
  const std::size_t end = std::min(digits.find(mark), digits.size());
  for (const char separator : {other_mark, ' ', '\''}) {
    if (!is_grouped_by(std::string_view(digits).substr(start, end - start), separator)) continue;
    const auto whole_end = digits.begin() + static_cast<std::ptrdiff_t>(end);
    digits.erase(std::remove(digits.begin(), whole_end, separator), whole_end);
    number.grouped = separator == other_mark;
    break;
  }
  for (char& letter : digits) {
    if (letter == other_mark) return std::nullopt;
    if (letter == mark) letter = '.';
    if (letter == 'd' || letter == 'D') letter = 'e';  // as Fortran programs print
  }
  if (!is_decimal(digits)) return std::nullopt;
  return number;
}

std::optional<bool> read_truth(std::string_view cell) {
  cell = trimmed(cell);
  if (cell.size() != 4 && cell.size() != 5) return std::nullopt;
  const std::string word = upper(cell);
  if (word != "TRUE" && word != "FALSE") return std::nullopt;
  return word == "TRUE";
}

bool in_range(std::string_view decimal) {
  if (decimal.starts_with('+')) decimal.remove_prefix(1);
  double value = 0;
  return std::from_chars(decimal.data(), decimal.data() + decimal.size(), value).ec == std::errc();
}

std::string out_of_range_message(std::string_view written) {
  return "the number " + in_quotes(written) + " is outside the range 1e-323 to 1e308";
}

}  // namespace ppgtr::text
