#include "theory_checks/numbers/floating.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "theory_checks/core/random.hpp"

namespace ppgtr::theory {
namespace {

TEST(Floating, ConvertsAsMpfrDoes) {
  Random random(1);
  for (int i = 0; i < 100'000; ++i) {
    const int exponent = static_cast<int>(random.integer(-1080, 1020));
    const double number = std::ldexp(random.normal(), exponent);
    Floating wide(random.pick({113, 168, 334}));
    wide.set_from(number);
    ASSERT_EQ(mpfr_cmp_d(wide.get(), number), 0) << number;
    // A tie between two doubles, and then numbers ever nearer to it.
    mpfr_add_d(wide.get(), wide.get(), (std::nextafter(number, 0) - number) / 2, MPFR_RNDN);
    const double nudge = std::ldexp(number, -static_cast<int>(random.integer(50, 200)));
    mpfr_add_d(wide.get(), wide.get(), random.pick({-1, 0, 1}) * nudge, MPFR_RNDN);
    ASSERT_EQ(wide.nearest_double(), mpfr_get_d(wide.get(), MPFR_RNDN)) << number;
  }
}

}  // namespace
}  // namespace ppgtr::theory
