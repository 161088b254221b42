#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include <ppgtr/decimal.hpp>

#include "support/precision.hpp"

namespace ppgtr::cli {

/// A value from its decimal text: a JSON number up to double, and a decimal string above, which a
/// JSON reader would round. JSON has no infinity or NaN, so these are null in every precision.
inline nlohmann::ordered_json json_number(const std::string& text, Precision precision) {
  if (!is_decimal(text)) return nullptr;
  if (precision > Precision::kDouble) return text;
  return from_decimal<double>(text);
}

inline nlohmann::ordered_json json_numbers(const std::vector<std::string>& texts,
                                           Precision precision) {
  auto array = nlohmann::ordered_json::array();
  for (const std::string& text : texts) array.push_back(json_number(text, precision));
  return array;
}

}  // namespace ppgtr::cli
