// Two-point boundary value problems, discretised at the points i h with h = 1 / (N + 1).

#include <functional>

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

/// Fletcher's energy for x'' = -2 + kappa sin x: half the squared differences, with x = 0 at both
/// ends, plus a load on each x[i], less a weight times kappa cos x[i]. All of it is scaled.
void fletcher_energy(Objective& f, const Expr& scale, const Expr& weight,
                     const std::function<Expr(int, const Expr&)>& load) {
  const int n = f.size();
  const Expr h = mesh_width(f);
  const Expr kappa = f.real("KAPPA");
  const auto x = f.variables(n, [&](int i) { return i * h; });
  f += scale / 2 * square(x[1]) + scale / 2 * square(x[n]);
  for (int i = 1; i < n; ++i) f += scale / 2 * square(x[i] - x[i + 1]);
  for (int i = 1; i <= n; ++i) f += scale * (load(i, x[i]) - weight * kappa * cos(x[i]));
}

// The form that Fletcher intended.
void fletcbv2(Objective& f) {
  const Expr h2 = square(mesh_width(f));
  const int n = f.size();
  fletcher_energy(f, 1, h2,
                  [&](int i, const Expr& x) { return (i < n ? -2 * h2 : -2 * h2 - 1) * x; });
}

// CUTEst keeps the report's 1 / h^2 for h^2, and turns the sign of the last load.
void fletchbv(Objective& f) {
  const Expr h2 = square(mesh_width(f));
  const int n = f.size();
  fletcher_energy(f, 1, 1 / h2, [&](int i, const Expr& x) { return (i < n ? -2 : 2) / h2 * x; });
}

void fletcbv3(Objective& f) {
  const Expr h2 = square(mesh_width(f));
  fletcher_energy(f, 1e-8_c, 1 / h2, [&](int, const Expr& x) { return (1 + 2 / h2) * x; });
}

// FLETCBV3 with each load bent into a sine.
void fletbv3m(Objective& f) {
  const Expr h2 = square(mesh_width(f));
  fletcher_energy(f, 1e-8_c, 1 / h2,
                  [&](int, const Expr& x) { return (1 + 2 / h2) * 100 * sin(0.01_c * x); });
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
