// Rosenbrock's curved valley, and its variants and chains.

#include "problems/builtin/definition.hpp"
#include "problems/builtin/sources.hpp"
#include "problems/builtin/tables.hpp"

namespace ppgtr::builtin {
namespace {

Expr rosenbrock(const Expr& x, const Expr& y) {
  return 100 * square(y - square(x)) + square(x - 1);
}

void rosenbr(Objective& f) {
  const auto x = f.variables({-1.2_c, 1});
  f += rosenbrock(x[1], x[2]);
}

void rosenbrtu(Objective& f) {
  const auto x = f.variables({-12, 10});
  const auto loss = [](const Expr& r) { return square(r) / (1 + square(r)); };
  f += 100 * loss(x[2] - square(x[1])) + loss(x[1] - 1);
}

void streg(Objective& f) {
  const auto x = f.variables({-1.2_c, 1, 1e10_c, 1e10_c});
  f += rosenbrock(x[1], x[2]) + 0.5_c * (square(x[3]) + square(x[4]));
}

void cube(Objective& f) {
  const auto x = f.variables({-1.2_c, 1});
  f += square(x[1] - 1) + 100 * square(x[2] - pow(x[1], 3));
}

void sineval(Objective& f) {
  const auto x = f.variables({4.712389_c, -1});
  f += 1000 * square(x[2] - sin(x[1])) + 0.25_c * square(x[1]);
}

void extrosnb(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, -1);
  f += square(x[1] - 1);
  for (int i = 2; i <= n; ++i) f += 100 * square(x[i] - square(x[i - 1]));
}

void fletchcr(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, 0);
  for (int i = 1; i < n; ++i) f += rosenbrock(x[i], x[i + 1]);
}

void genrose(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, [&](int i) { return Expr(i) / (n + 1); });
  f += 1;
  for (int i = 2; i <= n; ++i) f += 100 * square(x[i] - square(x[i - 1])) + square(x[i] - 1);
}

Sequence tabled_alphas() {
  return column("toint_arcs", "alpha");
}

Sequence sine_alphas(int n) {
  return {n, [](int i) { return 1.5_c + sin(Expr(i)); }};
}

void chained_rosenbrock(Objective& f, const Sequence& alpha) {
  const int n = f.size();
  const auto x = f.variables(n, -1);
  for (int i = 2; i <= n; ++i) {
    f += 16 * square(alpha[i]) * square(x[i - 1] - square(x[i])) + square(x[i] - 1);
  }
}

void chnrosnb(Objective& f) {
  chained_rosenbrock(f, tabled_alphas());
}

void chnrsnbm(Objective& f) {
  chained_rosenbrock(f, sine_alphas(f.size()));
}

/// The same with its weight inside the square: a slip that became a test problem.
void mistyped_rosenbrock(Objective& f, const Sequence& alpha) {
  const int n = f.size();
  const auto x = f.variables(n, -1);
  for (int i = 2; i <= n; ++i) {
    f += square(x[i - 1] - 16 * square(alpha[i]) * square(x[i])) + square(x[i] - 1);
  }
}

void errinros(Objective& f) {
  mistyped_rosenbrock(f, tabled_alphas());
}

void errinrsm(Objective& f) {
  mistyped_rosenbrock(f, sine_alphas(f.size()));
}

/// How far x[i] is off Nesterov's path, on which x[i] is the Chebyshev polynomial T2 of x[i - 1].
Expr off_path(const Sequence& x, int i) {
  return x[i] - 2 * square(x[i - 1]) + 1;
}

void oscipath(Objective& f) {
  const int n = f.size();
  const Expr rho = f.real("RHO");
  const auto x = f.variables(n, [](int i) { return i == 1 ? -1 : 1; });
  f += 0.25_c * square(x[1] - 1);
  for (int i = 2; i <= n; ++i) f += rho * square(off_path(x, i));
}

// CUTEst has 4 rho where the gradient of OSCIPATH, whose roots this seeks, has 8 rho.
void oscigrad(Objective& f) {
  const int n = f.size();
  const Expr rho = f.real("RHO");
  const auto x = f.variables(n, [](int i) { return i == 1 ? -2 : 1; });
  for (int i = 1; i <= n; ++i) {
    const Expr own = i == 1 ? 0.5_c * (x[1] - 1) : 2 * rho * off_path(x, i);
    f += square(i == n ? own : own - 4 * rho * off_path(x, i + 1) * x[i]);
  }
}

}  // namespace

std::vector<Definition> valleys() {
  return {
      {"CHNROSNB", chnrosnb, 25, "Toint (1978)", {size(25, 2, 50)}},
      {"CHNRSNBM", chnrsnbm, 25, luksan(27), {size(25, 2)}},
      {"CUBE", cube, 2, buckley(5)},
      {"ERRINROS", errinros, 25, "Toint (1978), altered in CUTEst", {size(25, 2, 50)}},
      {"ERRINRSM", errinrsm, 25, luksan(28), {size(25, 2)}},
      {"EXTROSNB", extrosnb, 5, toint(10), {size(5)}},
      {"FLETCHCR", fletchcr, 10, "Fletcher (1992)", {size(10, 2)}},
      {"GENROSE", genrose, 5, "Nash (1984), problem 5", {size(5, 2)}},
      {"OSCIGRAD", oscigrad, 10, "Yu. Nesterov, for CUTEst", {size(10, 2), real("RHO", "500.0")}},
      {"OSCIPATH", oscipath, 5, "Yu. Nesterov, for CUTEst", {size(5), real("RHO", "500.0")}},
      {"ROSENBR", rosenbr, 2, mgh(1)},
      {"ROSENBRTU", rosenbrtu, 2, mgh(1) + ", with a bounded loss"},
      {"SINEVAL", sineval, 2, "Xiao and Zhou (1992), problem 4.2"},
      {"STREG", streg, 4, kByGould},
  };
}

}  // namespace ppgtr::builtin
