#pragma once

#include <initializer_list>
#include <string_view>
#include <vector>

#include "theory_checks/core/instance.hpp"
#include "theory_checks/core/random.hpp"

namespace ppgtr::theory {

/// Builds a random instance. Each member sets one field, replacing any of that name, and returns
/// its value. The draws favour the ends of a range, zeros and ties, where inequalities become
/// tight.
class Draw {
 public:
  explicit Draw(Random& source) : random(source) {}

  std::string_view word(std::string_view name, std::initializer_list<std::string_view> choices);
  long integer(std::string_view name, long low, long high);
  /// Evenly spread from `low` to `high`.
  double between(std::string_view name, double low, double high);
  /// Evenly spread in its logarithm, from `low` > 0 to `high`.
  double positive(std::string_view name, double low, double high);
  /// Entries of either sign and of about the size `scale`.
  std::vector<double> vector(std::string_view name, long dimension, double scale);

  /// A value of the caller's choice, moved into `range`.
  double put(std::string_view name, double value, Range range);
  void put_vector(std::string_view name, const std::vector<double>& values, Range range = {});

  /// From 1 to 12, and mostly small: violations show in few dimensions, and are read more easily.
  long dimension();
  /// 1, or anything from 1e-3 to 1e3.
  double scale();

  Random& random;
  Instance instance;
};

}  // namespace ppgtr::theory
