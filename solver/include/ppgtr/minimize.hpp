#pragma once

#include <algorithm>
#include <type_traits>
#include <utility>

#include <ppgtr/choose_parts.hpp>
#include <ppgtr/iteration_log.hpp>
#include <ppgtr/options.hpp>
#include <ppgtr/regularizers/any.hpp>
#include <ppgtr/regularizers/box.hpp>
#include <ppgtr/regularizers/l1.hpp>
#include <ppgtr/trust_region.hpp>

namespace ppgtr {

/// Minimises f + h from `x0`. Bad options throw `InputError`; numerical trouble is the result's
/// status. Calls share no state, so they may run in parallel or inside one another.
template <class T>
Result<T> minimize(const Objective<T>& f, const std::type_identity_t<AnyRegularizer<T>>& h,
                   std::type_identity_t<Vector<T>> x0,
                   const std::type_identity_t<Options<T>>& options = {}) {
  if (!f.value || !f.gradient) throw InputError("minimize needs f's value and its gradient");
  const Index dimension = x0.size();
  h.check_dimension(dimension);
  Configuration<T> chosen(detail::choose_solver<T>(options.solver, h, dimension), options.named);
  chosen.loop.tolerance = options.tolerance;
  chosen.loop.max_iterations = options.max_iterations;
  chosen.loop.time_limit = options.time_limit;
  if (const T size = norm(x0); !chosen.initial_radius && isfinite(size)) {
    chosen.loop.initial_radius = std::min(std::max(T(1), size), chosen.radius.max_radius);
  }

  Callbacks<T> callbacks = options.callbacks;
  if (options.log != nullptr) {
    callbacks.on_iterate = [&options](const Iterate<T>& at) {
      log_iterate(*options.log, at);
      return detail::notify(options.callbacks, at);
    };
  }

  AnyHessian<T> hessian = detail::choose_hessian(f, chosen, dimension);
  Result<T> result = trust_region(f, h, std::move(x0), hessian, detail::ChosenSolver<T>(chosen),
                                  detail::ChosenRadiusRule<T>{chosen}, chosen.loop, callbacks);
  result.solver = chosen.solver.text();
  if (hessian.mended()) {
    result.notices.emplace_back("Entries of the Hessian that were not finite were taken as zero.");
  }
  for (const auto& [name, value] : options.named) {
    if (chosen.affects(name)) continue;
    result.notices.push_back("The option " + name + " has no effect on " + result.solver + ".");
  }
  return result;
}

}  // namespace ppgtr
