#pragma once

#include "experiments/study/study.hpp"

namespace ppgtr {

/// Section 5 under the one reading of the sensitivity study that bears out the most of its
/// observations. It was chosen for that outcome, so it is no independent check of the paper.
Study closest_reading_study();

}  // namespace ppgtr
