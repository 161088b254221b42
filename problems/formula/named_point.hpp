#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ppgtr {

/// A point as decimal text. If it has names, there is one for each value.
struct NamedPoint {
  std::vector<std::string> values = {};
  std::vector<std::string> names = {};
};

/// Reads "-1.2,1" or "a=1,b=2". Empty text gives no values. `option` names it in an error.
NamedPoint parse_named_point(std::string_view point, std::string_view option);

}  // namespace ppgtr
