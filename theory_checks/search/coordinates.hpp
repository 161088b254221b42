#pragma once

#include <cstddef>
#include <vector>

#include "theory_checks/core/instance.hpp"

namespace ppgtr::theory {

/// One number of an instance that may vary freely. An offset of 1 changes it by about its own size,
/// and larger ones by factors, so that every coordinate has the same scale.
struct Coordinate {
  std::size_t field;
  std::size_t entry;
  double origin;
  double scale;  ///< below this it moves evenly, and may change sign; 0 if it is always positive

  /// Sets it, within its range.
  void move(Instance& instance, double offset) const;
};

/// All but integers and the numbers that are pinned. The entries of a vector share the scale of the
/// largest, unless each is to have its `own_scale`.
std::vector<Coordinate> coordinates_of(const Instance& instance, bool own_scale = false);

}  // namespace ppgtr::theory
