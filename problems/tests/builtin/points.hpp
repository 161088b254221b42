#pragma once

#include <random>

#include <ppgtr/multiprecision.hpp>
#include <ppgtr/scalar.hpp>

namespace ppgtr {

/// The start with each entry moved by up to a fifth of its size, or by up to 1/5 if it is zero.
inline Vector<Digits50> point_near(const Vector<Digits50>& start, unsigned seed) {
  std::mt19937 random(seed);
  Vector<Digits50> x = start;
  for (Digits50& entry : x) {
    const Digits50 step =
        fraction<Digits50>(static_cast<long>(random() % 2'000'001) - 1'000'000, 5'000'003);
    entry += entry == 0 ? step : step * entry;
  }
  return x;
}

}  // namespace ppgtr
