#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "experiments/benchmarks/contest.hpp"

// The Fortran entry of L-BFGS-B 3.0. The last two arguments are the lengths of its strings.
extern "C" void setulb_(const int* n, const int* m, double* x, const double* l, const double* u,
                        const int* nbd, double* f, double* g, const double* factr,
                        const double* pgtol, double* wa, int* iwa, char* task, const int* iprint,
                        char* csave, int* lsave, int* isave, double* dsave, std::size_t,
                        std::size_t);

namespace ppgtr {

/// Whether L-BFGS-B, with 10 pairs, solves the problem.
inline bool solved_by_lbfgsb(const Contest& contest) {
  constexpr int kPairs = 10, kSilent = -1;
  constexpr double kNever = 0;
  constexpr std::size_t kTextLength = 60;
  SmoothForm form(contest);
  const int n = form.size();
  const Vector<double> lower = form.lower(), upper = form.upper();
  std::vector<int> kinds(n), integers(3 * n);
  for (int i = 0; i < n; ++i) {
    const bool below = std::isfinite(lower[i]), above = std::isfinite(upper[i]);
    kinds[i] = below ? (above ? 2 : 1) : (above ? 3 : 0);
  }
  std::vector<double> work((2 * kPairs + 5) * n + (11 * kPairs + 8) * kPairs);
  std::string task = "START", saved_text(kTextLength, ' ');
  task.resize(kTextLength, ' ');
  std::array<int, 4> saved_flags{};
  std::array<int, 44> saved_integers{};
  std::array<double, 29> saved_reals{};

  Vector<double> z = form.begin(), gradient(n);
  double value = 0;
  while (!form.is_over()) {
    setulb_(&n, &kPairs, z.data(), lower.data(), upper.data(), kinds.data(), &value,
            gradient.data(), &kNever, &kNever, work.data(), integers.data(), task.data(), &kSilent,
            saved_text.data(), saved_flags.data(), saved_integers.data(), saved_reals.data(),
            kTextLength, kTextLength);
    if (task.starts_with("FG")) {
      value = form.value(z.data());
      form.gradient(z.data(), gradient.data());
    } else if (!task.starts_with("NEW_X")) {
      break;
    }
  }
  return form.is_solved();
}

}  // namespace ppgtr
