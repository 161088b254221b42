#pragma once

#include <iomanip>
#include <ostream>
#include <sstream>

namespace ppgtr {

/// Writes one line for an `Iterate`, or a view with the same members, after a heading if it is the
/// first.
template <class View>
void log_iterate(std::ostream& log, const View& at) {
  // A line is composed apart, so that the caller's stream keeps its format.
  std::ostringstream line;
  if (at.iteration == 0)
    line << "     k                       F         pi     radius   products\n";
  line << std::setw(6) << at.iteration << std::scientific << std::setprecision(15) << std::setw(24)
       << at.objective << std::setprecision(2) << std::setw(11) << at.stationarity << std::setw(11)
       << at.radius << std::setw(11) << at.counts.hessian_products << '\n';
  log << line.str();
}

}  // namespace ppgtr
