#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace ppgtr {

/// Parses a manifest or a record. What nests deeper than anything of ours is dropped, since copying
/// it could overflow the stack. Unless `may_throw`, text that is no JSON gives a discarded value.
inline nlohmann::ordered_json parse_stored_json(const std::string& content, bool may_throw = true) {
  using Json = nlohmann::ordered_json;
  const auto is_shallow = [](int depth, Json::parse_event_t, Json&) { return depth < 16; };
  return Json::parse(content, is_shallow, may_throw);
}

}  // namespace ppgtr
