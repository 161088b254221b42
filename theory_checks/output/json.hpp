#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "support/json.hpp"

namespace ppgtr::theory {

using Json = nlohmann::ordered_json;

/// The project's printer, for a document that is written in braces.
inline std::string json_text(const Json& document) {
  return ppgtr::json_text(document);
}

}  // namespace ppgtr::theory
