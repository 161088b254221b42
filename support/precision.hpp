#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include <ppgtr/error.hpp>

namespace ppgtr {

/// The scalar types that the suite is compiled for, from narrow to wide.
enum class Precision { kFloat, kDouble, kQuad, kDigits50, kDigits100 };

inline constexpr std::array<std::string_view, 5> kPrecisionNames{"float", "double", "quad", "50",
                                                                 "100"};

inline std::string_view name_of(Precision precision) {
  return kPrecisionNames.at(static_cast<std::size_t>(precision));
}

inline Precision parse_precision(std::string_view name) {
  for (std::size_t i = 0; i < kPrecisionNames.size(); ++i) {
    if (name == kPrecisionNames[i]) return static_cast<Precision>(i);
  }
  throw unknown_name("precision", name, kPrecisionNames);
}

}  // namespace ppgtr
