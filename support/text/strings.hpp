#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include <ppgtr/error.hpp>

// Small helpers for ASCII text, which no locale affects.
namespace ppgtr::text {

inline bool is_digit(char letter) {
  return letter >= '0' && letter <= '9';
}

inline bool is_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

inline bool is_ascii(char letter) {
  return static_cast<unsigned char>(letter) < 0x80;
}

inline std::string upper(std::string_view word) {
  std::string result(word);
  for (char& letter : result) {
    if (letter >= 'a' && letter <= 'z') letter = static_cast<char>(letter - 'a' + 'A');
  }
  return result;
}

inline std::string lower(std::string_view word) {
  std::string result(word);
  for (char& letter : result) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return result;
}

inline std::string_view trimmed(std::string_view word) {
  constexpr std::string_view kBlanks(" \t\n\r\f\v\0", 7);
  word.remove_prefix(std::min(word.find_first_not_of(kBlanks), word.size()));
  return word.substr(0, word.find_last_not_of(kBlanks) + 1);
}

/// Removes from `rest` all up to and including the first `end`, and returns what stood before it.
inline std::string_view take_until(std::string_view& rest, char end) {
  const std::string_view taken = rest.substr(0, rest.find(end));
  rest.remove_prefix(std::min(taken.size() + 1, rest.size()));
  return taken;
}

inline void replace_all(std::string& word, std::string_view from, std::string_view to) {
  if (word.find(from) == std::string::npos) return;
  std::string result;
  std::size_t start = 0;
  for (std::size_t at = 0; (at = word.find(from, start)) != std::string::npos;
       start = at + from.size()) {
    result.append(word, start, at - start).append(to);
  }
  word = result.append(word, start);
}

/// A user's text for a message: in quotes, shortened, and with no control characters.
inline std::string in_quotes(std::string_view word) {
  std::size_t length = std::min<std::size_t>(word.size(), 60);
  while (length < word.size() && (word[length] & 0xC0) == 0x80) ++length;
  std::string shown(word.substr(0, length));
  std::ranges::replace_if(
      shown, [](unsigned char letter) { return letter < ' ' || letter == 0x7F; }, '?');
  return "'" + shown + (length < word.size() ? "...'" : "'");
}

/// The error "source:line: message".
inline InputError error_at(std::string_view source, std::size_t line, std::string_view message) {
  return InputError(std::string(source) + ":" + std::to_string(line) + ": " + std::string(message));
}

}  // namespace ppgtr::text
