#pragma once

#include <map>
#include <string>

namespace ppgtr::fuzz {

struct Target {
  /// Returns or throws `InputError`. Any other exception means that a property does not hold.
  void (*read)(const std::string& input);
  bool seed_on_each_line = false;
};

/// By the kind of input.
const std::map<std::string, Target>& targets();

}  // namespace ppgtr::fuzz
