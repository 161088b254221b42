#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "support/tests/refusal.hpp"
#include "support/text/csv.hpp"
#include "support/text/decode.hpp"

namespace ppgtr {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<std::string> numbers_of(std::string_view content, char decimal_mark = 0) {
  const CsvTable table(content, "t.csv", {"y"}, decimal_mark);
  std::vector<std::string> numbers;
  numbers.reserve(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    numbers.push_back(table.number(row, table.column("y")));
  }
  return numbers;
}

std::string csv_refusal(std::string_view content) {
  return refusal([&] { numbers_of(content); });
}

TEST(Decoding, GivesTheSameTextForEachUnicodeFormAndLineEnd) {
  using std::string_view_literals::operator""sv;
  for (const std::string_view bytes :
       {"ab\né\n"sv,
        "\xEF\xBB\xBF"
        "ab\r\né\r\n"sv,
        "ab\ré\r"sv, "ab\r\r\né\n\x1A"sv,
        "\xFF\xFE"
        "a\0b\0\r\0\n\0\xE9\0\n\0"sv,
        "\xFE\xFF\0a\0b\0\n\0\xE9\0\n"sv, "a\0b\0\n\0\xE9\0\n\0"sv}) {
    EXPECT_EQ(decode_text(bytes, "t"), "ab\né\n");
  }
}

TEST(Decoding, NeverGuessesACodePage) {
  const std::string bytes = "a\r\n\xE9";
  EXPECT_THAT(refusal([&] { decode_text(bytes, "t"); }), HasSubstr("t:2: the text is not UTF-8"));
  EXPECT_EQ(decode_text(bytes, "t", {"cp1251"}), "a\nй");
  EXPECT_EQ(decode_text(bytes, "t", {"", true}), "a\né");
  EXPECT_THAT(refusal([&] { decode_text(bytes, "t", {"runes"}); }), HasSubstr("unknown encoding"));
}

TEST(Decoding, NamesWhatIsNotText) {
  EXPECT_THAT(refusal([] { decode_text("PK\x03\x04", "t"); }), HasSubstr("workbook"));
  EXPECT_THAT(refusal([] {
                decode_text(
                    "\xFF\xFE"
                    "a",
                    "t");
              }),
              HasSubstr("not valid UTF-16"));
  EXPECT_THAT(refusal([] { read_text(PPGTR_SOURCE_DIR); }), HasSubstr("Is a directory"));
}

TEST(Csv, ReadsTheSameNumbersHoweverTheTableWasSaved) {
  for (const char* content : {
           "x,y\n1,-2.5\n2,1234.5\n",
           "x;y\n1;-2,5\n2;1234,5",
           "x\ty\n1\t-2.5\n\n2\t1234.5\n\t\n",
           "\"x\",\"Y \"\n\"1\", \"-2.5\"\n2,\"1,234.5\"\n",
           "sep=;\nReport, 2024;\n;\nx;y;\n1;(2,5);\n2;1.234,5;\n",
           "y\nx,y\n1,\u22122.5\n2,1234.5\n",
           "y\n-2,5\n1\u00A0234,5\n",
           "# x,y\n5\" pipe,2.5-\n\"a,\nb\",1234.5\n",
           ",y\n0,-2.5\n1,1234.5\n",
       }) {
    EXPECT_THAT(numbers_of(content), ElementsAre("-2.5", "1234.5")) << content;
  }
}

TEST(Csv, TakesTheDecimalMarkOnlyFromEvidence) {
  EXPECT_THAT(numbers_of("x,y\n1,1.234\n"), ElementsAre("1.234"));
  EXPECT_THAT(numbers_of("x;y\n0,5;1,234\n"), ElementsAre("1.234"));
  EXPECT_THAT(numbers_of("x;y\n1.000,5;1.234\n"), ElementsAre("1234"));
  EXPECT_THAT(numbers_of("x;y\n1;1.234\n", ','), ElementsAre("1234"));
  for (const char* content : {"x;y\n1;1.234\n", "x;y\n1;1,234\n", "x,y\n0.5,\"1,234\"\n"}) {
    EXPECT_THAT(csv_refusal(content), HasSubstr("is ambiguous")) << content;
  }
}

TEST(Csv, RefusalsGiveTheLineAndTheCause) {
  EXPECT_THAT(csv_refusal(" \n"), HasSubstr("the file is empty"));
  EXPECT_THAT(csv_refusal("1,2\n3,4\n"), HasSubstr("needs a header row"));
  EXPECT_THAT(csv_refusal("time,yy\n"), HasSubstr("did you mean 'yy'?"));
  EXPECT_THAT(csv_refusal("y,y\n1,2\n"), HasSubstr("both named 'y'"));
  EXPECT_THAT(csv_refusal("x,y\n1,2,5\n"), HasSubstr("t.csv:2: expected 2 cells"));
  EXPECT_THAT(csv_refusal("x,y\n1,2\n3\n"), HasSubstr("t.csv:3: expected 2 cells"));
  EXPECT_THAT(csv_refusal("y,x\n1,\"a\n2,b\n"), HasSubstr("t.csv:2: a quote opens"));
  EXPECT_THAT(csv_refusal("x,y\n\"a\nb\",1\nc,NaN\n"),
              HasSubstr("t.csv:4: column 'y': expected a number, found 'NaN'"));
  EXPECT_THAT(csv_refusal("x,y\n1,\n"), HasSubstr("an empty cell"));
}

}  // namespace
}  // namespace ppgtr
