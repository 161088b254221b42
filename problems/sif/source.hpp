#pragma once

// What the reader's entry points share.

#include <filesystem>
#include <string>

#include "problems/sif/deck.hpp"
#include "support/text/decode.hpp"
#include "support/text/strings.hpp"

namespace ppgtr::sif {

/// The format is ASCII, so other bytes can only be in comments, and any code page will do.
inline std::string read_source(const std::filesystem::path& file) {
  return read_text(file, {.encoding = "", .assume_latin1 = true});
}

/// Returns `work()`, with the name of the file put into any error.
template <class Work>
auto naming_source(const std::string& source, const Work& work) {
  try {
    return work();
  } catch (const LineError& error) {
    throw text::error_at(source, error.line, error.what());
  } catch (const InputError& error) {
    throw InputError(source + ": " + error.what());
  }
}

}  // namespace ppgtr::sif
