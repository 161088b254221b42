// Compiled with -mavx512f, and called only on a processor that has it.

#ifdef __x86_64__

#include <immintrin.h>

#include <cfloat>

#include "problems/graph/kernel.hpp"
#include "problems/graph/sleef.hpp"

namespace ppgtr::graph {
namespace {

struct Avx512Lanes {
  using Scalar = double;
  using Pack = double __attribute__((vector_size(64)));
  using Mask = decltype(Pack{} < Pack{});
  static constexpr Id kWidth = 8;
  static constexpr __mmask8 kEveryLane = 0xFF;

  static Pack load(const double* from) { return _mm512_loadu_pd(from); }
  static void store(double* to, Pack value) { _mm512_storeu_pd(to, value); }
  static Pack gather(const double* memory, const Id* at) {
    return Pack{memory[at[0]], memory[at[1]], memory[at[2]], memory[at[3]],
                memory[at[4]], memory[at[5]], memory[at[6]], memory[at[7]]};
  }
  static Pack all(double value) { return _mm512_set1_pd(value); }
  static Pack first_lanes(Pack value, Id count) {
    return _mm512_maskz_mov_pd(static_cast<__mmask8>((1U << count) - 1), value);
  }
  static int first_as_int(Pack value) { return static_cast<int>(value[0]); }
  static bool every(Mask mask) {
    const auto bits = reinterpret_cast<__m512i>(mask);
    return _mm512_test_epi64_mask(bits, bits) == kEveryLane;
  }

  static Mask is_normal(Pack a) { return (magnitude(a) >= DBL_MIN) & (magnitude(a) <= DBL_MAX); }
  static Pack times(Pack a, Pack b) {
    const __mmask8 nonzero = _mm512_cmp_pd_mask(a, all(0), _CMP_NEQ_UQ);
    return _mm512_maskz_mul_pd(_mm512_mask_cmp_pd_mask(nonzero, b, all(0), _CMP_NEQ_UQ), a, b);
  }
  static Pack magnitude(Pack a) { return _mm512_abs_pd(a); }
  static Pack root(Pack a) { return _mm512_maskz_sqrt_pd(kEveryLane, a); }
  static Pack whole_part(Pack a) {
    return _mm512_maskz_roundscale_pd(kEveryLane, a, _MM_FROUND_TRUNC);
  }
  [[gnu::always_inline]] static Pack function(Op op, Pack a, Pack b) {
    PPGTR_SLEEF_ELEMENTARY(op, a, b, d8_u10avx512fnofma)
  }
};

}  // namespace

void run_rows_avx512(const Block& block, const Instruction* instructions, const Id* indices,
                     double* memory) {
  RowKernel<Avx512Lanes>::run(block, instructions, indices, memory);
}

}  // namespace ppgtr::graph

#endif
