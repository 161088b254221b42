// Each part of the format, on files small enough to work out by hand.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <vector>

#include <ppgtr/multiprecision.hpp>

#include "problems/graph/evaluator.hpp"
#include "problems/tests/sif/cards.hpp"

namespace ppgtr::sif {
namespace {

using testing::ElementsAre;

constexpr double kInf = HUGE_VAL;

double value_at(const Problem& problem, std::vector<double> x) {
  return Evaluator<double>(problem).value(Vector<double>::Map(x.data(), std::ssize(x)));
}

std::vector<double> as_doubles(const std::vector<Expr>& constants) {
  std::vector<double> values;
  values.reserve(constants.size());
  for (const Expr& constant : constants) values.push_back(constant.to_double());
  return values;
}

/// The real parameter R after these cards.
Expr parameter_after(const std::string& cards) {
  return problem_from("\n" + cards + "\nVARIABLES\n|X\nGROUPS\nN|G\nSTART POINT\nZ|S|X||R\nENDATA")
      .start()[0];
}

TEST(SifFormat, ParametersFollowFortran) {
  const std::pair<const char*, double> cases[] = {
      {"IE|A||-7\nIE|B||2\nI/|I|A||B\nRI|R|I", -3},
      {"IE|A||2\nIS|I|A|10\nID|J|I|20\nRI|R|J", 2},
      {"RE|A||-2.9\nIR|I|A\nRI|R|I", -2},
      {"RE|A||4.0\nRS|B|A|1.0\nRD|R|B|6D0", -2},
      {"RF|A|SQRT|16.0\nR(|R|SQRT||A", 2},
      {"IE|I||3\nRE|A3,3||5.0\nAM|B(I)|A(I,,I)|2.0\nR=|R|B3", 10},
      {"RE|R||- 1.5+2", -150},
      {"RE|A||3.0\nRA|R|A", 3},
      {"RE|R||0.12345678919", 0.1234567891},
      {"IE|1||1\nIE|9||9\nIE|-4||-4\nRE|R||0\nDO|I|9||1\nDI|I|-4\nRI|T|I\nR+|R|R||T\nOD|I", 15},
      {"IE|1||1\nIE|3||3\nRE|R||0\nDO|I|1||3\nDO|J|I||3\nRA|R|R|1\nND|", 6},
      {"IE|1||1\nIE|0||0\nRE|R||7\nDO|I|1||0\nRE|R||8\nND|", 7},
  };
  for (const auto& [cards, value] : cases) {
    EXPECT_DOUBLE_EQ(parameter_after(cards).to_double(), value) << cards;
  }
}

TEST(SifFormat, RealParametersKeepFiftyDigits) {
  const Expr value = parameter_after("RE|A||0.3\nRD|B|A|1.0\nR(|R|SQRT||B");
  EXPECT_LT(abs(constant_value<Digits50>(value) - sqrt(Digits50(10) / 3)), 1e-48);
}

TEST(SifFormat, GroupsHaveScalesConstantsTypesAndQuadraticTerms) {
  const Problem problem = problem_from(R"(
    VARIABLES
    |X
    |Y|'SCALE'|100.0
    GROUPS
    N|A|X|2.0|Y|1.0
    N|A|'SCALE'|4.0
    N|B|X|1.0
    DN|C|A|1.0|B|-3.0
    CONSTANTS
    |K|'DEFAULT'|1.0
    |K|A|3.0
    |OTHER|A|99.0
    QUADRATIC
    |X|X|6.0|Y|0.5
    GROUP TYPE
    GV|POWER|T
    GP|POWER|P
    GROUP USES
    T|A|POWER
    P|A|P|3.0
    ENDATA
    GROUPS
    INDIVIDUALS
    T|POWER
    F|||T**P
    ENDATA)");
  const double x = 2;
  const double y = 5;
  EXPECT_DOUBLE_EQ(value_at(problem, {x, y}),
                   std::pow(2 * x + y - 3, 3) / 4 + (x - 1) + (y - x - 1) + 3 * x * x + x * y / 2);
}

TEST(SifFormat, BoundsHaveTheDefaultsAndRulesOfMps) {
  const std::string file = R"(
    GROUPS
    N|OBJ
    COLUMNS
    |A|OBJ|2.0
    |B
    |C
    |D
    |E
    BOUNDS
    MI|ONE|B
    UP|ONE|C|0.0
    FX|ONE|D|3.0
    LO|ONE|E|-1.0D+20
    FR|TWO|'DEFAULT'
    ENDATA)";
  const Problem problem = problem_from(file);
  EXPECT_THAT(as_doubles(problem.lower()), ElementsAre(0, -kInf, -kInf, 3, -kInf));
  EXPECT_THAT(as_doubles(problem.upper()), ElementsAre(kInf, 0, 0, 3, kInf));
  EXPECT_EQ(value_at(problem, {4, 0, 0, 0, 0}), 8);
  EXPECT_FALSE(problem_from(file, {{"bounds", "TWO"}}).has_bounds());
}

TEST(SifFormat, ElementsHaveGlobalsConditionalsAndContinuations) {
  const Problem problem = problem_from(one_element(R"(
    TEMPORARIES
    R|HALF
    R|W
    I|K
    L|POS
    GLOBALS
    A|HALF||1.0 / 2
    INDIVIDUALS
    T|E
    A|K||7.9
    A|POS||u .GT. 0.0
    I|POS|W|LOG( U )
    E|POS|W|K / 2
    F|||W + HA
    F+|||LF * V)"));
  EXPECT_DOUBLE_EQ(value_at(problem, {2, 6}), std::log(2) + 3);
  EXPECT_DOUBLE_EQ(value_at(problem, {-2, 6}), 3 + 3);
}

TEST(SifFormat, ASmoothElementWrittenWithAbsHasItsHessianAtZero) {
  Evaluator<double> f(problem_from(one_element("\nINDIVIDUALS\nT|E\nF|||ABS(U)*LOG(1+ABS(U))")));
  Matrix<double> hessian;
  f.hessian(f.start(), hessian);
  EXPECT_EQ(hessian(0, 0), 2);
}

TEST(SifFormat, FreeFormatAndInternalVariables) {
  const Problem problem = parse_problem(
      "NAME FREE\nFREE FORMAT\nGROUPS;N OBJ $ a remark\nVARIABLES;_X OBJ 1.0\n"
      "ELEMENT TYPE;EV SQ A_B;IV SQ D\n"
      "ELEMENT USES;T 'DEFAULT' SQ;V E A_X;V E B_NEW\nGROUP USES;E OBJ E 10.0\nENDATA\n"
      "ELEMENTS\nFREE FORMAT\nINDIVIDUALS;T SQ;R D A 1.0 B -2.0;F__D*D\nENDATA\n",
      "t.SIF");
  EXPECT_EQ(value_at(problem, {1, 2}), 1 + 10 * 9);
}

TEST(SifFormat, ParametersCanBeListedAndSet) {
  const char* file = PPGTR_SOURCE_DIR "/docs/examples/CHAIN.SIF";
  const std::vector<Parameter> parameters = list_parameters(file);
  ASSERT_EQ(parameters.size(), 3);
  EXPECT_EQ(parameters[0].value, "5");
  EXPECT_THAT(parameters[0].alternatives, ElementsAre("10000"));
  EXPECT_EQ(parameters[1].remark, "depth of the potential");
  EXPECT_THAT(parameters[2].alternatives, ElementsAre("BENT"));

  const Problem problem = read_problem(file, {{"n", "2"}, {"DEPTH", "0"}, {"start", "BENT"}});
  EXPECT_THAT(as_doubles(problem.start()), ElementsAre(0, 1));
  EXPECT_EQ(value_at(problem, {0, 2}), 2 + 4);
}

}  // namespace
}  // namespace ppgtr::sif
