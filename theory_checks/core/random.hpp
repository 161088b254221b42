#pragma once

#include <cmath>
#include <cstdint>
#include <initializer_list>
#include <numbers>
#include <string_view>

namespace ppgtr::theory {

/// Seeded random numbers by SplitMix64 (Steele, Lea and Flood, 2014). The standard distributions
/// differ between libraries, and a seed must mean the same instances everywhere.
class Random {
 public:
  /// Each `stream` gives an unrelated sequence, so that no claim's draws depend on another's.
  explicit Random(std::uint64_t seed, std::string_view stream = {}) : state_(seed) {
    for (const char letter : stream) state_ = next() + static_cast<unsigned char>(letter);
  }

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  double uniform(double low = 0, double high = 1) {
    return low + (high - low) * static_cast<double>(next() >> 11) * 0x1p-53;
  }
  double log_uniform(double low, double high) {
    return std::exp(uniform(std::log(low), std::log(high)));
  }
  double normal() {
    const double length = std::sqrt(-2 * std::log(1 - uniform()));
    return length * std::cos(2 * std::numbers::pi * uniform());
  }
  /// From `low` to `high`, both included.
  long integer(long low, long high) {
    return low + static_cast<long>(next() % static_cast<std::uint64_t>(high - low + 1));
  }
  bool chance(double probability) { return uniform() < probability; }

  template <class Value>
  Value pick(std::initializer_list<Value> values) {
    return values.begin()[integer(0, static_cast<long>(values.size()) - 1)];
  }

 private:
  std::uint64_t state_;
};

}  // namespace ppgtr::theory
