#pragma once

#include <mpfr.h>

#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace ppgtr::theory {

/// An MPFR number of up to 384 bits that keeps its digits in itself, so it cannot be moved.
class Floating {
 public:
  static constexpr mpfr_prec_t kMostBits = 384;

  explicit Floating(mpfr_prec_t bits) {
    mpfr_custom_init_set(value_, MPFR_ZERO_KIND, 0, bits, limbs_.data());
  }
  Floating(const Floating&) = delete;
  Floating& operator=(const Floating&) = delete;
  ~Floating() = default;

  mpfr_ptr get() { return value_; }
  mpfr_srcptr get() const { return value_; }

  /// As mpfr_set_d on a new number of at least 53 bits. MPFR's two conversions cost more than a
  /// product does, so these move the digits themselves where the number is far from any limit.
  void set_from(double number) {
    if (GMP_NUMB_BITS != 64 || !std::isnormal(number)) {
      mpfr_set_d(value_, number, MPFR_RNDN);
      return;
    }
    const auto bits = std::bit_cast<std::uint64_t>(number);
    limbs_[top_limb()] = (bits << 11) | (std::uint64_t{1} << 63);
    const auto exponent = static_cast<mpfr_exp_t>((bits >> 52) & 0x7ff) - 1022;
    const int kind = number < 0 ? -MPFR_REGULAR_KIND : MPFR_REGULAR_KIND;
    mpfr_custom_init_set(value_, kind, exponent, mpfr_get_prec(value_), limbs_.data());
  }

  /// As mpfr_get_d.
  double nearest_double() const {
    if (GMP_NUMB_BITS != 64 || mpfr_regular_p(value_) == 0 ||
        std::abs(mpfr_get_exp(value_)) > 900) {
      return mpfr_get_d(value_, MPFR_RNDN);
    }
    // The lower limbs can only break a tie, which the last bit of the top one does as well.
    std::uint64_t digits = limbs_[top_limb()];
    for (std::size_t i = 0; i < top_limb(); ++i) digits |= limbs_[i] != 0 ? 1 : 0;
    const auto scale =
        std::bit_cast<double>(static_cast<std::uint64_t>(mpfr_get_exp(value_) + 1023 - 64) << 52);
    return static_cast<double>(digits) * (mpfr_signbit(value_) != 0 ? -scale : scale);
  }

 private:
  std::size_t top_limb() const {
    return static_cast<std::size_t>(mpfr_get_prec(value_) - 1) / GMP_NUMB_BITS;
  }

  std::array<mp_limb_t, kMostBits / GMP_NUMB_BITS> limbs_{};
  mpfr_t value_;
};

}  // namespace ppgtr::theory
