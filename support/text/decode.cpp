#include "support/text/decode.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <system_error>
#include <utility>

#include "support/text/strings.hpp"

namespace ppgtr {
namespace {

std::string with_unix_line_ends(std::string content) {
  text::replace_all(content, "\r\r\n", "\n");  // CRLF written in text mode on Windows
  text::replace_all(content, "\r\n", "\n");
  std::ranges::replace(content, '\r', '\n');
  return content;
}

std::size_t line_after(std::string_view start) {
  return 1 + std::ranges::count(with_unix_line_ends(std::string(start)), '\n');
}

std::string converted(std::string_view bytes, const std::string& encoding,
                      std::string_view source) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError("unknown encoding " + text::in_quotes(encoding) +
                     " (expected a name from 'iconv --list', such as cp1252)");
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string result;
  std::array<char, 4096> buffer{};
  char* input = const_cast<char*>(bytes.data());  // iconv only reads it
  for (std::size_t left = bytes.size(); left > 0;) {
    char* output = buffer.data();
    std::size_t room = buffer.size();
    const bool failed =
        iconv(opened, &input, &left, &output, &room) == std::string::npos && errno != E2BIG;
    result.append(buffer.data(), output);
    if (failed) throw text::error_at(source, line_after(result), "not valid " + encoding + " text");
  }
  return result;
}

/// The Unicode form that the first bytes show, or nothing for a byte-wide encoding.
std::string wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() >= 4 && bytes.size() % 2 == 0) {  // with no mark, ASCII alternates with zeros
    if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
    if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
  }
  return {};
}

/// The length of the UTF-8 character that starts `bytes`, or 0 if none does (RFC 3629).
std::size_t character_length(std::string_view bytes) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(bytes[i]); };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (bytes.size() < length) return 0;
  const unsigned lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  const unsigned highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  if (byte(1) < lowest || byte(1) > highest) return 0;
  for (std::size_t i = 2; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
  }
  return length;
}

std::string from_narrow(std::string_view bytes, std::string_view source, const Decoding& decoding) {
  std::string result;
  std::size_t copied = 0;
  for (std::size_t at = 0; at < bytes.size();) {
    if (const std::size_t length = character_length(bytes.substr(at)); length > 0) {
      at += length;
      continue;
    }
    if (!decoding.encoding.empty()) return converted(bytes, decoding.encoding, source);
    if (!decoding.assume_latin1) {
      throw text::error_at(source, line_after(bytes.substr(0, at)),
                           "the text is not UTF-8, and its encoding (a legacy code page?) cannot "
                           "be told from its bytes; save the file as UTF-8" +
                               std::string(decoding.option_hint));
    }
    const auto stray = static_cast<unsigned char>(bytes[at]);
    result.append(bytes.substr(copied, at - copied));
    result += static_cast<char>(0xC0 | (stray >> 6));
    result += static_cast<char>(0x80 | (stray & 0x3F));
    copied = ++at;
  }
  return result.append(bytes.substr(copied));
}

void refuse_archives(std::string_view bytes, std::string_view source) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> kSignatures{{
      {"PK\x03\x04", "a zip archive or a spreadsheet workbook; unpack it, or export it as CSV"},
      {"\xD0\xCF\x11\xE0", "a spreadsheet workbook; export it as CSV"},
      {"\x1F\x8B", "compressed with gzip; unpack it first"},
      {"\x93NUMPY", "a NumPy array; write it with numpy.savetxt"},
      {"\x89HDF", "an HDF5 file; export it as CSV"},
      {"MATLAB 5.0 MAT-file", "a MATLAB file; write it with writematrix"},
      {"PAR1\x15", "a Parquet file; export it as CSV"},
  }};
  for (const auto& [signature, kind] : kSignatures) {
    if (bytes.starts_with(signature)) {
      throw InputError(std::string(source) + ": expected text, but this is " + std::string(kind));
    }
  }
}

}  // namespace

std::string decode_text(std::string_view bytes, std::string_view source, const Decoding& decoding) {
  refuse_archives(bytes, source);
  const std::string wide = wide_encoding(bytes);
  std::string content =
      wide.empty() ? from_narrow(bytes, source, decoding) : converted(bytes, wide, source);
  constexpr std::string_view kMark = "\xEF\xBB\xBF";
  if (content.starts_with(kMark)) content.erase(0, kMark.size());
  if (content.ends_with('\x1A')) content.pop_back();  // the end-of-file mark of DOS
  return with_unix_line_ends(std::move(content));
}

std::string read_text(const std::filesystem::path& file, const Decoding& decoding) {
  const auto unreadable = [&] {
    const std::string cause = std::generic_category().message(errno);
    return InputError("cannot read " + file.string() + ": " + cause);
  };
  const auto too_large = [&] {
    return InputError(file.string() + ": the file is larger than the limit of " +
                      std::to_string(kMaxFileBytes >> 20) + " MiB");
  };
  std::error_code no_size;  // pipes have none
  if (std::filesystem::file_size(file, no_size) > kMaxFileBytes && !no_size) throw too_large();
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(file.c_str(), "rb"),
                                                               std::fclose);
  if (!stream) throw unreadable();
  std::string bytes;
  std::array<char, 1 << 14> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stream.get())) {
    if (bytes.size() + count > kMaxFileBytes) throw too_large();
    bytes.append(buffer.data(), count);
  }
  if (std::ferror(stream.get()) != 0) throw unreadable();
  return decode_text(bytes, file.string(), decoding);
}

}  // namespace ppgtr
