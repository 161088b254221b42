#pragma once

#include <string>
#include <vector>

#include <ppgtr/scalar.hpp>
#include <ppgtr/status.hpp>

namespace ppgtr {

template <class T>
struct Result {
  Status status = Status::kIterationLimit;
  std::string message;               ///< a sentence that explains the status
  std::vector<std::string> notices;  ///< what was done that the caller might not expect
  std::string solver;                ///< the one that `minimize` ran
  Vector<T> x;                       ///< the last iterate
  T objective = T(0);                ///< F(x)
  T stationarity = T(0);             ///< pi(x, gamma_max); infinite if it could not be computed
  T radius = T(0);                   ///< the last radius, for a restart
  long iterations = 0;
  Counts counts;

  bool converged() const { return status == Status::kConverged; }
  /// Converged, or right to rounding.
  bool solved() const { return is_success(status); }
};

}  // namespace ppgtr
