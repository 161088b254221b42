#pragma once

#include <sstream>
#include <string_view>

#include <ppgtr/error.hpp>

namespace ppgtr {

/// Refuses an option that breaks its rule. Write `holds` so that NaN fails it.
template <class Value>
void require(bool holds, std::string_view option, const Value& value, std::string_view rule) {
  if (holds) return;
  std::ostringstream message;
  message << option << " is " << value << ", but must be " << rule;
  throw InputError(message.str());
}

}  // namespace ppgtr
