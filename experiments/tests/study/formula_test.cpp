#include "experiments/tests/study/fixture.hpp"
#include "support/files.hpp"

namespace ppgtr {
namespace {

class FormulaStudy : public StudyTest {
 protected:
  void SetUp() override {
    StudyTest::SetUp();
    replace_file(scratch_ / "line.csv", "t,y\n1,3\n2,5\n3,7.5\n");
  }

  static std::string study_of(const std::string& problems) {
    return "problems = [" + problems + "]\nsolvers = 'newton'\nh = 'zero'\n";
  }
};

TEST_F(FormulaStudy, FitsItsData) {
  options_.solve = run;
  replace_file(scratch_ / "bare.txt", "1;3\n2;5\n3;7,5\n");
  const ResultSet results = carry_out(study_of(R"(
    { name = "line", f = "(x1+x2*t-y)^2", x0 = [5, 5], data = "line.csv" },
    { name = "paper", f = "(a+b*t-y)^2", x0 = { a = 0, b = 1 }, data = "bare.txt", columns = ["t", "y"], decimal = "comma" },
    { name = "a/b", f = "(x1-2/3)^2+(x2-c)^2", parameters = { c = 2.25 } })"),
                                      "out");
  ASSERT_EQ(results.runs.size(), 3);
  for (const RunRecord& record : results.runs) {
    EXPECT_NEAR(std::stod(record.x.at(0)), 2.0 / 3, 1e-6) << record.problem;
    EXPECT_NEAR(std::stod(record.x.at(1)), 2.25, 1e-6) << record.problem;
  }
  EXPECT_EQ(results.runs[0].history.at(0).objective, 7 * 7 + 10 * 10 + 12.5 * 12.5);
  EXPECT_EQ(results.runs[2].problem, "a/b c=2.25");
}

TEST_F(FormulaStudy, EachChangeToTheProblemRecomputes) {
  const std::string line = "{ name = 'line', data = 'line.csv', ";
  const std::string first = study_of(line + "f = '(x1*t-y)^2' }");
  carry_out(first, "out");
  for (const char* rest :
       {"f = '(x1*t+y)^2' }", "f = '(x1*t-y)^2', x0 = [1] }",
        "f = '(x1*t-y)^2', decimal = 'point' }", "f = '(x1*t-y)^2', columns = 't,y' }",
        "f = '(x1*t-y)^2', columns = 'y,t' }"}) {
    carry_out(study_of(line + rest), "out");
    EXPECT_EQ(solves_, 1) << rest;
  }
  carry_out(first, "out");
  EXPECT_EQ(solves_, 0);
  replace_file(scratch_ / "line.csv", "t,y\n1,3\n2,5\n3,7.6\n");
  carry_out(first, "out");
  EXPECT_EQ(solves_, 1);

  remove(scratch_ / "line.csv");
  EXPECT_EQ(load_results({scratch_ / "out"}).runs.size(), 1);
}

TEST_F(FormulaStudy, AFaultHasItsLine) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"{ name = 'a', f = 'x1+z' }", "'z'"},
      {"{ name = 'a', f = 'x1*t', data = 'none.csv' }", "none.csv"},
      {"{ name = 'a', f = 'x1*x3', x0 = [1, 2] }", "dimension"},
      {"{ name = 'BEALE', data = 'line.csv' }", "needs a formula"},
      {"{ name = 'a', f = 'x1', columns = 't' }", "needs a table"},
      {"{ f = 'x1' }", "'name' is missing"},
      {"{ name = 'a', f = 'x1' }, { name = 'a', f = 'x2' }", "two problems are called"},
      {"'BEALE', { name = 'BEALE', f = 'x2' }", "two problems are called"}};
  for (const auto& fault : faults) {
    EXPECT_THAT(
        refusal_of([&] { prepared("\n" + study_of(fault.first)); }),
        testing::AllOf(testing::HasSubstr("study.toml:2"), testing::HasSubstr(fault.second)));
  }
}

TEST_F(FormulaStudy, TheDefaultRegularizerIsPointedOut) {
  const std::string study = "problems = { name = 'a', f = 'x1^2' }\nsolvers = 'newton'\n";
  EXPECT_THAT(prepared(study).plan.notes, testing::ElementsAre(testing::HasSubstr("h = l1")));
  EXPECT_THAT(prepared(study + "h = 'l1'").plan.notes, testing::IsEmpty());
}

}  // namespace
}  // namespace ppgtr
