#pragma once

#include <filesystem>
#include <string>

namespace ppgtr {

/// Draws measured iterations against the complexity bounds, from a complexity.json, as
/// complexity.{pdf,svg,png,tex} in `folder`, which it creates. Returns a sentence for the user if
/// gnuplot is missing or fails, and otherwise nothing. Throws `InputError` for a bad file.
std::string draw_complexity_figure(const std::filesystem::path& complexity_json,
                                   const std::filesystem::path& folder);

}  // namespace ppgtr
