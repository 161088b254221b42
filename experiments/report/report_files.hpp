#pragma once

#include <filesystem>

namespace ppgtr {

/// The file that has a folder's runs under the closest reading, or no path.
std::filesystem::path closest_reading_in(const std::filesystem::path& folder);

/// All of a report but runs.csv, which may be its source.
void remove_page_figures_and_tables(const std::filesystem::path& folder);

}  // namespace ppgtr
