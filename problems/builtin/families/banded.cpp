// Problems of any size whose terms join only neighbouring variables: the Hessian is banded.

#include <algorithm>

#include "problems/builtin/definition.hpp"
#include "problems/builtin/scaling.hpp"
#include "problems/builtin/sources.hpp"

namespace ppgtr::builtin {
namespace {

void broydn3dls(Objective& f) {
  const int n = f.size();
  const Expr kappa1 = f.real("KAPPA1");
  const Expr kappa2 = f.real("KAPPA2");
  const auto x = f.variables(n, -1);
  const auto padded = [&](int i) { return i < 1 || i > n ? Expr() : x[i]; };
  for (int i = 1; i <= n; ++i) {
    f += square((3 - kappa1 * x[i]) * x[i] - padded(i - 1) - 2 * padded(i + 1) + kappa2);
  }
}

// CUTEst drops the source's constant 1, and in the rows away from the two ends swaps the square
// and the cube, on the diagonal and below it.
void broyden_band(Objective& f, const Sequence& x, const Sequence& kappa, int below, int above) {
  const int n = x.size();
  for (int i = 1; i <= n; ++i) {
    const bool swapped = below < i && i < n - above;
    const Expr neighbours =
        sum(std::max(1, i - below), i - 1,
            [&](int j) { return x[j] + pow(x[j], swapped ? 3 : 2); }) +
        sum(i + 1, std::min(n, i + above), [&](int j) { return x[j] + square(x[j]); });
    f += square(kappa[1] * x[i] + kappa[2] * pow(x[i], swapped ? 2 : 3) - kappa[3] * neighbours);
  }
}

void brybnd(Objective& f) {
  const int below = f.integer("LB");
  const int above = f.integer("UB");
  f.require(f.size() > below + above, "N > LB + UB");
  f.require_room(f.size(), below + above + 1);
  const Sequence kappa{f.real("KAPPA1"), f.real("KAPPA2"), f.real("KAPPA3")};
  broyden_band(f, f.variables(f.size(), 1), kappa, below, above);
}

std::vector<Parameter> brybnd_parameters() {
  return {size(10),
          real("KAPPA1", "2.0"),
          real("KAPPA2", "5.0"),
          real("KAPPA3", "1.0"),
          integer("LB", 5, 0),
          integer("UB", 1, 0)};
}

void sbrybnd(Objective& f) {
  broyden_band(f, scaled_variables(f, 12), {2, 5, 1}, 5, 1);
}

void ssbrybnd(Objective& f) {
  broyden_band(f, scaled_variables(f, 6), {2, 5, 1}, 5, 1);
}

void dixon3dq(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, -1);
  f += square(x[1] - 1) + square(x[n] - 1);
  for (int i = 2; i < n; ++i) f += square(x[i] - x[i + 1]);
}

void dqdrtic(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, 3);
  for (int i = 1; i <= n - 2; ++i)
    f += square(x[i]) + 100 * square(x[i + 1]) + 100 * square(x[i + 2]);
}

void dqrtic(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, 2);
  for (int i = 1; i <= n; ++i) f += pow(x[i] - i, 4);
}

void edensch(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, 8);
  f += 16;
  for (int i = 1; i < n; ++i) {
    f += pow(x[i] - 2, 4) + square(x[i] * x[i + 1] - 2 * x[i + 1]) + square(x[i + 1] + 1);
  }
}

void engval1(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, 2);
  for (int i = 1; i < n; ++i) f += square(square(x[i]) + square(x[i + 1])) - 4 * x[i] + 3;
}

void ncb20b(Objective& f) {
  const int n = f.size();
  f.require_room(n, 20);
  const auto x = f.variables(n, 0);
  const Sequence y(n, [&](int j) { return x[j] / (1 + square(x[j])); });
  for (int i = 1; i <= n; ++i) f += 100 * pow(x[i], 4) + 2;
  for (int i = 1; i <= n - 19; ++i) {
    f += 10_c / i * square(y.total(i, i + 19)) - 0.2_c * x.total(i, i + 19);
  }
}

// CUTEst rounds pi to nine digits.
void schmvett(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, 0.5_c);
  for (int i = 1; i <= n - 2; ++i) {
    f += -1 / (1 + square(x[i] - x[i + 1])) - sin((3.14159265_c * x[i + 1] + x[i + 2]) / 2) -
         exp(-square((x[i] + x[i + 2]) / x[i + 1] - 2));
  }
}

void scurly10(Objective& f) {
  const int n = f.size();
  const auto s = scale_factors(n, 12);
  const auto x = f.variables(n, [&](int i) { return Expr(i) / (n + 1) * 1e-4_c * s[i]; });
  for (int i = 1; i <= n; ++i) {
    const Expr q = sum(i, std::min(i + 10, n), [&](int j) { return s[j] * x[j]; });
    f += q * (q * (square(q) - 20) - 0.1_c);
  }
}

void tointgss(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, 3);
  for (int i = 1; i <= n - 2; ++i) {
    const Expr width = square(x[i + 2]);
    f += (10_c / (n - 2) + width) * (2 - exp(-square(x[i] - x[i + 1]) / (0.1_c + width)));
  }
}

void tridia(Objective& f) {
  const int n = f.size();
  const Expr alpha = f.real("ALPHA");
  const Expr beta = f.real("BETA");
  const auto x = f.variables(n, 1);
  f += f.real("GAMMA") * square(f.real("DELTA") * x[1] - 1);
  for (int i = 2; i <= n; ++i) f += i * square(alpha * x[i] - beta * x[i - 1]);
}

}  // namespace

std::vector<Definition> banded() {
  return {
      {"BROYDN3DLS",
       broydn3dls,
       10,
       mgh(30),
       {size(10, 2), real("KAPPA1", "2.0"), real("KAPPA2", "1.0")}},
      {"BROYDNBDLS", brybnd, 10, mgh(31), brybnd_parameters()},
      {"BRYBND", brybnd, 10, mgh(31), brybnd_parameters()},
      {"DIXON3DQ", dixon3dq, 10, buckley(156), {size(10, 2)}},
      {"DQDRTIC", dqdrtic, 10, toint(22), {size(10, 3)}},
      {"DQRTIC", dqrtic, 10, buckley(157), {size(10)}},
      {"EDENSCH", edensch, 36, "Li (1990)", {size(36, 2)}},
      {"ENGVAL1", engval1, 2, toint(31), {size(2, 2)}},
      {"NCB20B", ncb20b, 22, kByToint, {size(22)}},
      {"QUARTC", dqrtic, 25, buckley(157), {size(25)}},
      {"SBRYBND", sbrybnd, 10, mgh(31) + ", scaled", {size(10, 7)}},
      {"SCHMVETT", schmvett, 3, "Schmidt and Vetters (1970)", {size(3, 3)}},
      {"SCURLY10", scurly10, 10, kByGould, {size(10, 10)}},
      {"SSBRYBND", ssbrybnd, 10, luksan(48), {size(10, 7)}},
      {"TOINTGSS", tointgss, 10, toint(21), {size(10, 3)}},
      {"TRIDIA",
       tridia,
       20,
       toint(8),
       {size(20), real("ALPHA", "2.0"), real("BETA", "1.0"), real("GAMMA", "1.0"),
        real("DELTA", "1.0")}},
  };
}

}  // namespace ppgtr::builtin
