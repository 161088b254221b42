#include "problems/tests/oracle.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <string>

#include "problems/catalog.hpp"

namespace ppgtr {
namespace {

using BuiltinOracle = SharedFilesTest;

TEST_F(BuiltinOracle, EveryProblemMatchesCutestAtItsDefaultSize) {
  int compared = 0;
  for (const OracleRecord& record : read_oracle("oracle.jsonl")) {
    const PaperProblem* entry = find_paper_problem(record.name);
    ASSERT_NE(entry, nullptr) << record.name;
    if (!entry->built_in) continue;
    EXPECT_TRUE(matches_oracle(load_problem({record.name}), record));
    ++compared;
  }
  EXPECT_EQ(compared, 148);
}

TEST_F(BuiltinOracle, AProblemWithAWrongParameterDoesNotMatch) {
  for (const OracleRecord& record : read_oracle("oracle.jsonl")) {
    if (record.name != "OSCIPATH") continue;
    EXPECT_FALSE(matches_oracle(load_problem({record.name, {{"RHO", "500.001"}}}), record));
    return;
  }
  FAIL() << "the oracle has no OSCIPATH";
}

TEST_F(BuiltinOracle, TheCatalogIsThePapersList) {
  std::ifstream lines(cutest_folder() / "problems.tsv");
  std::string line;
  std::getline(lines, line);
  for (const PaperProblem& problem : paper_problems()) {
    std::getline(lines, line);
    EXPECT_EQ(line, problem.name + '\t' + (problem.size ? std::to_string(*problem.size) : "-") +
                        '\t' + std::to_string(problem.dimension) + '\t' +
                        (problem.built_in ? "built-in" : "sif"));
  }
  EXPECT_FALSE(std::getline(lines, line)) << "the catalog lacks " << line;
}

}  // namespace
}  // namespace ppgtr
