#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

namespace ppgtr {

/// A factor of at least 1, rounded up, so that a check never looks sharper than it is.
inline std::string factor_text(double factor) {
  const double step = factor < 10 ? 0.01 : std::pow(10, std::floor(std::log10(factor)) - 1);
  return fmt::format("{:.3g}", std::max(1.0, step * std::ceil(factor / step - 1e-6)));
}

}  // namespace ppgtr
