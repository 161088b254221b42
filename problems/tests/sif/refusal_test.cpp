#include "support/tests/refusal.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <utility>

#include "problems/tests/sif/cards.hpp"

namespace ppgtr::sif {
namespace {

using testing::HasSubstr;

std::string refusal_of(const std::string& lines, const ParameterValues& values = {}) {
  return refusal([&] { problem_from(lines, values); });
}

TEST(SifRefusal, OfTheDataPartGivesTheLineAndWhatWasExpected) {
  const std::pair<std::string, const char*> cases[] = {
      {"GROUPS\nE|C|X|1.0", "t.SIF:5: group 'C' is an equality constraint"},
      {"GROUPS\nN|F\nXG|C", "t.SIF:6: group 'C' is an inequality constraint"},
      {"", "has no objective"},
      {"|Y|'INTEGER'", "t.SIF:4: integer variables"},
      {"GRUOPS", "did you mean 'GROUPS'?"},
      {"GROUPS\nN|F|XX|1.0", "t.SIF:5: unknown variable 'XX'; did you mean 'X'?"},
      {"GROUPS\nN|F|X|1,5", "expected a number in columns 25-36, found '1,5'"},
      {"GROUPS\nN|F|X|1.23456789012D3", "runs past column 36"},
      {"GROUPS\nN|F|X\t1.0", "found a tab"},
      {"GROUPS\nQ|F", "expected N, XN, ZN or DN in columns 2-3, found 'Q'"},
      {"GROUPS\nN|F|'SCALE'|0.0", "cannot be zero"},
      {"IE|N||2.5", "expected a whole number"},
      {"IE|N||0\nI/|M|N||N", "t.SIF:5: division by zero"},
      {"IE|N||100000\nI*|M|N||N", "overflows"},
      {"RF|R|LOG|-1.0", "is not finite"},
      {"IE|N||1\nDO|I|N||N", "t.SIF:5: expected OD or ND"},
      {"IE|N||0\nDO|I|N||N\nDI|I|N\nND|", "step of the loop is zero"},
      {"X|X(I)", "unknown integer parameter 'I'"},
      {"GROUPS\nN|F\nGROUP TYPE\nGV|L2|T\nGROUP USES\nT|F|L2", "definition of group type 'L2'"},
  };
  for (const auto& [cards, message] : cases) {
    EXPECT_THAT(refusal_of("\nVARIABLES\n|X\n" + cards + "\nENDATA"), HasSubstr(message));
  }
  EXPECT_THAT(refusal_of("\nVARIABLES\n|X"), HasSubstr("expected ENDATA"));
  EXPECT_THAT(refusal([] { parse_problem("a,b\n", "t"); }), HasSubstr("t:1: expected the NAME"));
}

TEST(SifRefusal, OfAFunctionGivesTheLineAndWhatWasExpected) {
  const std::pair<std::string, const char*> cases[] = {
      {"TEMPORARIES\nF|SOLVE", "t.SIF:20: the file calls the external Fortran routine 'SOLVE'"},
      {"INDIVIDUALS\nT|E\nF|||U +\nF+|||* V\nF+|||+ 1", "t.SIF:22: expected a number"},
      {"INDIVIDUALS\nT|E\nF|||SQRTT(U)", "did you mean 'sqrt'?"},
      {"INDIVIDUALS\nT|E\nF|||UU", "t.SIF:21: unknown name 'UU'; did you mean 'U'?"},
      {"INDIVIDUALS\nT|E\nA|W||U\nF|||W", "declared in TEMPORARIES"},
      {"TEMPORARIES\nR|W\nINDIVIDUALS\nT|E\nF|||W", "used before it is given a value"},
      {"INDIVIDUALS\nT|E\nF||-|U", "start in column 25"},
      {"INDIVIDUALS\nT|E\nG|U||1.0", "expected one F card"},
  };
  for (const auto& [cards, message] : cases) {
    EXPECT_THAT(refusal_of(one_element("\n" + cards)), HasSubstr(message));
  }
}

TEST(SifRefusal, OfAParameterListsTheValidOnes) {
  const std::string file = "\nIE|N/2||2||\nIM|N|N/2|2\nVARIABLES\n|X\nGROUPS\nN|F\nENDATA";
  EXPECT_EQ(refusal_of(file, {{"N", "50"}}),
            "t.SIF: the file computes 'N', so it cannot be set (expected N/2)");
  EXPECT_THAT(refusal_of(file, {{"N2", "5"}}), HasSubstr("did you mean 'N/2'?"));
  EXPECT_THAT(refusal_of(file, {{"N/2", "1.5"}}), HasSubstr("expected a whole number"));
}

TEST(SifRefusal, OfHugeLoopsComesBeforeTheyRun) {
  const std::string file = "\nIE|1||1\nIE|N||1\nDO|I|1||N\nDO|J|1||N\nND|\nENDATA";
  EXPECT_THAT(refusal_of(file, {{"N", "2147483647"}}), HasSubstr("t.SIF:4: more than the limit"));
  EXPECT_THAT(refusal_of(file, {{"N", "100000"}}), HasSubstr("t.SIF:5: more than the limit"));
}

TEST(SifRefusal, EachLimitIsEnforced) {
  const std::string file = in_columns(one_element("\nINDIVIDUALS\nT|E\nF|||U*V"));
  for (const Limits& limits : {Limits{.cards = 5}, Limits{.variables = 1}, Limits{.entries = 5},
                               Limits{.operations = 2}}) {
    EXPECT_THAT(refusal([&] { parse_problem(file, "t", {}, limits); }), HasSubstr("the limit of"));
  }
}

TEST(SifRefusal, OfHielowWithoutAllItsObservations) {
  EXPECT_THAT(refusal([] { parse_problem("NAME HIELOW\n      DATA CARACT(1,1) /2.5/\n", "t"); }),
              HasSubstr("expected 997 observations"));
}

}  // namespace
}  // namespace ppgtr::sif
