// Compiled with -mavx, and called only on a processor that has it.

#ifdef __x86_64__

#include <immintrin.h>

#include <cfloat>

#include "problems/graph/kernel.hpp"
#include "problems/graph/sleef.hpp"

namespace ppgtr::graph {
namespace {

struct AvxLanes {
  using Scalar = double;
  using Pack = double __attribute__((vector_size(32)));
  using Mask = decltype(Pack{} < Pack{});
  static constexpr Id kWidth = 4;

  static Pack load(const double* from) { return _mm256_loadu_pd(from); }
  static void store(double* to, Pack value) { _mm256_storeu_pd(to, value); }
  static Pack gather(const double* memory, const Id* at) {
    return Pack{memory[at[0]], memory[at[1]], memory[at[2]], memory[at[3]]};
  }
  static Pack all(double value) { return _mm256_set1_pd(value); }
  static Pack first_lanes(Pack value, Id count) {
    const Pack lanes{0, 1, 2, 3};
    return _mm256_and_pd(value, _mm256_cmp_pd(lanes, all(count), _CMP_LT_OQ));
  }
  static int first_as_int(Pack value) { return static_cast<int>(value[0]); }
  static bool every(Mask mask) { return _mm256_movemask_pd(reinterpret_cast<Pack>(mask)) == 0xF; }

  static Mask is_normal(Pack a) { return (magnitude(a) >= DBL_MIN) & (magnitude(a) <= DBL_MAX); }
  static Pack times(Pack a, Pack b) {
    const Pack nonzero =
        _mm256_and_pd(_mm256_cmp_pd(a, all(0), _CMP_NEQ_UQ), _mm256_cmp_pd(b, all(0), _CMP_NEQ_UQ));
    return _mm256_and_pd(a * b, nonzero);
  }
  static Pack magnitude(Pack a) { return _mm256_andnot_pd(all(-0.0), a); }
  static Pack root(Pack a) { return _mm256_sqrt_pd(a); }
  static Pack whole_part(Pack a) { return _mm256_round_pd(a, _MM_FROUND_TRUNC); }
  [[gnu::always_inline]] static Pack function(Op op, Pack a, Pack b) {
    PPGTR_SLEEF_ELEMENTARY(op, a, b, d4_u10avx)
  }
};

}  // namespace

void run_rows_avx(const Block& block, const Instruction* instructions, const Id* indices,
                  double* memory) {
  RowKernel<AvxLanes>::run(block, instructions, indices, memory);
}

}  // namespace ppgtr::graph

#endif
