#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include <ppgtr/decimal.hpp>

#include "problems/graph/evaluator.hpp"
#include "problems/tests/sif/cards.hpp"
#include "support/tests/refusal.hpp"

namespace ppgtr::sif {
namespace {

/// f at (3, 2), and then the notices.
std::string outcome_of(const std::string& lines) {
  std::vector<std::string> notices;
  Evaluator<double> f(parse_problem(in_columns(lines), "t.SIF", {}, {}, &notices));
  return to_decimal(f.value(Vector<double>{{3.0, 2.0}})) + " " + listed(notices);
}

/// An element whose F card has `start` from column 25, and `more` from `column`.
std::string with_text_at(std::string start, std::size_t column, const std::string& more) {
  start.resize(column - 25, ' ');
  return one_element("\nINDIVIDUALS\nT|E\nF|||" + start + more);
}

TEST(SifCombinedGroups, TakeEntriesThatComeAfterTheirCard) {
  EXPECT_EQ(outcome_of(R"(
    GROUPS
    N|A
    N|B
    DN|C|A|2.0|B|3.0
    DN|D|C|10.0
    VARIABLES
    |X|A|1.0
    |Y|B|1.0
    ENDATA)"),
            "137 ");
  EXPECT_EQ(outcome_of(R"(
    VARIABLES
    |X
    |Y
    GROUPS
    N|A|X|1.0
    DN|C|A|2.0
    N|A|Y|1.0
    ENDATA)"),
            "15 ");
}

TEST(SifUnreadText, AnExpressionEndsAtColumn65) {
  using testing::StartsWith;
  EXPECT_EQ(outcome_of(with_text_at("U+1", 73, "00000120")), "4 ");
  EXPECT_EQ(outcome_of(with_text_at("U+1", 73, "ELF00120")), "4 ");
  EXPECT_EQ(outcome_of(with_text_at("U+1", 64, "+V")), "6 ");
  for (const std::size_t column : {66, 73, 90}) {
    EXPECT_THAT(outcome_of(with_text_at("U+1", column, "+V")),
                StartsWith("4 t.SIF:21: '+V' stands past column 65 and was left out"));
  }
  EXPECT_THAT(outcome_of(with_text_at("U*(1", 65, "+V)")),
              StartsWith("9 t.SIF:21: 'V)' stands past column 65; it was read"));
  EXPECT_THAT(refusal([] { outcome_of(with_text_at("U+", 64, "SIN(V)")); }),
              testing::HasSubstr("past column 65"));
}

TEST(SifUnreadText, NothingFollowsAScale) {
  using testing::StartsWith;
  EXPECT_THAT(outcome_of("\nVARIABLES\n|X\n|Y\nGROUPS\nN|A|'SCALE'|4.0|X|1.0\nN|A|Y|1.0\nENDATA"),
              StartsWith("0.5 t.SIF:6: 'X' follows 'SCALE' and was left out"));
  EXPECT_THAT(outcome_of("\nGROUPS\nN|A\nVARIABLES\n|X|'SCALE'|4.0|A|1.0\n|Y|A|1.0\nENDATA"),
              StartsWith("2 t.SIF:5: 'A' follows 'SCALE'"));
}

TEST(SifIntrinsics, HaveFortransValuesAndTypes) {
  const std::pair<const char*, const char*> cases[] = {
      {"NINT(0.49999999999999994D0)", "0"},
      {"ANINT(4503599627370497D0)", "4503599627370497"},
      {"NINT(-U/V)", "-2"},
      {"FLOOR(-U/V)", "-2"},
      {"CEILING(U/V)", "2"},
      {"FLOOR(U)/2", "1"},
      {"MODULO(-U,V)", "1"},
      {"MOD(1D17,U)", "1"},
      {"MOD(1D17,3D0)", "1"},
      {"MERGE(U,V,U.LT.V)", "2"},
      {"MERGE(7,1,U.GT.V)/2", "3"},
      {"HYPOT(U,V*V)", "5"},
      {"GAMMA(U+V)", "24"},
      {"NINT(1D3*LOG_GAMMA(U))", "693"},
      {"NINT(1D3*(DERF(V)-ERFC(V)))", "991"},
      {"NINT(1D3*(ASINH(U)+ACOSH(V)))", "3135"},
      {"NINT(1D3*(ATANH(1/V)+ATAN(U,V)))", "1532"},
      {"NINT(1D3*SIND(10*U)+ATAND(U/U))", "545"},
      {"AMAX0(3,1)/2+MAX1(U/V,1.)/2", "1.5"},
  };
  for (const auto& [expression, value] : cases) {
    EXPECT_EQ(outcome_of(with_text_at(expression, 65, "")), value + std::string(" ")) << expression;
  }
}

}  // namespace
}  // namespace ppgtr::sif
