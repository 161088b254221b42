// Problems of any size that join distant variables: the Hessian has full rows, or scattered
// entries.

#include <algorithm>

#include "problems/builtin/definition.hpp"
#include "problems/builtin/sources.hpp"

namespace ppgtr::builtin {
namespace {

void box(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, 0);
  for (int i = 1; i <= n; ++i) {
    f += square(x[i] + x[1]) + square(x[i] + x[n]) + square(x[i] + x[n / 2]) - 0.5_c * x[i] +
         pow(x[i], 4);
  }
}

void boxpower(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, 0.99_c);
  f += square(x[1]) + pow(x[n], 20);
  for (int i = 2; i < n; ++i) f += square(x[1] + x[i] + x[n]);
}

/// x'Hx / 2 + D |x|^2, where H is the Hilbert matrix.
void hilbert(Objective& f) {
  const int n = f.size();
  f.require_room(n, n);
  const Expr d = f.real("D");
  const auto x = f.variables(n, -3);
  for (int i = 1; i <= n; ++i) {
    for (int j = 1; j < i; ++j) f += 1_c / (i + j - 1) * (x[i] * x[j]);
    f += (0.5_c / (2 * i - 1) + d) * square(x[i]);
  }
}

void liarwhd(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, 4);
  for (int i = 1; i <= n; ++i) f += 4 * square(square(x[i]) - x[1]) + square(x[i] - 1);
}

void mancino(Objective& f) {
  const int n = f.size();
  const int alpha = f.integer("ALPHA");
  const int gamma = f.integer("GAMMA");
  const Expr slope = f.real("BETA") * n;
  const auto target = [&](int i) { return pow(i - Expr(n) / 2, gamma); };
  const auto waves = [&](int i, const Indexed& x) {
    return sum(1, n, [&](int j) {
      if (j == i) return Expr();
      const Expr v = sqrt(square(x(j)) + Expr(i) / j);
      const Expr angle = log(v);
      return v * (pow(sin(angle), alpha) + pow(cos(angle), alpha));
    });
  };
  const Expr a = -slope / (square(slope) - square(Expr(alpha + 1) * (n - 1)));
  const auto x =
      f.variables(n, [&](int i) { return a * (waves(i, [](int) { return 0; }) + target(i)); });
  for (int i = 1; i <= n; ++i) {
    f += square(slope * x[i] + waves(i, [&](int j) { return x[j]; }) - target(i));
  }
}

// CUTEst's sum stops at N - 1, so that x[N] does not appear.
void nondia(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, -1);
  f += square(x[1] - 1);
  for (int i = 1; i < n; ++i) f += 100 * square(x[1] - square(x[i]));
}

void power(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, 1);
  f += square(sum(1, n, [&](int i) { return i * square(x[i]); }));
}

/// The sum over i of i / 2 times the square of six scattered entries of y.
void scattered_squares(Objective& f, const Sequence& y) {
  const int n = y.size();
  for (int i = 1; i <= n; ++i) {
    Expr total;
    for (const int k : {1, 2, 3, 5, 7, 11}) total += y[(k * i - 1) % n + 1];
    f += Expr(i) / 2 * square(total);
  }
}

void sparsine(Objective& f) {
  const auto x = f.variables(f.size(), 0.5_c);
  scattered_squares(f, {x.size(), [&](int i) { return sin(x[i]); }});
}

void sparsqur(Objective& f) {
  const auto x = f.variables(f.size(), 0.5_c);
  scattered_squares(f, {x.size(), [&](int i) { return 0.5_c * square(x[i]); }});
}

void tquartic(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, 0.1_c);
  f += square(x[1] - 1);
  for (int i = 2; i <= n; ++i) f += square(square(x[1]) - square(x[i]));
}

/// An eigenpair (x, mu) of a matrix with M diagonals on each side.
void vareigvl(Objective& f) {
  const int n = f.size();
  const int m = f.integer("M");
  const Expr q = f.real("Q");
  f.require(n >= 2 * m, "N >= 2 M");
  f.require(q.to_double() != 0, "Q other than 0");
  f.require_room(n, 2 * m + 1);
  const auto x = f.variables(n, 1);
  const Expr mu = f.variables({0})[1];
  for (int i = 1; i <= n; ++i) {
    const Expr row = sum(std::max(1, i - m), std::min(n, i + m), [&](int j) {
      return sin(Expr(i) * j) * exp(-square(Expr(j - i) / n)) * x[j];
    });
    f += 0.5_c * square(row - mu * x[i]);
  }
  f += pow(sum(1, n, [&](int i) { return square(x[i]); }), q) / q;
}

}  // namespace

std::vector<Definition> coupled() {
  return {
      {"BOX", box, 10, kByGould, {size(10, 2)}},
      {"BOXPOWER", boxpower, 10, kByGould, {size(10, 2)}},
      {"HILBERTA", hilbert, 5, "Schittkowski (1987)", {size(5), real("D", "0.0")}},
      {"HILBERTB", hilbert, 10, buckley(19), {size(10), real("D", "5.0")}},
      {"LIARWHD", liarwhd, 36, "Li (1990)", {size(36)}},
      {"MANCINO",
       mancino,
       20,
       "Spedicato (1975)",
       {size(20, 1, 1000), integer("ALPHA", 5, 0, 100), real("BETA", "14.0"),
        integer("GAMMA", 3, 0, 100)}},
      {"NONDIA", nondia, 20, "Shanno (1978)", {size(20)}},
      {"POWER", power, 20, "Oren (1974)", {size(20)}},
      {"SPARSINE", sparsine, 10, kByGould, {size(10)}},
      {"SPARSQUR", sparsqur, 10, kByGould, {size(10)}},
      {"TQUARTIC", tquartic, 10, kByToint, {size(10)}},
      {"VAREIGVL",
       vareigvl,
       20,
       "Moré (1989), problem 1",
       {size(19, 2), integer("M", 6, 1), real("Q", "1.5")}},
  };
}

}  // namespace ppgtr::builtin
