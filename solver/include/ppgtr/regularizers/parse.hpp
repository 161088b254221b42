#pragma once

// The built-in regularisers, from their text.

#include <string_view>

#include <ppgtr/regularizers/built_in.hpp>
#include <ppgtr/regularizers/from_text.hpp>
#include <ppgtr/regularizers/spec.hpp>

namespace ppgtr {

/// The built-in regulariser named by text such as `l1:0.1` or `box:0,1`.
template <class T>
AnyRegularizer<T> make_regularizer(std::string_view spec) {
  return make_regularizer(built_in_regularizers<T>(), spec);
}

/// The same, with a problem's bounds added.
template <class T>
AnyRegularizer<T> make_regularizer(std::string_view spec, const Vector<T>& lower,
                                   const Vector<T>& upper) {
  return make_regularizer(built_in_regularizers<T>(), spec, lower, upper);
}

}  // namespace ppgtr
