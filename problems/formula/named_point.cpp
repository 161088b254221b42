#include "problems/formula/named_point.hpp"

#include <algorithm>

#include <ppgtr/decimal.hpp>

#include "support/text/strings.hpp"

namespace ppgtr {

NamedPoint parse_named_point(std::string_view point, std::string_view option) {
  point = text::trimmed(point);
  if (point.empty()) return {};
  if (point.starts_with('[') && point.ends_with(']')) point = point.substr(1, point.size() - 2);
  const bool has_names = point.find('=') != std::string_view::npos;
  NamedPoint result;
  for (std::size_t start = 0; start <= point.size();) {
    const std::size_t end = std::min(point.find(',', start), point.size());
    const std::string_view entry = text::trimmed(point.substr(start, end - start));
    std::string_view value = entry;
    const std::string_view name = has_names ? text::trimmed(text::take_until(value, '=')) : "";
    value = text::trimmed(value);
    if (!is_decimal(value) || (has_names && name.empty())) {
      throw InputError(
          std::string(option) + ": expected " + (has_names ? "entries NAME=NUMBER" : "numbers") +
          " separated by commas, but entry " + std::to_string(result.values.size() + 1) + " is " +
          (entry.empty() ? "empty" : text::in_quotes(entry)));
    }
    result.values.emplace_back(value);
    if (has_names) result.names.emplace_back(name);
    start = end + 1;
  }
  return result;
}

}  // namespace ppgtr
