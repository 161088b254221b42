// Least-squares problems of fixed size from Moré, Garbow and Hillstrom (1981).

#include <algorithm>

#include "problems/builtin/definition.hpp"
#include "problems/builtin/sources.hpp"
#include "problems/builtin/tables.hpp"

namespace ppgtr::builtin {
namespace {

void powellbsls(Objective& f) {
  const auto x = f.variables({0, 1});
  f += square(10000 * x[1] * x[2] - 1) + square(exp(-x[1]) + exp(-x[2]) - 1.0001_c);
}

void brownbs(Objective& f) {
  const auto x = f.variables({1, 1});
  f += square(x[1] - 1e6_c) + square(x[2] - 2e-6_c) + square(x[1] * x[2] - 2);
}

void beale(Objective& f) {
  const auto x = f.variables({1, 1});
  const Sequence y{1.5_c, 2.25_c, 2.625_c};
  for (int i = 1; i <= 3; ++i) f += square(x[1] * (1 - pow(x[2], i)) - y[i]);
}

void jensmp(Objective& f) {
  const auto x = f.variables({0.3_c, 0.4_c});
  for (int i = 1; i <= 10; ++i) f += square(exp(i * x[1]) + exp(i * x[2]) - (2 + 2 * i));
}

// CUTEst rounds 1 / (2 pi) to eight digits, and cuts the angle along the negative x1 axis.
void helix(Objective& f) {
  const auto x = f.variables({-1, 0, 0});
  const Expr turns = 0.15915494_c * atan2(x[2], x[1]);
  const Expr radius = sqrt(square(x[1]) + square(x[2]));
  f += 100 * square(x[3] - 10 * turns) + 100 * square(radius - 1) + square(x[3]);
}

void bard(Objective& f) {
  const auto x = f.variables({1, 1, 1});
  const auto y = column("bard", "y");
  for (int i = 1; i <= 15; ++i) {
    f += square(x[1] + i / ((16 - i) * x[2] + std::min(i, 16 - i) * x[3]) - y[i]);
  }
}

void gaussian(Objective& f) {
  const auto x = f.variables({0.4_c, 1, 0});
  const auto y = column("gaussian", "y");
  for (int i = 1; i <= 15; ++i) {
    const Expr t = Expr(8 - i) / 2;
    f += square(x[1] * exp(-0.5_c * x[2] * square(t - x[3])) - y[i]);
  }
}

void meyer(Objective& f, const Sequence& start) {
  const auto x = f.variables(start);
  fit(f, "mgh10", [&](const Expr& t) { return x[1] * exp(x[2] / (t + x[3])); });
}

void meyer3(Objective& f) {
  meyer(f, {0.02_c, 4000, 250});
}

void mgh10ls(Objective& f) {
  meyer(f, {2, 400000, 25000});
}

void gulf(Objective& f) {
  const auto x = f.variables({5, 2.5_c, 0.15_c});
  for (int i = 1; i <= 99; ++i) {
    const Expr t = Expr(i) / 100;
    const Expr y = 25 + pow(-50 * log(t), 2_c / 3);
    f += square(exp(-pow(abs(y - x[2]), x[3]) / x[1]) - t);
  }
}

// CUTEst starts x3 at 1, not 20.
void box3(Objective& f) {
  const auto x = f.variables({0, 10, 1});
  for (int i = 1; i <= 10; ++i) {
    const Expr t = Expr(i) / 10;
    f += square(exp(-t * x[1]) - exp(-t * x[2]) - x[3] * (exp(-t) - exp(-10 * t)));
  }
}

void kowalik_osborne(Objective& f, const std::string& table, const Sequence& start) {
  const auto x = f.variables(start);
  fit(f, table,
      [&](const Expr& u) { return x[1] * (square(u) + u * x[2]) / (square(u) + u * x[3] + x[4]); });
}

// CUTEst's table ends with u = 0.0624, where the source and MGH09LS have 0.0625.
void kowosb(Objective& f) {
  kowalik_osborne(f, "kowosb", {0.25_c, 0.39_c, 0.415_c, 0.39_c});
}

void mgh09ls(Objective& f) {
  kowalik_osborne(f, "mgh09", {25, 39, 41.5_c, 39});
}

void brownden(Objective& f) {
  const auto x = f.variables({25, 5, -5, -1});
  for (int i = 1; i <= 20; ++i) {
    const Expr t = Expr(i) / 5;
    f += square(square(x[1] + t * x[2] - exp(t)) + square(x[3] + sin(t) * x[4] - cos(t)));
  }
}

void biggs6(Objective& f) {
  const auto x = f.variables({1, 2, 1, 1, 1, 1});
  for (int i = 1; i <= 13; ++i) {
    const Expr t = Expr(i) / 10;
    const Expr y = exp(-t) - 5 * exp(-10 * t) + 3 * exp(-4 * t);
    f += square(x[3] * exp(-t * x[1]) - x[4] * exp(-t * x[2]) + x[6] * exp(-t * x[5]) - y);
  }
}

// CUTEst has t = (i + 1) / 10, where the source has (i - 1) / 10.
void osborneb(Objective& f) {
  const auto x = f.variables({1.3_c, 0.65_c, 0.65_c, 0.7_c, 0.6_c, 3, 5, 7, 2, 4.5_c, 5.5_c});
  const auto y = column("osborne2", "y");
  for (int i = 1; i <= 65; ++i) {
    const Expr t = Expr(i + 1) / 10;
    const auto peak = [&](int k) { return x[k] * exp(-square(t - x[k + 7]) * x[k + 4]); };
    f += square(x[1] * exp(-t * x[5]) + peak(2) + peak(3) + peak(4) - y[i]);
  }
}

}  // namespace

std::vector<Definition> mgh_fixed() {
  return {
      {"BARD", bard, 3, mgh(8)},
      {"BEALE", beale, 2, mgh(5)},
      {"BIGGS6", biggs6, 6, mgh(18)},
      {"BOX3", box3, 3, mgh(12)},
      {"BROWNBS", brownbs, 2, mgh(4)},
      {"BROWNDEN", brownden, 4, mgh(16)},
      {"GAUSSIAN", gaussian, 3, mgh(9)},
      {"GULF", gulf, 3, mgh(11)},
      {"HELIX", helix, 3, mgh(7)},
      {"JENSMP", jensmp, 2, mgh(6)},
      {"KOWOSB", kowosb, 4, mgh(15)},
      {"MEYER3", meyer3, 3, mgh(10)},
      {"MGH09LS", mgh09ls, 4, "NIST StRD, MGH09"},
      {"MGH10LS", mgh10ls, 3, "NIST StRD, MGH10"},
      {"OSBORNEB", osborneb, 11, mgh(19)},
      {"POWELLBSLS", powellbsls, 2, mgh(3)},
  };
}

}  // namespace ppgtr::builtin
