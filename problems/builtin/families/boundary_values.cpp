// Two-point boundary value problems, discretised at the points i h with h = 1 / (N + 1).

#include "problems/builtin/definition.hpp"
#include "problems/builtin/sources.hpp"

namespace ppgtr::builtin {
namespace {

Expr mesh_width(const Objective& f) {
  return 1_c / (f.size() + 1);
}

void morebv(Objective& f) {
  const int n = f.size();
  const Expr h = mesh_width(f);
  const auto x = f.variables(n, [&](int i) { return i * h * (i * h - 1); });
  const auto padded = [&](int i) { return i < 1 || i > n ? Expr() : x[i]; };
  for (int i = 1; i <= n; ++i) {
    f += square(2 * x[i] - padded(i - 1) - padded(i + 1) +
                square(h) / 2 * pow(x[i] + (i * h + 1), 3));
  }
}

/// What the four forms of Fletcher's problem x'' = -2 + kappa sin x have in common.
struct FletcherParts {
  Expr h;
  Sequence x;
  Expr stretch;  ///< half the sum of the squared differences, with x = 0 at both ends
  Expr cosines;  ///< kappa times the sum of cos x[i]
};

FletcherParts fletcher_parts(Objective& f) {
  const int n = f.size();
  const Expr h = mesh_width(f);
  const auto x = f.variables(n, [&](int i) { return i * h; });
  const Expr inner = sum(1, n - 1, [&](int i) { return square(x[i] - x[i + 1]); });
  return {h, x, 0.5_c * (square(x[1]) + inner + square(x[n])),
          f.real("KAPPA") * sum(1, n, [&](int i) { return cos(x[i]); })};
}

// The form that Fletcher intended.
void fletcbv2(Objective& f) {
  const auto [h, x, stretch, cosines] = fletcher_parts(f);
  f += stretch - 2 * square(h) * x.total() - x[x.size()] - square(h) * cosines;
}

// CUTEst keeps the report's misprint of 1 / h^2 for h^2, and turns the sign of the last term.
void fletchbv(Objective& f) {
  const auto [h, x, stretch, cosines] = fletcher_parts(f);
  const int n = x.size();
  f += stretch - 2 / square(h) * (x.total(1, n - 1) - x[n]) - 1 / square(h) * cosines;
}

void fletcbv3(Objective& f) {
  const auto [h, x, stretch, cosines] = fletcher_parts(f);
  f += 1e-8_c * (stretch + (1 + 2 / square(h)) * x.total() - 1 / square(h) * cosines);
}

// FLETCBV3 with each linear term bent into a sine.
void fletbv3m(Objective& f) {
  const auto [h, x, stretch, cosines] = fletcher_parts(f);
  Expr sines;
  for (int i = 1; i <= x.size(); ++i) sines += 100 * sin(0.01_c * x[i]);
  f += 1e-8_c * (stretch + (1 + 2 / square(h)) * sines - 1 / square(h) * cosines);
}

}  // namespace

std::vector<Definition> boundary_values() {
  return {
      {"FLETBV3M", fletbv3m, 10, luksan(30), {size(10), real("KAPPA", "1.0")}},
      {"FLETCBV2", fletcbv2, 10, "Fletcher (1992)", {size(10), real("KAPPA", "1.0")}},
      {"FLETCBV3", fletcbv3, 10, "Fletcher (1992), scaled", {size(10), real("KAPPA", "1.0")}},
      {"FLETCHBV", fletchbv, 10, "Fletcher (1992)", {size(10), real("KAPPA", "1.0")}},
      {"MOREBV", morebv, 10, mgh(28), {size(10, 2)}},
  };
}

}  // namespace ppgtr::builtin
