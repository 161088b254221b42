#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include <ppgtr/error.hpp>

namespace ppgtr {

/// What a profile counts up to the first iterate that meets a tolerance.
enum class Cost { kIterations, kEvaluations, kHessianProducts, kTime };

inline constexpr std::array<std::string_view, 4> kCostNames{"iterations", "evaluations",
                                                            "hessian-products", "time"};

/// The column of runs.csv for each.
inline constexpr std::array<std::string_view, 4> kCostColumns{"iterations", "evaluations",
                                                              "hessian_products", "seconds"};

inline std::string_view name_of(Cost cost) {
  return kCostNames.at(static_cast<std::size_t>(cost));
}

inline Cost parse_cost(std::string_view name) {
  for (std::size_t i = 0; i < kCostNames.size(); ++i) {
    if (name == kCostNames[i]) return static_cast<Cost>(i);
  }
  throw unknown_name("cost", name, kCostNames);
}

}  // namespace ppgtr
