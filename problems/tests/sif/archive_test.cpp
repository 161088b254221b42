// CUTEst's own files against CUTEst's own values.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>
#include <string>

#include <ppgtr/decimal.hpp>

#include "problems/sif/derivative_check.hpp"
#include "problems/sif/reader.hpp"
#include "problems/tests/oracle.hpp"
#include "support/text/decode.hpp"
#include "support/text/strings.hpp"

namespace ppgtr::sif {
namespace {

/// The file with the real literals of its A cards rounded to single precision, as a Fortran
/// compiler rounds one that has no D exponent.
std::string with_single_precision_literals(std::string_view content) {
  std::string result;
  while (!content.empty()) {
    std::string_view line = text::take_until(content, '\n');
    if (line.starts_with(" A ")) {
      result += line.substr(0, 24);
      for (line.remove_prefix(24); !line.empty();) {
        const std::string_view word = text::take_until(line, ' ');
        const bool single = is_decimal(word) && word.find_first_of("dD") == std::string_view::npos;
        if (word.empty()) continue;
        result += single ? to_decimal<double>(from_decimal<float>(word)) : std::string(word);
      }
    }
    result.append(line).append("\n");
  }
  return result;
}

/// HIMMELP1's gradient is a difference of terms far larger than itself, so the rounding of its
/// coefficients in CUTEst shows at 5e-6, above the tolerance. With the same rounding it must match.
Problem as_cutest_reads(const std::filesystem::path& file, const OracleRecord& record) {
  if (record.name != "HIMMELP1") return read_problem(file, record.parameters);
  return parse_problem(with_single_precision_literals(read_text(file)), file.string());
}

class SifArchive : public SharedFilesTest {
 protected:
  /// Compares each record that has a file in `folder`, and returns how many have.
  static int compare_with_oracle(const std::string& folder, const std::string& oracle) {
    int compared = 0;
    for (const OracleRecord& record : read_oracle(oracle)) {
      const std::filesystem::path file = cutest_folder() / folder / (record.name + ".SIF");
      if (!std::filesystem::exists(file)) continue;
      ++compared;
      EXPECT_NO_THROW(EXPECT_TRUE(matches_oracle(as_cutest_reads(file, record), record)));
    }
    return compared;
  }
};

TEST_F(SifArchive, ThePapersProblemsMatch) {
  EXPECT_EQ(compare_with_oracle("sif", "oracle.jsonl"), 153);  // all but AKIVA
}

TEST_F(SifArchive, OtherProblemsMatchWithTheirBounds) {
  EXPECT_EQ(compare_with_oracle("more", "more-oracle.jsonl"), 115);
}

TEST_F(SifArchive, FiveOfThePapersFilesHaveWrongDerivatives) {
  std::set<std::string> wrong;
  for (const OracleRecord& record : read_oracle("oracle.jsonl")) {
    if (record.name == "AKIVA" || record.name == "HIELOW") continue;
    const std::filesystem::path file = cutest_folder() / "sif" / (record.name + ".SIF");
    if (!check_derivatives(file, record.parameters).faults.empty()) wrong.insert(record.name);
  }
  EXPECT_THAT(wrong, testing::ElementsAre("ECKERLE4LS", "GULF", "HIMMELBB", "HIMMELBF", "WATSON"));
}

}  // namespace
}  // namespace ppgtr::sif
