// The elementary functions of single doubles. The C library's differ in the last bit between
// processors and versions, which a long run of the solver would amplify.

#include <mpfr.h>

#include <bit>
#include <cstdint>

#include "problems/graph/arithmetic.hpp"
#include "problems/graph/sleef.hpp"
#include "support/mpfr_caches.hpp"

namespace ppgtr::graph {

double portable_elementary(Op op, double a, double b) {
  PPGTR_SLEEF_ELEMENTARY(op, a, b, d1_u10purec)
}

double elementary(Op op, double a, double b) {
#ifdef __x86_64__
  // SLEEF's code for two lanes is twice as fast as its code for one.
  const auto in_two_lanes = [op](__m128d x, __m128d y) {
    PPGTR_SLEEF_ELEMENTARY(op, x, y, d2_u10sse4)
  };
  if (__builtin_cpu_supports("sse4.1")) return in_two_lanes(_mm_set1_pd(a), _mm_set1_pd(b))[0];
#endif
  return portable_elementary(op, a, b);
}

double base_head(double base) {
  constexpr std::uint64_t kLast27Bits = (std::uint64_t{1} << 27U) - 1;
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(elementary(Op::kLog, base, 0)) &
                               ~kLast27Bits);
}

double base_tail(double base) {
  free_mpfr_caches_with_thread();
  MPFR_DECL_INIT(logarithm, 80);
  mpfr_set_d(logarithm, base, MPFR_RNDN);
  mpfr_log(logarithm, logarithm, MPFR_RNDN);
  mpfr_sub_d(logarithm, logarithm, base_head(base), MPFR_RNDN);
  return mpfr_get_d(logarithm, MPFR_RNDN);
}

}  // namespace ppgtr::graph
