#pragma once

#include <string>

#include "experiments/report/analysis.hpp"

namespace ppgtr {

/// The findings for a terminal: solved counts, verdicts, and the notes.
std::string summarise(const Analysis& analysis);

}  // namespace ppgtr
