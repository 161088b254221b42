#include "problems/graph/special.hpp"

#include <mpfr.h>

#include <numbers>

#include "problems/graph/arithmetic.hpp"
#include "problems/graph/sleef.hpp"
#include "support/mpfr_caches.hpp"

namespace ppgtr::graph {
namespace {

/// The Bernoulli numbers B2, B4, ..., B14, for the series of DLMF 5.11.2 and 5.15.8.
constexpr std::array kBernoulli{1.0 / 6,  -1.0 / 30,     1.0 / 42, -1.0 / 30,
                                5.0 / 66, -691.0 / 2730, 7.0 / 6};
/// From here on, the first term that those series leave out is below rounding.
constexpr double kSeriesFrom = 16;

double digamma(double x) {
  if (x <= 0) {
    const double angle = std::numbers::pi * (x - std::round(x));
    return angle == 0 ? NAN : digamma(1 - x) - std::numbers::pi / elementary(Op::kTan, angle, 0);
  }
  double shifted = 0;
  for (; x < kSeriesFrom; ++x) shifted += 1 / x;
  double series = 0;
  for (std::size_t k = kBernoulli.size(); k > 0; --k) {
    series = (series + kBernoulli[k - 1] / static_cast<double>(2 * k)) / (x * x);
  }
  return elementary(Op::kLog, x, 0) - 0.5 / x - series - shifted;
}

double trigamma(double x) {
  if (x <= 0) {
    const double angle = std::numbers::pi * (x - std::round(x));
    const double cosecant = std::numbers::pi / elementary(Op::kSin, angle, 0);
    return cosecant * cosecant - trigamma(1 - x);
  }
  double shifted = 0;
  for (; x < kSeriesFrom; ++x) shifted += 1 / (x * x);
  double series = 0;
  for (std::size_t k = kBernoulli.size(); k > 0; --k)
    series = (series + kBernoulli[k - 1]) / (x * x);
  return (1 + 0.5 / x + series) / x + shifted;
}

class Mpfr {
 public:
  explicit Mpfr(int bits) { mpfr_init2(value_, bits); }
  Mpfr(const WideNumber& number, int bits) : Mpfr(bits) {
    mpfr_set_d(value_, number.parts[0], MPFR_RNDN);
    for (std::size_t k = 1; k < number.parts.size() && number.parts[k] != 0; ++k) {
      mpfr_add_d(value_, value_, number.parts[k], MPFR_RNDN);
    }
    mpfr_mul_2si(value_, value_, number.exponent, MPFR_RNDN);
  }
  Mpfr(const Mpfr&) = delete;
  Mpfr& operator=(const Mpfr&) = delete;
  ~Mpfr() { mpfr_clear(value_); }

  mpfr_ptr get() { return value_; }

  /// Uses the number up.
  WideNumber take() {
    if (mpfr_regular_p(value_) == 0) return {{mpfr_get_d(value_, MPFR_RNDN)}, 0};
    WideNumber wide{{}, static_cast<int>(mpfr_get_exp(value_))};
    mpfr_set_exp(value_, 0);
    for (double& part : wide.parts) {
      part = mpfr_get_d(value_, MPFR_RNDN);
      mpfr_sub_d(value_, value_, part, MPFR_RNDN);
    }
    return wide;
  }

