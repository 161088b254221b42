// Textbook problems in two to four variables.

#include "problems/builtin/definition.hpp"
#include "problems/builtin/sources.hpp"

namespace ppgtr::builtin {
namespace {

void allinitu(Objective& f) {
  const auto x = f.variables(4, 0);
  const Expr sin2_x3 = square(sin(x[3]));
  const Expr sin2_x4 = square(sin(x[4]));
  f += x[3] - 1 + square(x[1]) + square(x[2]) + square(x[3] + x[4]);
  f += x[4] - 3 + 2 * sin2_x3 + square(x[1] * x[2]);
  f += square(x[4] - 1) + pow(x[2], 4) + square(square(x[3]) + square(x[4] + x[1]));
  f += square(x[1] - 4 + sin2_x4 + square(x[2] * x[3])) + square(sin2_x4);
}

void cliff(Objective& f) {
  const auto x = f.variables({0, -1});
  f += square(0.01_c * x[1] - 0.03_c) - (x[1] - x[2]) + exp(20 * (x[1] - x[2]));
}

void denschna(Objective& f) {
  const auto x = f.variables({1, 1});
  f += pow(x[1], 4) + square(x[1] + x[2]) + square(exp(x[2]) - 1);
}

void denschnb(Objective& f) {
  const auto x = f.variables({1, 1});
  f += square(x[1] - 2) + square((x[1] - 2) * x[2]) + square(x[2] + 1);
}

void denschnc(Objective& f) {
  const auto x = f.variables({2, 3});
  f += square(square(x[1]) + square(x[2]) - 2) + square(exp(x[1] - 1) + pow(x[2], 3) - 2);
}

void denschnd(Objective& f) {
  const auto x = f.variables({10, 10, 10});
  f += square(square(x[1]) + pow(x[2], 3) - pow(x[3], 4));
  f += square(2 * x[1] * x[2] * x[3]);
  f += square(2 * x[1] * x[2] - 3 * x[2] * x[3] + x[1] * x[3]);
}

void denschne(Objective& f) {
  const auto x = f.variables({2, 3, -8});
  f += square(x[1]) + square(x[2] + square(x[2])) + square(exp(x[3]) - 1);
}

void denschnf(Objective& f) {
  const auto x = f.variables({2, 0});
  f += square(2 * square(x[1] + x[2]) + square(x[1] - x[2]) - 8);
  f += square(5 * square(x[1]) + square(x[2] - 3) - 9);
}

/// A cubic with a shifted log barrier for each of eight constraints c >= 0. It jumps at c = -1.
void djtl(Objective& f) {
  const auto x = f.variables({15, 6});
  const Expr first = square(x[1] - 5) + square(x[2] - 5);
  const Expr second = square(x[1] - 6) + square(x[2] - 5);
  f += pow(x[1] - 10, 3) + pow(x[2] - 20, 3);
  for (const Expr& c : {200 - first, first - 100, second, 82.81_c - second, 100 - x[1], x[1] - 13,
                        100 - x[2], x[2]}) {
    f += select(c + 1 <= 0, 1e10_c * square(c), -log(c + 1));
  }
}

void engval2(Objective& f) {
  const auto x = f.variables({1, 2, 0});
  f += square(square(x[1]) + square(x[2]) + square(x[3]) - 1);
  f += square(square(x[1]) + square(x[2]) + square(x[3] - 2) - 1);
  f += square(x[1] + x[2] + x[3] - 1) + square(x[1] + x[2] - x[3] + 1);
  f += square(pow(x[1], 3) + 3 * square(x[2]) + square(5 * x[3] - x[1] + 1) - 36);
}

void himmelbb(Objective& f) {
  const auto x = f.variables({-1.2_c, 1});
  f += square(x[1] * x[2] * (1 - x[1]) * (1 - x[2] - x[1] * pow(1 - x[1], 5)));
}

void himmelbg(Objective& f) {
  const auto x = f.variables({0.5_c, 0.5_c});
  f += (2 * square(x[1]) + 3 * square(x[2])) * exp(-x[1] - x[2]);
}

void himmelbh(Objective& f) {
  const auto x = f.variables({0, 2});
  f += pow(x[1], 3) + square(x[2]) - 3 * x[1] - 2 * x[2] + 2;
}

void maratosb(Objective& f) {
  const auto x = f.variables({1.1_c, 0.1_c});
  f += x[1] + 1e6_c * square(square(x[1]) + square(x[2]) - 1);
}

void mexhat(Objective& f) {
  const auto x = f.variables({0.86_c, 0.72_c});
  const Expr valley = 10000 * square(x[2] - square(x[1])) + square(x[1] - 1);
  f += -2 * square(x[1] - 1) + 1e5_c * square(valley - 0.02_c);
}

void s308(Objective& f) {
  const auto x = f.variables({3, 0.1_c});
  f += square(square(x[1]) + x[1] * x[2] + square(x[2])) + square(sin(x[1])) + square(cos(x[2]));
}

// CUTEst divides by 0.3333333 in place of multiplying by 3.
void sisser(Objective& f) {
  const auto x = f.variables({1, 0.1_c});
  f += (pow(x[1], 4) + pow(x[2], 4)) / 0.3333333_c + 2 * square(x[1] * x[2]);
}

void ssi(Objective& f) {
  const auto x = f.variables({1, 1, 1});
  f += 0.5_c * square(square(x[1]) * x[3] - 4) + 0.5_c * square(square(x[2]) + x[3]);
}

void zangwil2(Objective& f) {
  const auto x = f.variables({3, 8});
  f +=
      (16 * square(x[1]) + 16 * square(x[2]) - 8 * x[1] * x[2] - 56 * x[1] - 256 * x[2] + 991) / 15;
}

}  // namespace

std::vector<Definition> small() {
  return {
      {"ALLINITU", allinitu, 4, kByGould},
      {"CLIFF", cliff, 2, buckley(206)},
      {"DENSCHNA", denschna, 2, "Dennis and Schnabel (1983), p. 206"},
      {"DENSCHNB", denschnb, 2, "Dennis and Schnabel (1983), p. 201"},
      {"DENSCHNC", denschnc, 2, "Dennis and Schnabel (1983), p. 98"},
      {"DENSCHND", denschnd, 3, "Dennis and Schnabel (1983), p. 83"},
      {"DENSCHNE", denschne, 3, "Dennis and Schnabel (1983), p. 107"},
      {"DENSCHNF", denschnf, 2, "Dennis and Schnabel (1983), p. 107"},
      {"DJTL", djtl, 2, "Hock and Schittkowski (1981), problem 19, with barriers"},
      {"ENGVAL2", engval2, 3, buckley(15)},
      {"HIMMELBB", himmelbb, 2, "Himmelblau (1972), problem 27"},
      {"HIMMELBG", himmelbg, 2, "Himmelblau (1972), problem 33"},
      {"HIMMELBH", himmelbh, 2, buckley(8)},
      {"MARATOSB", maratosb, 2, kByToint},
      {"MEXHAT", mexhat, 2, "Brown and Bartholomew-Biggs (1987)"},
      {"S308", s308, 2, "Schittkowski (1987), problem 308"},
      {"SISSER", sisser, 2, "Sisser (1981)"},
      {"SSI", ssi, 3, kByGould},
      {"ZANGWIL2", zangwil2, 2, buckley(7)},
  };
}

}  // namespace ppgtr::builtin
