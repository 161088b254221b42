#pragma once

#include <iosfwd>
#include <map>
#include <string>

#include <ppgtr/observer.hpp>

namespace ppgtr {

/// What `minimize` may be told.
template <class T>
struct Options {
  std::string solver = "auto";            ///< one of `kSolvers`
  T tolerance = fraction<T>(1, 1000000);  ///< on pi(x, 1)
  long max_iterations = 10000;
  double time_limit = 0;                       ///< in seconds; 0 for none
  std::map<std::string, std::string> named{};  ///< any of `kNamedOptions`
  std::ostream* log = nullptr;                 ///< gets one line for each iterate
  Callbacks<T> callbacks{};                    ///< `on_iterate` stops the run by returning false
};

}  // namespace ppgtr