 private:
  mpfr_t value_;
};

/// MPFR has no trigamma. A difference of its digamma, with a step of 2^(-2 bits) x and four times
/// the bits, is right to rounding even beside a pole. Far from 1, where MPFR's work would grow with
/// the exponent, so are the leading terms.
void polygamma(bool second, mpfr_ptr out, mpfr_srcptr x, int bits) {
  const long exponent = mpfr_regular_p(x) != 0 ? mpfr_get_exp(x) : 0;
  if (mpfr_sgn(x) <= 0 && mpfr_integer_p(x) != 0) {
    second ? mpfr_set_inf(out, 1) : mpfr_set_nan(out);
  } else if (exponent > 2 * bits || mpfr_inf_p(x) != 0) {
    second ? mpfr_ui_div(out, 1, x, MPFR_RNDN) : mpfr_log(out, x, MPFR_RNDN);
  } else if (exponent < -2 * bits) {
    second ? mpfr_pow_si(out, x, -2, MPFR_RNDN) : mpfr_si_div(out, -1, x, MPFR_RNDN);
  } else if (!second) {
    mpfr_digamma(out, x, MPFR_RNDN);
  } else {
    Mpfr step(bits), above(4 * bits), below(4 * bits);
    mpfr_div_2si(step.get(), x, 2 * bits, MPFR_RNDN);
    mpfr_add(above.get(), x, step.get(), MPFR_RNDN);
    mpfr_sub(below.get(), x, step.get(), MPFR_RNDN);
    mpfr_digamma(above.get(), above.get(), MPFR_RNDN);
    mpfr_digamma(below.get(), below.get(), MPFR_RNDN);
    mpfr_sub(above.get(), above.get(), below.get(), MPFR_RNDN);
    mpfr_div(out, above.get(), step.get(), MPFR_RNDN);
    mpfr_div_2si(out, out, 1, MPFR_RNDN);
  }
}

}  // namespace

double special(Op op, double a, double b) {
  // SLEEF's asinh and acosh square their argument.
  constexpr double kFar = 0x1p500;
  if ((op == Op::kAsinh && std::abs(a) > kFar) || (op == Op::kAcosh && a > kFar)) {
    return std::copysign(elementary(Op::kLog, std::abs(a), 0) + std::numbers::ln2, a);
  }
  // clang-format off
  switch (op) {
    case Op::kErf: return Sleef_cinz_erfd1_u10purec(a);
    case Op::kErfc: return Sleef_cinz_erfcd1_u15purec(a);
    case Op::kGamma: return Sleef_cinz_tgammad1_u10purec(a);
    case Op::kLogGamma: return Sleef_cinz_lgammad1_u10purec(a);
    case Op::kDigamma: return digamma(a);
    case Op::kTrigamma: return trigamma(a);
    case Op::kLog2: return Sleef_cinz_log2d1_u10purec(a);
    case Op::kExpm1: return Sleef_cinz_expm1d1_u10purec(a);
    case Op::kAsinh: return Sleef_cinz_asinhd1_u10purec(a);
    case Op::kAcosh: return Sleef_cinz_acoshd1_u10purec(a);
    case Op::kAtanh: return Sleef_cinz_atanhd1_u10purec(a);
    case Op::kHypot: return Sleef_cinz_hypotd1_u05purec(a, b);
    default: return std::fmod(a, b);  // which is exact
  }
  // clang-format on
}

WideNumber special(Op op, const WideNumber& a, const WideNumber& b, int bits) {
  free_mpfr_caches_with_thread();
  Mpfr first(a, bits), second(b, bits), result(bits);
  mpfr_srcptr x = first.get();
  mpfr_ptr out = result.get();
  int sign = 0;
  // clang-format off
  switch (op) {
    case Op::kErf: mpfr_erf(out, x, MPFR_RNDN); break;
    case Op::kErfc: mpfr_erfc(out, x, MPFR_RNDN); break;
    case Op::kGamma: mpfr_gamma(out, x, MPFR_RNDN); break;
    case Op::kLogGamma: mpfr_lgamma(out, &sign, x, MPFR_RNDN); break;
    case Op::kDigamma:
    case Op::kTrigamma: polygamma(op == Op::kTrigamma, out, x, bits); break;
    case Op::kLog2: mpfr_log2(out, x, MPFR_RNDN); break;
    case Op::kExpm1: mpfr_expm1(out, x, MPFR_RNDN); break;
    case Op::kAsinh: mpfr_asinh(out, x, MPFR_RNDN); break;
    case Op::kAcosh: mpfr_acosh(out, x, MPFR_RNDN); break;
    case Op::kAtanh: mpfr_atanh(out, x, MPFR_RNDN); break;
    case Op::kHypot: mpfr_hypot(out, x, second.get(), MPFR_RNDN); break;
    default: mpfr_fmod(out, x, second.get(), MPFR_RNDN);
  }
  // clang-format on
  return result.take();
}

}  // namespace ppgtr::graph
