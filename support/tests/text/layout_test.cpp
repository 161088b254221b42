#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "support/tests/refusal.hpp"
#include "support/text/csv.hpp"
#include "support/text/csv_records.hpp"
#include "support/text/strings.hpp"

namespace ppgtr {
namespace {

using testing::HasSubstr;
using Names = std::vector<std::string>;

constexpr const char* kPoints = "1 3;2 5;3 7.5;";

/// The numbers of the wanted columns, and then the notices. " / " separates the file's lines.
std::string reading(std::string lines, const Names& given = {}, const Names& wanted = {"t", "y"}) {
  text::replace_all(lines, " / ", "\n");
  const CsvTable table(lines, "f", wanted, 0, given);
  std::string result;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (const std::string& name : wanted) result += table.number(row, table.column(name)) + " ";
    result.back() = ';';
  }
  for (const std::string& notice : table.notices()) result += " " + notice;
  return result;
}

std::string layout_refusal(const std::string& lines, const Names& given = {}) {
  return refusal([&] { reading(lines, given); });
}

TEST(CsvLayout, ReadsBlanksBetweenCells) {
  for (const char* lines : {
           "t y / 1 3 / 2 5 / 3 7.5",
           "  t     y  /   1     3 /   2     5  /   3   7.5 / ",
           "t y / 1 3 / 2 5 / 3 7,5",
           "t\ty / 1 3 / 2\t5 / 3 \t 7.5",
           "t\t\ty / 1\t3 / 2\t\t5 / 3\t7.5",
           "How y falls with t, in 3 runs / y t / 3 1 / 5 2 / 7.5 3",
           "t and y / name t y / \"a b\" 1 3 / c 2 5 / d 3 7.5",
           "site name  t  y / Old Town  1  3 / Bay  2  5 / Hill  3  7.5",
           "Data:  t  y / 1 3 / 2 5 / 3 7.5",
           "t    y / ---  --- / 1 3 / 2 5 / 3 7.5",
           "| t | y | / |---|--:| / | 1 | 3 | / | 2 | 5 | / | 3 | 7.5 |",
       }) {
    EXPECT_EQ(reading(lines), kPoints) << lines;
  }
  EXPECT_EQ(reading("time (s)   y / 1 3 / 2 5 / 3 7.5", {}, {"time (s)", "y"}), kPoints);
  EXPECT_THAT(layout_refusal("A title / t y / s m / 1 3"), HasSubstr("if this row holds units"));
}

TEST(CsvLayout, ReadsHeadersAsNumPyWritesThem) {
  for (const char* lines : {
           "# t y / 1 3 / 2 5 / 3 7.5",
           "#t y / 1 3 / 2 5 / 3 7.5",
           "% t y / 1 3 / 2 5 / 3 7.5",
           "#t,y / 1,3 / 2,5 / 3,7.5",
           "# t,y / 1 3 / 2 5 / 3 7.5",
           "# t y / 1,3 / 2,5 / 3,7.5",
           "# y t / # t y / # in seconds / 1 3 / 2 5 / 3 7.5",
           "# y, t, and no more / t,y / 1,3 / 2,5 / 3,7.5",
           "# y, t / t y / 1 3 / 2 5 / 3 7.5",
       }) {
    EXPECT_EQ(reading(lines), kPoints) << lines;
  }
}

TEST(CsvLayout, PassesOverTheRowLabelsOfRAndPandas) {
  for (const char* separator : {" ", "\t", ",", ";"}) {
    std::string lines = R"("t"_"y" / "1"_1_3 / "5"_2_5 / "b c"_3_7.5)";
    text::replace_all(lines, "_", separator);
    EXPECT_EQ(reading(lines), kPoints) << lines;
  }
  for (const char* lines :
       {"t y / 1 1 3 / 2 2 5 / 3 3 7.5", "   t  y / 0  1  3 / 1  2  5 / 2  3  7.5",
        "t\ty / a\t1\t3 / b\t2\t5 / c\t3\t7.5"}) {
    EXPECT_THAT(reading(lines),
                HasSubstr(kPoints + std::string(" f:1: the rows have one cell more")));
  }
  EXPECT_THAT(layout_refusal("t y / 4 1 3 / 9 2 5"), HasSubstr("f:2: expected 2 cells"));
  EXPECT_THAT(layout_refusal("t,y / 1,3,5 / 2,5,5"), HasSubstr("f:2: expected 2 cells"));
}

TEST(CsvLayout, SkipsCommentLines) {
  for (const char* comment : {"# a note", "  #a, b", "#9,9", "# 9 9", "#9 9", "# 9", "% so",
                              "// so", "#", "#######", "# a, \"b", "# t,y"}) {
    for (const char* separator : {",", " "}) {
      std::string lines = "t_y / @ / 1_3 / @ / 2_5 / 3_7.5 / @";
      text::replace_all(lines, "_", separator);
      text::replace_all(lines, "@", comment);
      EXPECT_EQ(reading(lines), kPoints) << lines;
    }
  }
  EXPECT_EQ(reading("t y / 1 3 # one / 2 5 / 3 7.5 # a, b"), kPoints);
  EXPECT_EQ(reading("t,y / 1,3 # one / 2,5 / 3,7.5 # a, b"), kPoints);
}

TEST(CsvLayout, NeverTakesDataForAComment) {
  EXPECT_EQ(reading("id,t,y / #1,1,3 / #2,2,5 / #3,3,7.5"), kPoints);
  EXPECT_THAT(reading("id,t,y / a,1,3 / #b,2,5 / c,3,7.5"),
              HasSubstr(kPoints + std::string(" f:3: this line starts like a comment")));
  for (const std::string cell : {"#N/A", "#DIV/0!", "#####"}) {
    EXPECT_THAT(layout_refusal("t,y / 1,3 / " + cell + ",5"), HasSubstr("f:3: column 't'"));
  }
}

TEST(CsvLayout, TakesTheNamesOfColumnsFromTheCaller) {
  for (const char* lines : {
           "1,3 / 2,5 / 3,7.5",
           "1;3 / 2;5 / 3;7,5",
           "1\t3 / 2 5 / 3 7.5",
           "# numbers / 1 3 / 2 5 / 3 7.5",
           "Sum of squares  0.5 / Runs  3 / Rows  3 / Data:  a  b / 1  3 / 2  5 / 3  7.5",
           "Rows: 3 / 1 3 / 2 5 / 3 7.5",
           "time,signal / 1,3 / 2,5 / 3,7.5",
           "A study, 1978 / 3 Observations / Easy / b1 = 5 2 / Data: a b / 1 3 / 2 5 / 3 7.5",
       }) {
    EXPECT_EQ(reading(lines, {"t", "y"}), kPoints) << lines;
  }
  EXPECT_EQ(reading("a,1,3,0 / b,2,5,0 / c,3,7.5,0", {"", "t", "y", ""}), kPoints);
  EXPECT_EQ(reading("name,y / a,1 / b,2", {"", "y"}, {"y"}), "1;2;");
  EXPECT_THAT(reading("y,t / 1,3", {"t", "y"}), HasSubstr("f:1: the file calls column 1 'y'"));
  EXPECT_THAT(reading("2 / 1 3 / 2 5", {"t", "y"}), HasSubstr("f:1: these numbers were left out"));
  EXPECT_THAT(layout_refusal("1,NA / 2,5 / 3,7", {"t", "y"}), HasSubstr("f:1: column 'y'"));
  EXPECT_THAT(layout_refusal("1,3 / 2 / 3,7", {"t", "y"}), HasSubstr("f:2: expected 2 cells"));
  EXPECT_THAT(layout_refusal("1,3,4 / 2,5,6", {"t", "y"}), HasSubstr("names, but found 3"));
  EXPECT_THAT(layout_refusal("1,3", {"a", "y"}), HasSubstr("--columns gives 'a', 'y'"));
  for (const char* lines : {"1,3 / 2,5", "1 3 / 2 5", "Some words / 1 3 / 2 5"}) {
    EXPECT_THAT(layout_refusal(lines), HasSubstr("--columns t,y"));
  }
}

TEST(CsvLayout, SaysWhenNumbersCouldBeReadInAnotherWay) {
  EXPECT_THAT(reading("1,2 / 2,5 / 3,7.5", {}, {"1", "2"}),
              HasSubstr("2 5;3 7.5; f:1: these numbers were taken for the names"));
  EXPECT_THAT(reading("1,3 / t,y / 2,5"), HasSubstr("2 5; f:1: these numbers were left out"));
  EXPECT_THAT(reading("y / 1 120 / 2 135 / 3 150", {}, {"y"}),
              HasSubstr("1120;2135;3150; f:2: '1 120' was read as one number"));
  EXPECT_THAT(reading("y / 0,12 / 1,13", {}, {"y"}), HasSubstr("was read as one number"));
  EXPECT_EQ(reading("y / 1 120 / 2 135", {"row", "y"}, {"y"}), "120;135;");
  EXPECT_THAT(reading("y / 1 120 / 2 35", {}, {"y"}), HasSubstr("120;35; f:1: the rows have one"));
  EXPECT_EQ(reading("All about y / y / 980 / 1 120", {}, {"y"}), "980;1120;");
}

TEST(CsvLayout, RefusesSparseFormatsByName) {
  for (const Names& given : {Names{}, Names{"y", "t", "u"}}) {
    const std::string message = layout_refusal("+1 1:0.5 3:1 / -1 2:1", given);
    EXPECT_THAT(message, HasSubstr("LIBSVM"));
    EXPECT_THAT(message, HasSubstr("load_svmlight_file"));
  }
  EXPECT_THAT(layout_refusal("%%MatrixMarket matrix / 2 2 1 / 1 1 5"), HasSubstr("Matrix Market"));
}

TEST(CsvLayout, RefusesARowWithoutEnd) {
  const std::string commas(text::kMaxCellsInRow + 1, ',');
  EXPECT_THAT(layout_refusal("t,y / 1,3 / 2,5" + commas), HasSubstr("f:3: more than the limit"));
  EXPECT_THAT(layout_refusal(commas), HasSubstr("f:1: more than the limit"));
}

}  // namespace
}  // namespace ppgtr
