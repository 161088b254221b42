#include "problems/sif/fields.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include <ppgtr/decimal.hpp>

#include "support/text/strings.hpp"

namespace ppgtr::sif {
namespace {

/// Columns `first` to `last`, counted from 1.
std::string_view columns(std::string_view line, std::size_t first,
                         std::size_t last = std::string_view::npos) {
  return first > line.size() ? "" : text::trimmed(line.substr(first - 1, last - first + 1));
}

/// A $ starts a remark, unless it is inside a name.
std::size_t remark_start(std::string_view line) {
  for (std::size_t at = 14; (at = line.find('$', at)) != std::string_view::npos; ++at) {
    if (at == 14 || at == 39 || line[at - 1] == ' ') return at;
  }
  return line.size();
}

/// The twelve columns of a number. The archive has numbers whose last decimals run over, and CUTEst
/// drops those. To drop anything else would change the size of the number.
std::string_view number_field(std::string_view line, std::size_t first, std::size_t last_spare,
                              const Card& card) {
  const std::string_view field = columns(line, first, first + 11);
  const std::string_view excess = columns(line, first + 12, last_spare);
  const bool only_decimals = std::ranges::all_of(excess, text::is_digit) &&
                             field.find('.') != std::string_view::npos &&
                             field.find_first_of("EeDd+-", 1) == std::string_view::npos;
  const bool zero = field.find_first_of("123456789") == std::string_view::npos;
  if (excess.empty() || only_decimals || (zero && excess == "0")) return field;
  throw LineError(card, text::in_quotes(columns(line, first, last_spare)) + " runs past column " +
                            std::to_string(first + 11) + "; expected a number in columns " +
                            std::to_string(first) + "-" + std::to_string(first + 11));
}

bool holds_expression(const Card& card) {
  return card.section == Section::kGlobals ||
         (card.section == Section::kIndividuals && card.code != "R");
}

}  // namespace

void read_fixed_fields(std::string_view line, Card& card) {
  const std::size_t remark = remark_start(line);
  card.remark = columns(line, remark + 2);
  line = line.substr(0, line.substr(0, remark).find_last_not_of(" \t") + 1);
  if (line.find('\t') != std::string_view::npos) {
    throw LineError(card,
                    "found a tab; the fields of a card stand in fixed columns, so use spaces");
  }
  // Some files start the name of a set one column early, which does no harm.
  const bool names_set =
      card.section >= Section::kConstants && card.section <= Section::kStartPoint;
  if (!columns(line, 4, 4).empty() && !(names_set && columns(line, 3, 3).empty())) {
    throw LineError(card, "expected a code in columns 2-3 and a name from column 5, found " +
                              text::in_quotes(columns(line, 2, 14)));
  }
  card.code = columns(line, 2, 3);
  card.field2 = columns(line, 4, 14);
  card.field3 = columns(line, 15, 24);
  if (holds_expression(card)) {
    card.field4 = columns(line, 25, kLastColumn);
    card.overrun = line.substr(std::min(kLastColumn, line.size()));
    return;
  }
  card.field4 = number_field(line, 25, 39, card);
  card.field5 = columns(line, 40, 49);
  // Text after column 61 is a remark, unless it is the end of the number.
  card.field6 = number_field(line, 50, std::min(line.find(' ', 60), line.size()) + 1, card);
}

void read_free_fields(std::string_view statement, Card& card) {
  const std::array fields{&card.code,   &card.field2, &card.field3,
                          &card.field4, &card.field5, &card.field6};
  std::size_t filled = 0;
  while (!(statement = text::trimmed(statement)).empty()) {
    if (filled == fields.size()) throw LineError(card, "expected at most six fields on a card");
    const std::size_t length = std::min(statement.find_first_of(" \t_"), statement.size());
    *fields.at(filled++) = statement.substr(0, length);
    statement.remove_prefix(std::max<std::size_t>(length, 1));
  }
}

std::optional<std::string> decimal_in(std::string_view field) {
  std::string digits;
  for (const char letter : field) {
    if (letter == ' ') continue;
    const bool is_sign = letter == '+' || letter == '-';
    if (is_sign && !digits.empty() && digits.back() != 'e') digits += 'e';
    digits += letter == 'D' || letter == 'd' || letter == 'E' ? 'e' : letter;
  }
  if (!is_decimal(digits)) return std::nullopt;
  return digits.starts_with('+') ? digits.substr(1) : digits;
}

std::optional<std::int32_t> integer_in(std::string_view field) {
  const std::string digits = decimal_in(field).value_or("");
  const char* end = digits.data() + digits.size();
  std::int32_t value = 0;
  const std::from_chars_result result = std::from_chars(digits.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return value;
}

}  // namespace ppgtr::sif
