// Nonconvex problems built from sines and cosines, most with many stationary points.

#include "problems/builtin/definition.hpp"
#include "problems/builtin/scaling.hpp"
#include "problems/builtin/sources.hpp"

namespace ppgtr::builtin {
namespace {

void cosine_chain(Objective& f, const Sequence& x) {
  for (int i = 1; i < x.size(); ++i) f += cos(square(x[i]) - 0.5_c * x[i + 1]);
}

void cosine(Objective& f) {
  cosine_chain(f, f.variables(f.size(), 1));
}

void scosine(Objective& f) {
  cosine_chain(f, scaled_variables(f, 12));
}

void sscosine(Objective& f) {
  cosine_chain(f, scaled_variables(f, 6));
}

Expr hairy_bowl(const Sequence& x) {
  return 30 * square(sin(7 * x[1]) * cos(7 * x[2])) + 100 * sqrt(0.01_c + square(x[1] - x[2])) +
         100 * sqrt(0.01_c + square(x[1]));
}

void hairy(Objective& f) {
  f += hairy_bowl(f.variables({-5, -7}));
}

void loghairy(Objective& f) {
  f += log((100 + hairy_bowl(f.variables({-500, -700}))) / 100);
}

void hump_chain(Objective& f, int n, const Expr& zeta) {
  const auto x = f.variables(n, [](int i) { return i == 1 ? -506_c : -506.2_c; });
  for (int i = 1; i < n; ++i) {
    f += square(sin(zeta * x[i]) * sin(zeta * x[i + 1])) +
         0.05_c * (square(x[i]) + square(x[i + 1]));
  }
}

void humps(Objective& f) {
  hump_chain(f, 2, 20);
}

void genhumps(Objective& f) {
  hump_chain(f, f.size(), f.real("ZETA"));
}

void indefm(Objective& f) {
  const int n = f.size();
  const Expr alpha = f.real("ALPHA");
  const auto x = f.variables(n, [&](int i) { return Expr(i) / (n + 1); });
  for (int i = 1; i <= n; ++i) f += 100 * sin(0.01_c * x[i]);
  for (int i = 2; i < n; ++i) f += alpha * cos(2 * x[i] - x[n] - x[1]);
}

/// Joins x[i] to the variables at a i - b and at c i - d, counted from 0 around a ring.
void nonconvex_triples(Objective& f, int a, int b, int c, int d) {
  const int n = f.size();
  const auto x = f.variables(n, [](int i) { return i; });
  for (int i = 1; i <= n; ++i) {
    const Expr t = x[i] + x[(a * i - b) % n + 1] + x[(c * i - d) % n + 1];
    f += square(t) + 4 * cos(t);
  }
}

void noncvxun(Objective& f) {
  nonconvex_triples(f, 2, 1, 3, 1);
}

void noncvxu2(Objective& f) {
  nonconvex_triples(f, 3, 2, 7, 3);
}

void sensors(Objective& f) {
  const int n = f.size();
  const auto theta = f.variables(n, [&](int i) { return Expr(i) / n; });
  const Sequence sine(n, [&](int i) { return sin(theta[i]); });
  // The sum over all ordered pairs has each of these terms twice, and zeros for i = j.
  for (int i = 2; i <= n; ++i) {
    for (int j = 1; j < i; ++j) f += -2 * square(sine[i] * sine[j] * sin(theta[i] - theta[j]));
  }
}

// CUTEst does not square the middle terms.
void sinquad(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, 0.1_c);
  f += pow(x[1] - 1, 4) + square(square(x[n]) - square(x[1]));
  for (int i = 2; i < n; ++i) f += sin(x[i] - x[n]) + square(x[i]) - square(x[1]);
}

void snail(Objective& f) {
  const auto x = f.variables({10, 10});
  const Expr r2 = square(x[1]) + square(x[2]);
  const Expr r = sqrt(r2);
  f += r2 / (1 + r2) * (1 + 1.5_c * r - 0.5_c * r * cos(r - atan2(x[2], x[1])));
}

}  // namespace

std::vector<Definition> oscillating() {
  return {
      {"COSINE", cosine, 10, kByGould, {size(10, 2)}},
      {"GENHUMPS", genhumps, 5, kByToint, {size(5, 2), real("ZETA", "20.0")}},
      {"HAIRY", hairy, 2, kByToint},
      {"HUMPS", humps, 2, kByToint},
      {"INDEFM", indefm, 10, luksan(37), {size(10), real("ALPHA", "0.5")}},
      {"LOGHAIRY", loghairy, 2, kByToint},
      {"NONCVXU2", noncvxu2, 10, kByGould, {size(10)}},
      {"NONCVXUN", noncvxun, 10, kByGould, {size(10)}},
      {"SCOSINE", scosine, 10, kByGould, {size(10, 2)}},
      {"SENSORS", sensors, 3, "Zhang and Wang (1993)", {size(3, 2, 2000)}},
      {"SINQUAD", sinquad, 5, kByGould, {size(5, 2)}},
      {"SNAIL", snail, 2, "J. Engels, for CUTEst"},
      {"SSCOSINE", sscosine, 10, luksan(50), {size(10, 2)}},
  };
}

}  // namespace ppgtr::builtin
