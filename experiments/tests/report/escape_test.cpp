#include "support/text/escape.hpp"

#include "experiments/tests/report/fixtures.hpp"

namespace ppgtr {

TEST(Escape, CsvNeverStartsACellWithAFormula) {
  EXPECT_EQ(escape_csv("=1+1"), "'=1+1");
  EXPECT_EQ(escape_csv("@SUM(A1)"), "'@SUM(A1)");
  EXPECT_EQ(escape_csv("-1+1"), "'-1+1");
  EXPECT_EQ(escape_csv(" +A1"), "' +A1");
  EXPECT_EQ(escape_csv("=a,\"b\""), "\"'=a,\"\"b\"\"\"");
}

TEST(Escape, CsvLeavesNumbersAndWordsAlone) {
  for (const char* text : {"-1.5e-3", "+2", "-inf", "ppg-15", "", "'quoted'"}) {
    EXPECT_EQ(escape_csv(text), text);
  }
}

TEST(Escape, TheFormulaGuardCanBeUndone) {
  for (const char* text : {"=1+1", "'=1+1", "''@x", "'plain", "-3"}) {
    EXPECT_EQ(without_formula_guard(escape_csv(text)), text);
  }
}

TEST(Escape, LatexShowsTextAsTyped) {
  EXPECT_EQ(escape_latex("a_b 5% & #1 {x}"), R"(a\_b 5\% \& \#1 \{x\})");
  EXPECT_EQ(escape_latex("\\input <b>"), R"(\textbackslash{}input \textless{}b\textgreater{})");
  EXPECT_EQ(escape_latex("--x"), "-{}-x");
  EXPECT_EQ(escape_latex("τ ≤ 10⁻¹², Mₖ, é"), R"($\tau$ $\le$ 10$^{-12}$, M$_{k}$, é)");
  EXPECT_EQ(escape_latex("日\xff"), "{[}U+65E5{]}{[}U+FFFD{]}");
}

}  // namespace ppgtr
