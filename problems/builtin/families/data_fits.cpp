// Models fitted to short tables of data.

#include "problems/builtin/definition.hpp"
#include "problems/builtin/sources.hpp"
#include "problems/builtin/tables.hpp"

namespace ppgtr::builtin {
namespace {

/// The negative log-likelihood of a binary logit model of the choice between car and transit.
void akiva(Objective& f) {
  const auto x = f.variables({0, 0});
  const auto transit = column("akiva", "transit");
  const auto car = column("akiva", "car");
  const auto chose_car = column("akiva", "chose_car");
  for (int i = 1; i <= car.size(); ++i) {
    const Expr car_advantage = x[1] * (car[i] - transit[i]) + x[2];
    f += softplus((1 - 2 * chose_car[i]) * car_advantage);
  }
}

void expfit(Objective& f) {
  const auto x = f.variables({0, 0});
  for (int i = 1; i <= 10; ++i) {
    const Expr t = Expr(i) / 4;
    f += square(x[1] * exp(t * x[2]) - t);
  }
}

void growthls(Objective& f) {
  const auto u = f.variables({100, 0, 0});
  fit(f, "growth", [&](const Expr& n) { return u[1] * exp(log(n) * (u[2] + log(n) * u[3])); });
}

void hatfield(Objective& f, const std::string& table) {
  const auto x = f.variables({1, -1, 0});
  fit(f, table, [&](const Expr& t) { return x[1] * exp(t * x[2]) - exp(t * x[3]); });
}

void hatfldfl(Objective& f) {
  const auto x = f.variables({1.2_c, -1.2_c, 0.98_c});
  const Sequence y{0.032_c, 0.056_c, 0.099_c};
  for (int i = 1; i <= 3; ++i) f += square(x[1] + x[2] * pow(x[3], i) - y[i]);
}

/// The real and imaginary parts of (a + ic) (t + iv)^k for k = 0 to 3: a dipole and its place.
Sequence dipole_moments(const Expr& a, const Expr& c, const Expr& t, const Expr& v) {
  const Expr difference = square(t) - square(v);
  const Expr t_cubic = t * (square(t) - 3 * square(v));
  const Expr v_cubic = v * (square(v) - 3 * square(t));
  return {a,
          c,
          a * t - c * v,
          a * v + c * t,
          a * difference - 2 * c * t * v,
          c * difference + 2 * a * t * v,
          a * t_cubic + c * v_cubic,
          c * t_cubic - a * v_cubic};
}

void heart8ls(Objective& f) {
  const auto x = f.variables({0, 1, 0, 1, 1, 1, 1, 1});
  const Sequence measured{-0.69_c, -0.044_c, -1.57_c, -1.31_c, -2.65_c, 2, -12.6_c, 9.48_c};
  const auto first = dipole_moments(x[1], x[3], x[5], x[7]);
  const auto second = dipole_moments(x[2], x[4], x[6], x[8]);
  for (int i = 1; i <= 8; ++i) f += square(first[i] + second[i] - measured[i]);
}

// The two linear equations of HEART8LS eliminate two variables.
void heart6ls(Objective& f) {
  const auto x = f.variables({0, 0, 1, 1, 1, 1});
  const Sequence measured{-0.816_c, -0.017_c, -1.826_c,  -0.754_c,
                          -4.839_c, -3.259_c, -14.023_c, 15.467_c};
  const auto first = dipole_moments(x[1], x[2], x[3], x[5]);
  const auto second = dipole_moments(measured[1] - x[1], measured[2] - x[2], x[4], x[6]);
  for (int i = 3; i <= 8; ++i) f += square(first[i] + second[i] - measured[i]);
}

void himmelbf(Objective& f) {
  const auto x = f.variables({2.7_c, 90, 1500, 10});
  const auto a = column("himmelbf", "a");
  const auto b = column("himmelbf", "b");
  for (int i = 1; i <= a.size(); ++i) {
    const Expr top = square(x[1]) + a[i] * square(x[2]) + square(a[i]) * square(x[3]);
    f += 10000 * square(top / (b[i] * (1 + a[i] * square(x[4]))) - 1);
  }
}

/// The circle with centre (c1, c2) and radius c3 that is nearest to a set of points.
void circle_fit(Objective& f, const std::string& table, const Sequence& start) {
  const auto c = f.variables(start);
  const auto x = column(table, "x");
  const auto y = column(table, "y");
  for (int i = 1; i <= x.size(); ++i) {
    f += square(sqrt(square(c[1] - x[i]) + square(c[2] - y[i])) - c[3]);
  }
}

void lsc1ls(Objective& f) {
  circle_fit(f, "lsc1", {105, 96, 230});
}

void lsc2ls(Objective& f) {
  circle_fit(f, "lsc2", {98, 36, 270});
}

/// An even polynomial with so many terms, fitted to one of Palmer's data sets.
template <int kDataSet, int kTerms>
void palmer(Objective& f) {
  const auto a = f.variables(kTerms, 1);
  fit(f, "palmer" + std::to_string(kDataSet), [&](const Expr& x) {
    return sum(1, kTerms, [&](int k) { return a[k] * pow(x, 2 * k - 2); });
  });
}

// The same in the even Chebyshev polynomials of the interval that the data span.
void palmer5c(Objective& f) {
  const auto a = f.variables(6, 1);
  fit(f, "palmer5", [&](const Expr& x) {
    const Expr t = x / 1.570796_c;
    std::vector<Expr> chebyshev{1, t};
    for (int k = 2; k <= 10; ++k) chebyshev.push_back(2 * t * chebyshev[k - 1] - chebyshev[k - 2]);
    return sum(1, 6, [&](int k) { return a[k] * chebyshev[2 * k - 2]; });
  });
}

void vibrbeam(Objective& f) {
  const auto magnitude = f.variables({-3.5_c, 1, 0, 0});
  const auto phase = f.variables({1.7_c, 0, 0, 0});
  const auto position = column("vibrbeam", "position");
  const auto angle = column("vibrbeam", "angle");
  const auto velocity = column("vibrbeam", "velocity");
  for (int i = 1; i <= position.size(); ++i) {
    const auto cubic = [&](const Sequence& c) {
      return sum(1, 4, [&](int k) { return c[k] * pow(position[i], k - 1); });
    };
    f += square(cubic(magnitude) * cos(cubic(phase) - angle[i]) - velocity[i]);
  }
}

void yfitu(Objective& f) {
  const auto x = f.variables({0.6_c, -0.6_c, 20});
  const auto y = column("yfit", "y");
  for (int i = 0; i <= 16; ++i) {
    const Expr t = Expr(i) / 16;
    f += square(x[3] * tan((1 - t) * x[1] + t * x[2]) - y[i + 1]);
  }
}

constexpr const char* kByPalmer = "M. Palmer, for CUTEst";
constexpr const char* kOptimaManual = "OPTIMA user manual (1989)";

}  // namespace

std::vector<Definition> data_fits() {
  return {
      {"AKIVA", akiva, 2, "Ben-Akiva and Lerman (1985)"},
      {"EXPFIT", expfit, 2, "Conn, Gould and Toint (1992)"},
      {"GROWTHLS", growthls, 3, kByGould},
      {"HATFLDD", [](Objective& f) { hatfield(f, "hatfldd"); }, 3, kOptimaManual},
      {"HATFLDE", [](Objective& f) { hatfield(f, "hatflde"); }, 3, kOptimaManual},
      {"HATFLDFL", hatfldfl, 3, kOptimaManual},
      {"HEART6LS", heart6ls, 6, "Dennis, Gay and Vu (1983)"},
      {"HEART8LS", heart8ls, 8, "Dennis, Gay and Vu (1983)"},
      {"HIMMELBF", himmelbf, 4, "Himmelblau (1972), problem 32"},
      {"LSC1LS", lsc1ls, 3, "SciPy Cookbook, least-squares circle"},
      {"LSC2LS", lsc2ls, 3, "SciPy Cookbook, least-squares circle"},
      {"PALMER1C", palmer<1, 8>, 8, kByPalmer},
      {"PALMER1D", palmer<1, 7>, 7, kByPalmer},
      {"PALMER2C", palmer<2, 8>, 8, kByPalmer},
      {"PALMER3C", palmer<3, 8>, 8, kByPalmer},
      {"PALMER4C", palmer<4, 8>, 8, kByPalmer},
      {"PALMER5C", palmer5c, 6, kByPalmer},
      {"PALMER5D", palmer<5, 4>, 4, kByPalmer},
      {"PALMER6C", palmer<6, 8>, 8, kByPalmer},
      {"PALMER7C", palmer<7, 8>, 8, kByPalmer},
      {"PALMER8C", palmer<8, 8>, 8, kByPalmer},
      {"VIBRBEAM", vibrbeam, 8, "L. Watson's course (1993), for CUTEst"},
      {"YFITU", yfitu, 3, "L. Watson's course (1993), for CUTEst"},
  };
}

}  // namespace ppgtr::builtin
