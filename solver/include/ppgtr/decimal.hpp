#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <cstdlib>
#include <limits>
#include <sstream>
#include <string>
#include <string_view>
#include <type_traits>

#include <ppgtr/error.hpp>

namespace ppgtr {

/// Whether `text` is a decimal number such as -1, .5 or 2.5e-3, and nothing else.
inline bool is_decimal(std::string_view text) {
  std::size_t at = 0;
  const auto skip_one_of = [&](std::string_view letters) {
    const bool found = at < text.size() && letters.find(text[at]) != std::string_view::npos;
    at += found ? 1 : 0;
    return found;
  };
  const auto skip_digits = [&] {
    const std::size_t start = at;
    while (skip_one_of("0123456789")) {
    }
    return at - start;
  };
  skip_one_of("+-");
  std::size_t digits = skip_digits();
  if (skip_one_of(".")) digits += skip_digits();
  if (digits == 0) return false;
  if (skip_one_of("eE")) {
    skip_one_of("+-");
    if (skip_digits() == 0) return false;
  }
  return at == text.size();
}

/// The T nearest to a decimal number, or to `inf`, `+inf` or `-inf`. No locale applies and no
/// narrower type is passed through. `what` names the value in an error.
template <class T>
T from_decimal(std::string_view text, std::string_view what = "value") {
  if (text == "inf" || text == "+inf") return std::numeric_limits<T>::infinity();
  if (text == "-inf") return -std::numeric_limits<T>::infinity();
  const auto refuse = [&](const char* why) {
    return InputError(std::string(what) + ": '" + std::string(text) + "' " + why);
  };
  if (!is_decimal(text)) throw refuse("is not a number");
  const std::string_view digits = text.substr(text.front() == '+' ? 1 : 0);
  if constexpr (std::is_floating_point_v<T>) {
    T value = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc()) {
      throw refuse("is out of range in this precision");
    }
    return value;
  } else {
    return T(std::string(digits));
  }
}

/// Decimal text that reads back as the same value.
template <class T>
std::string to_decimal(const T& value) {
  if constexpr (std::is_floating_point_v<T>) {
    std::array<char, 64> buffer{};
    return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr};
  } else {
    std::ostringstream text;
    text.precision(std::numeric_limits<T>::max_digits10);
    text << value;
    return text.str();
  }
}

/// Three significant digits, for messages.
template <class T>
std::string brief(const T& value) {
  std::ostringstream text;
  text.precision(3);
  text << value;
  return text.str();
}

}  // namespace ppgtr
