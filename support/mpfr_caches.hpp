#pragma once

#include <mpfr.h>

namespace ppgtr {

/// MPFR keeps constants such as log 2 for each thread, and leaks them unless it is told that the
/// thread ends.
inline void free_mpfr_caches_with_thread() {
  struct AtExit {
    ~AtExit() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }
  };
  static thread_local const AtExit at_exit;
}

}  // namespace ppgtr
