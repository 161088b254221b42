#pragma once

#include <algorithm>
#include <concepts>

#include <ppgtr/require.hpp>
#include <ppgtr/scalar.hpp>

namespace ppgtr {

/// Judges a step by its ratio rho, and gives the next radius.
template <class R, class T>
concept RadiusRule = requires(const R& rule, const T& ratio, const T& radius, const T& length) {
  { rule.accepts(ratio) } -> std::convertible_to<bool>;
  { rule.next_radius(ratio, radius, length) } -> std::convertible_to<T>;
};

/// The rule of Algorithm 1: grow on success, shrink on failure.
template <class T>
struct BasicRadiusRule {
  T acceptance = fraction<T>(1, 4);  ///< eta
  T growth = T(2);                   ///< gamma_inc
  T shrinkage = fraction<T>(1, 2);   ///< gamma_dec
  T max_radius = infinity<T>();      ///< not in the paper; it keeps a long run from overflowing

  void check() const {
    require(acceptance > T(0) && acceptance < T(1), "acceptance", acceptance, "in (0, 1)");
    require(growth > T(1) && isfinite(growth), "growth", growth, "finite and above 1");
    require(shrinkage > T(0) && shrinkage < T(1), "shrinkage", shrinkage, "in (0, 1)");
    require(max_radius > T(0), "max_radius", max_radius, "positive");
  }

  bool accepts(const T& ratio) const { return ratio >= acceptance; }

  T next_radius(const T& ratio, const T& radius, const T& /*length*/) const {
    return accepts(ratio) ? std::min(T(growth * radius), max_radius) : T(shrinkage * radius);
  }
};

/// The rule of Section 5.
template <class T>
struct PracticalRadiusRule {
  T acceptance = fraction<T>(1, 1000);
  T growth = T(2);
  T shrinkage = fraction<T>(1, 2);
  T max_radius = T(100000) * T(100000);
  T shrink_below = fraction<T>(1, 4);
  T grow_from = fraction<T>(3, 4);
  T boundary = fraction<T>(99999, 100000);  ///< the share of the radius that counts as reaching it
  /// Not in the paper: shrink from the step's length where that is less than the radius. This skips
  /// the iterations that would propose the same interior step again.
  bool shrink_to_step = false;
  /// Not in the paper: a further factor of growth where rho is within 1/1000 of 1. It makes up
  /// sooner for a first radius in the wrong units.
  T leap = T(1);

  /// Algorithm 1's rule, with the same factors.
  BasicRadiusRule<T> basic() const { return {acceptance, growth, shrinkage, max_radius}; }

  void check() const { basic().check(); }

  bool accepts(const T& ratio) const { return ratio >= acceptance; }

  T next_radius(const T& ratio, const T& radius, const T& length) const {
    // A rejection must shrink the region even under a threshold above `shrink_below`.
    if (!accepts(ratio) || ratio < shrink_below) {
      return shrinkage * (shrink_to_step ? std::min(radius, length) : radius);
    }
    if (ratio >= grow_from && length >= boundary * radius) {
      const bool leaps = leap != T(1) && abs(ratio - T(1)) < fraction<T>(1, 1000);
      return std::min(T(leaps ? T(leap * growth * radius) : T(growth * radius)), max_radius);
    }
    return radius;
  }
};

}  // namespace ppgtr
