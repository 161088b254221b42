#include <nlohmann/json.hpp>

#include "experiments/regression/comparison.hpp"
#include "experiments/tests/study/fixture.hpp"
#include "support/files.hpp"

namespace ppgtr {
namespace {

using StoredJson = nlohmann::ordered_json;

class Damage : public StudyTest {
 protected:
  void SetUp() override {
    StudyTest::SetUp();
    carry_out(kStudy, "clean");
    carry_out(kStudy, "out");
  }

  /// The file with the value at `pointer` replaced. A journal's first line counts as the file.
  void damage(const char* file, const std::string& pointer, const std::string& value) const {
    const std::string clean = read_bytes(scratch_ / "clean" / file);
    const std::size_t end = clean.starts_with("{\n") ? clean.size() - 1 : clean.find('\n');
    auto json = StoredJson::parse(clean.substr(0, end));
    json.at(StoredJson::json_pointer(pointer)) = "@";
    std::string text = json.dump();
    text.replace(text.find("\"@\""), 3, value);
    replace_file(scratch_ / "out" / file, text + clean.substr(end));
  }

  static constexpr const char* kStudy = "problems = ['BEALE', 'BOX3']\nsolvers = 'ppg-15'";
};

TEST_F(Damage, ARecordThatNoRunCouldHaveIsNamedAndMadeAgain) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"/milestones", "[]"},
      {"/milestones", "null"},
      {"/milestones", "[[0.001,null]]"},
      {"/milestones/0/0", "null"},
      {"/milestones/0/0", "1e-6"},
      {"/milestones/0/1", "[1]"},
      {"/milestones/0/1/0", "-1"},
      {"/milestones/0/1/0", "9223372036854775807"},
      {"/milestones/0/1/1", "\"word\""},
      {"/milestones/0/1/6", "-2.5"},
      {"/iterations", "1e300"},
      {"/iterations", "true"},
      {"/counts/2", "-3"},
      {"/status", "\"\""},
      {"/history", "null"},
      {"/history", "[[2,0,0,0,0,[0,0,0,0,0],0],[1,0,0,0,0,[0,0,0,0,0],0]]"},
      {"/x", "[1]"},
      {"/x", std::string(200000, '[') + std::string(200000, ']')}};
  for (const auto& [pointer, value] : faults) {
    SCOPED_TRACE(pointer + " = " + value.substr(0, 60));
    damage("records/all.jsonl", pointer, value);
    const Comparison comparison = compare_sources(scratch_ / "clean", scratch_ / "out");
    EXPECT_THAT(comparison.text(), testing::HasSubstr("out/records/all.jsonl:1"));
    EXPECT_THAT(comparison.regressions, testing::ElementsAre(testing::HasSubstr("recorded")));
    EXPECT_THAT(carry_out(kStudy, "out").notes, testing::IsEmpty());
    EXPECT_EQ(solves_, 1);
  }
}

TEST_F(Damage, AManifestThatNoStudyCouldHaveIsNamed) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"/shards", "0"},
      {"/study/solvers", "[]"},
      {"/study/problems", "null"},
      {"/study/problems/0/label", "\"BOX3\""},
      {"/study/problems/0/dimension", "9e18"},
      {"/study/problems/0/terms", "-1"},
      {"/study/solvers/0/tolerances", "[]"},
      {"/study/solvers/0/tolerances/0", "\"small\""},
      {"/study/title", std::string(200000, '[') + std::string(200000, ']')}};
  for (const auto& [pointer, value] : faults) {
    damage("manifest.json", pointer, value);
    EXPECT_THAT(refusal_of([&] { load_results({scratch_ / "out"}); }),
                testing::HasSubstr("manifest.json is damaged"))
        << pointer;
  }
}

TEST_F(Damage, ARunWithoutMilestonesIsRefusedByCompare) {
  ResultSet results = load_results({scratch_ / "clean"});
  results.runs.at(0).milestones.clear();
  EXPECT_THAT(refusal_of([&] { compare_results(results, results); }),
              testing::HasSubstr("ppg-15 on BEALE has no tolerance"));
}

}  // namespace
}  // namespace ppgtr
