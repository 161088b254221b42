#include "experiments/records/names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "support/text/strings.hpp"

namespace ppgtr {
namespace {

/// The shortest digits that give back the value, and their power of ten.
std::pair<std::string, long> digits_and_exponent(double value) {
  std::array<char, 32> buffer{};
  const std::string text(
      buffer.data(),
      std::to_chars(buffer.begin(), buffer.end(), value, std::chars_format::scientific).ptr);
  if (!std::isfinite(value)) return {text, 0};
  const std::size_t mark = text.find('e');
  return {text.substr(0, mark), std::stol(text.substr(mark + 1))};
}

}  // namespace

std::size_t OrderedNames::add(const std::string& name) {
  const auto [place, is_new] = places_.try_emplace(name, names_.size());
  if (is_new) names_.push_back(name);
  return place->second;
}

std::optional<std::size_t> OrderedNames::find(const std::string& name) const {
  const auto place = places_.find(name);
  return place == places_.end() ? std::nullopt : std::optional(place->second);
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string some_of(const std::vector<std::string>& names, std::size_t limit) {
  const std::size_t shown = std::min(limit, names.size());
  const std::string text = fmt::format("{}", fmt::join(names.begin(), names.begin() + shown, ", "));
  return shown == names.size() ? text : fmt::format("{} and {} more", text, names.size() - shown);
}

std::string without_controls(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return c != '\n' && static_cast<unsigned char>(c) < ' '; }, ' ');
  return text;
}

std::string typed_number(double value) {
  const auto [digits, exponent] = digits_and_exponent(value);
  return exponent == 0 ? digits : fmt::format("{}e{}", digits, exponent);
}

std::string power_of_ten(long exponent) {
  constexpr std::array<std::string_view, 10> kRaised{"⁰", "¹", "²", "³", "⁴",
                                                     "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string text = "10";
  for (const char digit : std::to_string(exponent)) {
    text += digit == '-' ? "⁻" : kRaised.at(digit - '0');
  }
  return text;
}

std::string printed_number(double value) {
  const auto [digits, exponent] = digits_and_exponent(value);
  if (exponent == 0) return digits;
  return (digits == "1" ? "" : digits + "×") + power_of_ten(exponent);
}

std::string latex_number(double value) {
  const auto [digits, exponent] = digits_and_exponent(value);
  if (exponent == 0) return digits;
  return fmt::format("{}10^{{{}}}", digits == "1" ? "" : digits + "\\times", exponent);
}

std::string shell_word(std::string text) {
  const auto is_safe = [](char letter) {
    return text::is_letter(letter) || text::is_digit(letter) ||
           std::string_view("-_./+:,@").find(letter) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_safe)) return text;
  text::replace_all(text, "'", "'\\''");
  return "'" + text + "'";
}

}  // namespace ppgtr
