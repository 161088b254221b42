#pragma once

// The wide scalar types. This header alone needs more than Eigen: Boost, and linking with mpfr,
// gmp and (for g++ on x86) quadmath.
//
// boost/multiprecision/eigen.hpp is left out on purpose: in Boost 1.74 its traits lack infinity and
// NaN, and Eigen's generic traits work. Expression templates are off because they break `auto` and
// std::max. The MPFR types keep their digits inside the object, so they must not be moved bytewise,
// which Eigen 3.4's conservativeResize does.

#include <boost/config.hpp>
#include <boost/multiprecision/mpfr.hpp>

#if defined(BOOST_HAS_FLOAT128) && __has_include(<quadmath.h>)
#include <boost/multiprecision/float128.hpp>
#define PPGTR_NATIVE_QUAD 1
#endif

namespace ppgtr {

template <unsigned Count>
using Digits = boost::multiprecision::number<
    boost::multiprecision::mpfr_float_backend<Count, boost::multiprecision::allocate_stack>,
    boost::multiprecision::et_off>;

#ifdef PPGTR_NATIVE_QUAD
using Quad = boost::multiprecision::float128;
#else
using Quad = Digits<34>;
#endif
using Digits50 = Digits<50>;
using Digits100 = Digits<100>;

}  // namespace ppgtr
