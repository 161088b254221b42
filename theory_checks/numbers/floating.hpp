#pragma once

#include <mpfr.h>

#include <array>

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

 private:
  std::array<mp_limb_t, kMostBits / GMP_NUMB_BITS> limbs_{};
  mpfr_t value_;
};

}  // namespace ppgtr::theory
