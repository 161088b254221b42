#pragma once

#include <string>
#include <vector>

#include "experiments/report/analysis.hpp"

namespace ppgtr {

/// The findings for a terminal: solved counts, assessments, and the notes. `closest` is the
/// same experiment under another reading.
std::string summarise(const Analysis& analysis, const Analysis* closest = nullptr);

/// A line for each, unwrapped so that no status is cut in two.
std::string warning_lines(const std::vector<std::string>& warnings);

}  // namespace ppgtr
