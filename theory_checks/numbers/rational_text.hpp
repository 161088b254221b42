#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <string>
#include <string_view>

#include <ppgtr/decimal.hpp>
#include <ppgtr/error.hpp>

namespace ppgtr::theory {

/// The exact value of a decimal such as 2.5e-3, or of a quotient of two such as -7/3.
inline mpq_class parse_rational(std::string_view text) {
  constexpr std::size_t kLongestText = 2000;
  constexpr long kLargestExponent = 1000;
  const auto refuse = [&](const std::string& why) {
    return InputError("'" + std::string(text.substr(0, 60)) + "' " + why);
  };
  const auto decimal = [&](std::string_view part) -> mpq_class {
    if (!is_decimal(part)) throw refuse("is not a number such as 3, 0.25 or -7/3");
    const std::size_t mark = std::min(part.find_first_of("eE"), part.size());
    std::string digits(part.substr(0, mark));
    const std::string tail(part.substr(std::min(mark + 1, part.size())));
    long exponent = std::strtol(tail.c_str(), nullptr, 10);
    if (exponent > kLargestExponent || exponent < -kLargestExponent)
      throw refuse("is out of range");
    if (const std::size_t point = digits.find('.'); point != std::string::npos) {
      exponent -= static_cast<long>(digits.size() - point - 1);
    }
    std::erase_if(digits, [](char letter) { return letter == '.' || letter == '+'; });
    mpz_class scale;
    mpz_ui_pow_ui(scale.get_mpz_t(), 10, std::labs(exponent));
    const mpq_class whole{mpz_class(digits, 10)};
    return exponent < 0 ? mpq_class(whole / scale) : mpq_class(whole * scale);
  };
  if (text.size() > kLongestText) throw refuse("has too many digits");
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return decimal(text);
  const mpq_class denominator = decimal(text.substr(slash + 1));
  if (denominator == 0) throw refuse("divides by zero");
  return decimal(text.substr(0, slash)) / denominator;
}

}  // namespace ppgtr::theory
