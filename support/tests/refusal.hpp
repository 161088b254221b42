#pragma once

#include <string>

#include <ppgtr/error.hpp>

namespace ppgtr {

/// The message of the `InputError` that `work` throws.
template <class Work>
std::string refusal(const Work& work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(accepted)";
}

}  // namespace ppgtr
