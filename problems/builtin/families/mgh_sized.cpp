// Least-squares problems of any size from Moré, Garbow and Hillstrom (1981).

#include "problems/builtin/definition.hpp"
#include "problems/builtin/sources.hpp"

namespace ppgtr::builtin {
namespace {

void freuroth(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, [](int i) { return i == 1 ? 0.5_c : i == 2 ? -2_c : 0_c; });
  for (int i = 1; i < n; ++i) {
    const Expr& y = x[i + 1];
    f += square(x[i] + ((5 - y) * y - 2) * y - 13) + square(x[i] + ((1 + y) * y - 14) * y - 29);
  }
}

void powellsg(Objective& f) {
  const int n = f.size();
  f.require(n % 4 == 0, "N to be a multiple of 4");
  for (int block = 1; block <= n / 4; ++block) {
    const auto x = f.variables({3, -1, 0, 1});
    f += square(x[1] + 10 * x[2]) + 5 * square(x[3] - x[4]) + pow(x[2] - 2 * x[3], 4) +
         10 * pow(x[1] - x[4], 4);
  }
}

// CUTEst's polynomial has 12 terms whatever N is, though its derivative has N - 1.
void watson(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, 0);
  for (int i = 1; i <= 29; ++i) {
    const Expr t = Expr(i) / 29;
    const Expr slope = sum(2, n, [&](int j) { return (j - 1) * pow(t, j - 2) * x[j]; });
    const Expr value = sum(1, 12, [&](int j) { return pow(t, j - 1) * x[j]; });
    f += square(slope - square(value) - 1);
  }
  f += square(x[1]) + square(x[2] - square(x[1]) - 1);
}

void penalty1(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, [](int i) { return i; });
  for (int i = 1; i <= n; ++i) f += 1e-5_c * square(x[i] - 1);
  f += square(sum(1, n, [&](int i) { return square(x[i]); }) - 0.25_c);
}

void penalty2(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, 0.5_c);
  const auto e = [](const Expr& t) { return exp(0.1_c * t); };
  f += square(x[1] - 0.2_c);
  for (int i = 2; i <= n; ++i) {
    f += 1e-5_c * square(e(x[i]) + e(x[i - 1]) - (e(i) + e(i - 1)));
    f += 1e-5_c * square(e(x[i]) - e(-1));
  }
  f += square(sum(1, n, [&](int j) { return (n - j + 1) * square(x[j]); }) - 1);
}

void vardim(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, [&](int i) { return 1 - Expr(i) / n; });
  for (int i = 1; i <= n; ++i) f += square(x[i] - 1);
  const Expr s = sum(1, n, [&](int i) { return i * x[i]; }) - Expr(n) * (n + 1) / 2;
  f += square(s) + pow(s, 4);
}

// CUTEst multiplies sin x_i by i, which the source does not.
void argtrigls(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, 1_c / n);
  const Expr cosines = sum(1, n, [&](int j) { return cos(x[j]); });
  for (int i = 1; i <= n; ++i) f += square(cosines + i * (cos(x[i]) + sin(x[i])) - (n + i));
}

// CUTEst's product has ten factors whatever N is.
void brownal(Objective& f) {
  const int n = f.size();
  const auto x = f.variables(n, 0.5_c);
  const Expr total = x.total();
  for (int i = 1; i < n; ++i) f += square(x[i] + total - (n + 1));
  Expr product = x[1];
  for (int j = 2; j <= 10; ++j) product *= x[j];
  f += square(product - 1);
}

// Where N > M, CUTEst still has N rows.
void arglina(Objective& f) {
  const int n = f.size();
  const int m = f.integer("M");
  const auto x = f.variables(n, 1);
  const Expr shift = 2_c / m * x.total() + 1;
  for (int i = 1; i <= n; ++i) f += square(x[i] - shift);
  for (int i = n + 1; i <= m; ++i) f += square(shift);
}

void arglinb(Objective& f) {
  const int n = f.size();
  const int m = f.integer("M");
  const auto x = f.variables(n, 1);
  const Expr s = sum(1, n, [&](int j) { return j * x[j]; });
  for (int i = 1; i <= m; ++i) f += square(i * s - 1);
}

void arglinc(Objective& f) {
  const int n = f.size();
  const int m = f.integer("M");
  const auto x = f.variables(n, 1);
  const Expr s = sum(2, n - 1, [&](int j) { return j * x[j]; });
  f += 2;  // the first and last residuals are -1
  for (int i = 2; i < m; ++i) f += square((i - 1) * s - 1);
}

}  // namespace

std::vector<Definition> mgh_sized() {
  return {
      {"ARGLINA", arglina, 10, mgh(32), {size(10), integer("M", 400, 1)}},
      {"ARGLINB", arglinb, 10, mgh(33), {size(10), integer("M", 400, 1)}},
      {"ARGLINC", arglinc, 10, mgh(34), {size(10, 3), integer("M", 400, 3)}},
      {"ARGTRIGLS", argtrigls, 10, mgh(26), {size(10)}},
      {"BROWNAL", brownal, 10, mgh(27), {size(10, 10)}},
      {"FREUROTH", freuroth, 10, mgh(2), {size(10, 2)}},
      {"PENALTY1", penalty1, 10, mgh(23), {size(10)}},
      {"PENALTY2", penalty2, 10, mgh(24), {size(10)}},
      {"POWELLSG", powellsg, 16, mgh(13), {size(16, 4)}},
      {"VARDIM", vardim, 10, mgh(25), {size(10)}},
      {"WATSON", watson, 12, mgh(20), {size(12, 12, 1000)}},
  };
}

}  // namespace ppgtr::builtin
