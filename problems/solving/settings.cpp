#include <ppgtr/configuration.hpp>

#include "problems/objective.hpp"
#include "problems/solving/run.hpp"
#include "support/precision.hpp"

namespace ppgtr {

void check_settings(const RunSettings& settings) {
  if (settings.precision != "auto") parse_precision(settings.precision);
  check_regularizer(settings.regularizer);
  Configuration<double> chosen(parse_solver_name(settings.solver), settings.options);
  chosen.loop.max_iterations = settings.max_iterations;
  chosen.loop.time_limit = settings.time_limit;
  if (settings.tolerances.empty()) throw InputError("a run needs at least one tolerance");
  for (const std::string& text : settings.tolerances) {
    chosen.loop.tolerance = from_decimal<double>(text, "the tolerance");
    chosen.loop.check();
  }
  for (const std::string& entry : settings.start)
    from_decimal<long double>(entry, "the start point");
}

std::map<std::string, std::string> resolved_options(const RunSettings& settings) {
  return Configuration<double>(parse_solver_name(settings.solver), settings.options).named();
}

}  // namespace ppgtr
