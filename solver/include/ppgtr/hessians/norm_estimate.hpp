#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

#include <ppgtr/hessian_model.hpp>

namespace ppgtr {
namespace detail {

/// A row of a symmetric tridiagonal matrix: its diagonal entry and the entry before that.
template <class T>
struct TridiagonalRow {
  T diagonal, before;
};

/// The 2-norm, by bisection from `low`, the largest norm of a row.
template <class T>
T tridiagonal_norm(const std::vector<TridiagonalRow<T>>& rows, T low) {
  // bound I - sign A is positive definite if and only if all its pivots are positive.
  const auto is_definite = [&](const T& bound, const T& sign) {
    T pivot(1);
    for (const auto& [diagonal, before] : rows) {
      pivot = bound - sign * diagonal - before * (before / pivot);
      if (!(pivot > T(0))) return false;
    }
    return true;
  };
  T width = low;
  for (int bit = 0; bit < std::numeric_limits<T>::digits; ++bit) {
    width /= T(2);
    const T middle = low + width;
    if (!is_definite(middle, T(1)) || !is_definite(middle, T(-1))) low = middle;
  }
  return low;
}

/// A fixed unit vector with no pattern. A constant one is in the null space of many Hessians.
template <class T>
Vector<T> patternless_direction(Index dimension) {
  Vector<T> direction(dimension);
  std::uint64_t state = 1;
  for (T& entry : direction) {
    state = state * 6364136223846793005U + 1442695040888963407U;  // Knuth's MMIX generator
    entry = T(1) + fraction<T>(static_cast<long>(state >> 44U), 1L << 19U);
    if ((state >> 43U) % 2 == 1) entry = -entry;
  }
  return direction / norm(direction);
}

}  // namespace detail

/// The 2-norm of a symmetric H, by Lanczos' method with at most `max_products` products and three
/// vectors. The estimate is from below, but for rounding, and is the same on every call. It is not
/// finite if a product is not.
template <class T, LinearOperator<T> H>
T estimate_norm(const H& hessian, Index dimension, Index max_products = 30) {
  Vector<T> current = detail::patternless_direction<T>(dimension);
  Vector<T> previous = Vector<T>::Zero(dimension);
  Vector<T> next(dimension);
  std::vector<detail::TridiagonalRow<T>> rows;
  T coupling(0);
  T longest(0);
  for (Index k = 0; k < std::min(dimension, max_products); ++k) {
    hessian.apply(current, next);
    const T length = norm(next);
    if (!isfinite(length)) return length;
    longest = std::max(longest, length);
    next -= coupling * previous;
    rows.push_back({.diagonal = current.dot(next), .before = coupling});
    next -= rows.back().diagonal * current;
    coupling = norm(next);
    if (coupling <= epsilon<T>() * longest) break;
    previous.swap(current);
    current = next / coupling;
  }
  return detail::tridiagonal_norm(rows, longest);
}

}  // namespace ppgtr
