#pragma once

#include <cstddef>
#include <string_view>
#include <utility>

namespace ppgtr {

/// The code point that starts `text`, and its length in bytes. A stray byte reads as U+FFFD.
inline std::pair<char32_t, std::size_t> leading_code_point(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  if (byte(0) < 0x80) return {byte(0), 1};
  const std::size_t length = byte(0) >= 0xF0 ? 4 : byte(0) >= 0xE0 ? 3 : byte(0) >= 0xC2 ? 2 : 0;
  if (length == 0 || length > text.size()) return {0xFFFD, 1};
  char32_t code = byte(0) & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0U) != 0x80) return {0xFFFD, 1};
    code = code << 6U | (byte(i) & 0x3FU);
  }
  return {code, length};
}

}  // namespace ppgtr
