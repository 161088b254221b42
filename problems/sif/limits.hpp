#pragma once

#include <cstddef>

namespace ppgtr::sif {

/// Bounds on the work and memory that a file may ask for. Loops are judged as they start, so that a
/// huge size is refused before it is built.
struct Limits {
  std::size_t loop_depth = 16;
  std::size_t loop_passes = 5'000'000;     ///< of one loop
  std::size_t nested_passes = 20'000'000;  ///< of a loop, times those of the loops around it
  std::size_t cards = 200'000'000;         ///< executed, in all
  std::size_t variables = 5'000'000;
  std::size_t entries = 50'000'000;      ///< executed cards that set data or a real parameter
  std::size_t operations = 100'000'000;  ///< in the formulas of all elements and groups
};

}  // namespace ppgtr::sif
