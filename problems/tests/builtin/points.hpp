#pragma once

#include <random>

#include <ppgtr/multiprecision.hpp>
#include <ppgtr/scalar.hpp>

namespace ppgtr {

/// The start with each entry moved at random, by up to so many percent of its size, or of 1 if it
/// is zero.
inline Vector<Digits50> point_near(const Vector<Digits50>& start, int percent) {
  std::mt19937 random(static_cast<unsigned>(percent));
  Vector<Digits50> x = start;
  for (Digits50& entry : x) {
    const long draw = static_cast<long>(random() % 2'000'001) - 1'000'000;
    const auto step = fraction<Digits50>(draw * percent, 100'000'007);
    entry += entry == 0 ? step : step * entry;
  }
  return x;
}

}  // namespace ppgtr
