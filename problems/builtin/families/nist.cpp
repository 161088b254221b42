// Nonlinear regressions of NIST's Statistical Reference Datasets, from NIST's first start point.

#include "problems/builtin/definition.hpp"
#include "problems/builtin/tables.hpp"

namespace ppgtr::builtin {
namespace {

void bennett5ls(Objective& f) {
  const auto b = f.variables({-2000, 50, 0.8_c});
  fit(f, "bennett5", [&](const Expr& x) { return b[1] / pow(b[2] + x, 1 / b[3]); });
}

void boxbodls(Objective& f) {
  const auto b = f.variables({1, 1});
  fit(f, "boxbod", [&](const Expr& x) { return b[1] * (1 - exp(-x * b[2])); });
}

void chwirut(Objective& f, const std::string& table) {
  const auto b = f.variables({0.1_c, 0.01_c, 0.02_c});
  fit(f, table, [&](const Expr& x) { return exp(-x * b[1]) / (b[2] + b[3] * x); });
}

void eckerle4ls(Objective& f) {
  const auto b = f.variables({1, 10, 500});
  fit(f, "eckerle4",
      [&](const Expr& x) { return b[1] / b[2] * exp(-0.5_c * square((x - b[3]) / b[2])); });
}

void ensols(Objective& f) {
  const auto b = f.variables({11, 3, 0.5_c, 40, -0.7_c, -1.3_c, 25, -0.3_c, 1.4_c});
  fit(f, "enso", [&](const Expr& month) {
    const auto cycle = [&](const Expr& period, const Expr& cosine, const Expr& sine) {
      const Expr angle = 2 * Expr::pi() * month / period;
      return cosine * cos(angle) + sine * sin(angle);
    };
    return b[1] + cycle(12, b[2], b[3]) + cycle(b[4], b[5], b[6]) + cycle(b[7], b[8], b[9]);
  });
}

void cubic_over_cubic(Objective& f, const std::string& table, const Sequence& start) {
  const auto b = f.variables(start);
  fit(f, table, [&](const Expr& x) {
    return (b[1] + b[2] * x + b[3] * square(x) + b[4] * pow(x, 3)) /
           (1 + b[5] * x + b[6] * square(x) + b[7] * pow(x, 3));
  });
}

void hahn1ls(Objective& f) {
  cubic_over_cubic(f, "hahn1", {10, -1, 0.05_c, -1e-5_c, -0.05_c, 0.001_c, -1e-6_c});
}

void thurberls(Objective& f) {
  cubic_over_cubic(f, "thurber", {1000, 1000, 400, 40, 0.7_c, 0.3_c, 0.03_c});
}

void kirby2ls(Objective& f) {
  const auto b = f.variables({2, -0.1_c, 0.003_c, -0.001_c, 1e-5_c});
  fit(f, "kirby2", [&](const Expr& x) {
    return (b[1] + b[2] * x + b[3] * square(x)) / (1 + b[4] * x + b[5] * square(x));
  });
}

Sequence lanczos_start() {
  return {1.2_c, 0.3_c, 5.6_c, 5.5_c, 6.5_c, 7.6_c};
}

Expr three_decays(const Sequence& b, const Expr& x) {
  return b[1] * exp(-x * b[2]) + b[3] * exp(-x * b[4]) + b[5] * exp(-x * b[6]);
}

// CUTEst computes the data from the exact solution, in place of NIST's rounded table.
void lanczos1ls(Objective& f) {
  const auto b = f.variables(lanczos_start());
  const Sequence solution{0.0951_c, 1, 0.8607_c, 3, 1.5576_c, 5};
  for (int i = 0; i < 24; ++i) {
    const Expr x = Expr(i) / 20;
    f += square(three_decays(b, x) - three_decays(solution, x));
  }
}

void lanczos(Objective& f, const std::string& table) {
  const auto b = f.variables(lanczos_start());
  fit(f, table, [&](const Expr& x) { return three_decays(b, x); });
}

void misra1bls(Objective& f) {
  const auto b = f.variables({500, 1e-4_c});
  fit(f, "misra1", [&](const Expr& x) { return b[1] * (1 - 1 / square(1 + x / 2 * b[2])); });
}

void misra1dls(Objective& f) {
  const auto b = f.variables({500, 1e-4_c});
  fit(f, "misra1", [&](const Expr& x) { return b[1] * b[2] * x / (1 + b[2] * x); });
}

void rat42ls(Objective& f) {
  const auto b = f.variables({100, 1, 0.1_c});
  fit(f, "rat42", [&](const Expr& x) { return b[1] / (1 + exp(b[2] - b[3] * x)); });
}

// CUTEst has b4 - x where NIST has x - b4.
void roszman1ls(Objective& f) {
  const auto b = f.variables({0.1_c, -1e-5_c, 1000, -100});
  fit(f, "roszman1",
      [&](const Expr& x) { return b[1] - b[2] * x - atan(b[3] / (b[4] - x)) / Expr::pi(); });
}

}  // namespace

std::vector<Definition> nist() {
  return {
      {"BENNETT5LS", bennett5ls, 3, "NIST StRD, Bennett5"},
      {"BOXBODLS", boxbodls, 2, "NIST StRD, BoxBOD"},
      {"CHWIRUT1LS", [](Objective& f) { chwirut(f, "chwirut1"); }, 3, "NIST StRD, Chwirut1"},
      {"CHWIRUT2LS", [](Objective& f) { chwirut(f, "chwirut2"); }, 3, "NIST StRD, Chwirut2"},
      {"ECKERLE4LS", eckerle4ls, 3, "NIST StRD, Eckerle4"},
      {"ENSOLS", ensols, 9, "NIST StRD, ENSO"},
      {"HAHN1LS", hahn1ls, 7, "NIST StRD, Hahn1"},
      {"KIRBY2LS", kirby2ls, 5, "NIST StRD, Kirby2"},
      {"LANCZOS1LS", lanczos1ls, 6, "NIST StRD, Lanczos1"},
      {"LANCZOS2LS", [](Objective& f) { lanczos(f, "lanczos2"); }, 6, "NIST StRD, Lanczos2"},
      {"LANCZOS3LS", [](Objective& f) { lanczos(f, "lanczos3"); }, 6, "NIST StRD, Lanczos3"},
      {"MISRA1BLS", misra1bls, 2, "NIST StRD, Misra1b"},
      {"MISRA1DLS", misra1dls, 2, "NIST StRD, Misra1d"},
      {"RAT42LS", rat42ls, 3, "NIST StRD, Rat42"},
      {"ROSZMAN1LS", roszman1ls, 4, "NIST StRD, Roszman1"},
      {"THURBERLS", thurberls, 7, "NIST StRD, Thurber"},
  };
}

}  // namespace ppgtr::builtin
