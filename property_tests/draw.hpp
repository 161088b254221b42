#pragma once

#include <rapidcheck.h>

#include <initializer_list>

namespace ppgtr {

/// A whole number from `low` to `high`, drawn within a property. It covers the whole range from the
/// first case on, and shrinks toward `low`.
inline int draw_integer(int low, int high) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

/// One of the choices. It shrinks toward the first.
template <class Value>
Value draw_from(std::initializer_list<Value> choices) {
  return choices.begin()[draw_integer(0, static_cast<int>(choices.size()) - 1)];
}

}  // namespace ppgtr
