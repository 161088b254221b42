#pragma once

#include <string>

namespace ppgtr {

enum class JsonLayout { kIndented, kOneLine };

/// A value of nlohmann's library as text that ends in a newline. Bytes that are not UTF-8, as in a
/// user's file name, become U+FFFD.
template <class Json>
std::string json_text(const Json& value, JsonLayout layout = JsonLayout::kIndented) {
  const int indent = layout == JsonLayout::kIndented ? 2 : -1;
  return value.dump(indent, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace ppgtr
