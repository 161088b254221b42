#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <ppgtr/error.hpp>

namespace ppgtr {

enum class Method { kPpg, kSpg, kPpgSafe, kNcg, kNewton, kAuto };

struct SolverDescription {
  std::string_view name;  ///< N stands for the limit on inner steps
  std::string_view description;
};

/// In the order of `Method`.
inline constexpr std::array<SolverDescription, 6> kSolvers{{
    {"ppg-N", "the paper's projected proximal gradient method, with Remark 4.5's step size"},
    {"spg-N", "Baraldi and Kouri's spectral proximal gradient method, with the paper's values"},
    {"ppg-safe-N", "PPG with a step size that grows again, and a proved acceptance test"},
    {"ncg-N", "proximal nonlinear conjugate gradients: matrix-free, for any h"},
    {"newton", "exact solves on the active face: for h zero, l1, elastic net, box, l1 with a box"},
    {"auto", "newton where it applies, up to 200 variables; otherwise ncg-50"},
}};

/// A solver's name, taken apart.
struct SolverName {
  Method method = Method::kAuto;
  int max_steps = 1;  ///< N

  /// Whether it is one of the two that the paper compares.
  bool from_paper() const { return method == Method::kPpg || method == Method::kSpg; }

  std::string text() const {
    std::string name(kSolvers.at(static_cast<std::size_t>(method)).name);
    if (name.ends_with("-N")) name.replace(name.size() - 1, 1, std::to_string(max_steps));
    return name;
  }
};

inline SolverName parse_solver_name(std::string_view text) {
  std::vector<std::string_view> patterns;
  for (const SolverDescription& solver : kSolvers) {
    const auto method = static_cast<Method>(patterns.size());
    patterns.push_back(solver.name);
    if (!solver.name.ends_with("-N")) {
      if (text == solver.name) return {method};
      continue;
    }
    const std::string_view stem = solver.name.substr(0, solver.name.size() - 2);
    if (text != stem && text.substr(0, text.rfind('-')) != stem) continue;
    if (text == "ppg-safe" && method == Method::kPpg) continue;
    const std::string_view digits = text.substr(std::min(text.size(), stem.size() + 1));
    int steps = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), steps);
    if (error != std::errc() || end != digits.data() + digits.size() || steps < 1) {
      throw InputError("solver '" + std::string(text) + "': the name must end in a number of " +
                       "inner steps of at least 1, as in " + std::string(stem) + "-50");
    }
    return {method, steps};
  }
  throw unknown_name("solver", text, patterns);
}

}  // namespace ppgtr
