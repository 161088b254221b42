#pragma once

// The one place that turns a user's file into text.

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace ppgtr {

inline constexpr std::size_t kMaxFileBytes = std::size_t{256} << 20;

/// What to do with a file that has no byte-order mark and is not UTF-8. Its code page cannot be
/// told from its bytes, so such a file is refused unless one of these is set.
struct Decoding {
  std::string encoding;  ///< its code page, by iconv's name: cp1252, cp1251, gbk, ...
  /// Reads stray bytes as Latin-1. Right where only ASCII has meaning, as in comments or numbers.
  bool assume_latin1 = false;
  std::string_view option_hint{};  ///< ends the refusal, if the caller has a way to set `encoding`
};

/// UTF-8 text with no byte-order mark, whose lines end in '\n' alone. The bytes may be UTF-8,
/// UTF-16 or UTF-32, with any line ends. `source` names them in an `InputError`.
std::string decode_text(std::string_view bytes, std::string_view source,
                        const Decoding& decoding = {});

/// The decoded text of a file or pipe.
std::string read_text(const std::filesystem::path& file, const Decoding& decoding = {});

}  // namespace ppgtr
