#include "problems/catalog.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <string>

#include <ppgtr/error.hpp>

#include "problems/graph/problem.hpp"

namespace ppgtr {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::FieldsAre;
using testing::HasSubstr;

std::string refusal(const ProblemRequest& request) {
  try {
    load_problem(request);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Catalog, ListsThePapersProblemsInOrder) {
  const auto& list = paper_problems();
  EXPECT_EQ(list.size(), 154U);
  EXPECT_EQ(std::ranges::count(list, true, &PaperProblem::built_in), 148);
  EXPECT_EQ(std::ranges::adjacent_find(list, std::greater_equal<>(), &PaperProblem::name),
            list.end());
  for (const PaperProblem& entry : list) EXPECT_NE(entry.source, "") << entry.name;
}

TEST(Catalog, EachEntryGivesTheDimensionOfItsProblem) {
  for (const PaperProblem& entry : paper_problems()) {
    if (!entry.built_in) continue;
    const Problem problem = load_problem({entry.name});
    EXPECT_EQ(problem.name(), entry.name);
    EXPECT_EQ(static_cast<int>(problem.dimension()), entry.dimension) << entry.name;
  }
}

TEST(Catalog, TakesANameInAnyCase) {
  EXPECT_THAT(locate_problem({"RosenBr"}), FieldsAre("ROSENBR", ""));
  EXPECT_EQ(find_paper_problem("vareigvl")->size, 19);
  EXPECT_EQ(find_paper_problem("WOODS"), nullptr);
}

TEST(Catalog, ExplainsANameThatItCannotLoad) {
  EXPECT_THAT(refusal({"rosenbrk"}), HasSubstr("did you mean 'ROSENBR'?"));
  EXPECT_THAT(refusal({"hielow"}), AllOf(HasSubstr("HIELOW.SIF"), HasSubstr("--sif-dir")));
  EXPECT_THAT(refusal({""}), HasSubstr("empty"));
  EXPECT_THAT(refusal({std::string(100'000, 'A')}), HasSubstr("unknown problem"));
}

TEST(Catalog, SetsAndListsParameters) {
  EXPECT_EQ(load_problem({"VAREIGVL", {{"N", "49"}}}).dimension(), 50U);
  EXPECT_EQ(load_problem({"COSINE", {{"n", "1e2"}}}).dimension(), 100U);
  EXPECT_THAT(problem_parameters({"VAREIGVL", {{"Q", "2.5D0"}}}),
              ElementsAre(FieldsAre("N", "19", true), FieldsAre("M", "6", true),
                          FieldsAre("Q", "2.5E0", false)));
}

TEST(Catalog, AWrongParameterNameListsTheValidOnes) {
  EXPECT_THAT(refusal({"ARGLINA", {{"K", "3"}}}), AllOf(HasSubstr("'K'"), HasSubstr("N, M")));
  EXPECT_THAT(refusal({"ROSENBR", {{"N", "3"}}}), HasSubstr("ROSENBR has no parameters"));
}

TEST(Catalog, RefusesValuesThatTheFormulaCannotTake) {
  for (const char* size : {"1", "0", "-5", "2.5", "1000001", "99999999999999999999"}) {
    EXPECT_THAT(refusal({"COSINE", {{"N", size}}}), HasSubstr("N must be a whole number from 2"));
  }
  for (const char* value : {"", "ten", "nan", "inf", "1,5", "1e999"}) {
    EXPECT_THAT(refusal({"OSCIPATH", {{"RHO", value}}}), HasSubstr("parameter RHO"));
  }
  EXPECT_THAT(refusal({"POWELLSG", {{"N", "10"}}}), HasSubstr("multiple of 4"));
  EXPECT_THAT(refusal({"CHNROSNB", {{"N", "51"}}}), HasSubstr("from 2 to 50"));
  EXPECT_THAT(refusal({"BRYBND", {{"N", "6"}}}), HasSubstr("N > LB + UB, but has N = 6, LB = 5"));
  EXPECT_THAT(refusal({"HILBERTA", {{"N", "1000000"}}}), HasSubstr("a smaller size"));
}

TEST(Catalog, ALargeSparseProblemStaysSparse) {
  const Problem problem = load_problem({"FLETCBV2", {{"N", "100000"}}});
  EXPECT_EQ(problem.dimension(), 100'000U);
  EXPECT_LT(problem.hessian_nonzeros_bound(), 10 * problem.dimension());
}

class CatalogWithFolder : public testing::Test {
 protected:
  void SetUp() override { std::filesystem::create_directories(folder_); }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  /// Writes a problem with N variables, three by default.
  std::filesystem::path write(const std::string& file) const {
    std::ofstream(folder_ / file) << "NAME          SLOPE\n"
                                     " IE N                   3              $-PARAMETER\n"
                                     " IE 1                   1\n"
                                     "VARIABLES\n"
                                     " DO I         1                        N\n"
                                     " X  X(I)\n"
                                     " ND\n"
                                     "GROUPS\n"
                                     " N  OBJ       X1        1.0\n"
                                     "ENDATA\n";
    return folder_ / file;
  }

  const std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("ppgtr catalog " + std::to_string(getpid()));
};

TEST_F(CatalogWithFolder, FindsAFileInAnyCase) {
  const auto file = write("Slope.sif");
  EXPECT_THAT(locate_problem({"sLOPE", {}, folder_}), FieldsAre("SLOPE", file));
  EXPECT_THAT(locate_problem({"SLOPE.SIF", {}, folder_}), FieldsAre("SLOPE", file));
  EXPECT_THAT(locate_problem({file.string()}), FieldsAre("SLOPE", file));
  EXPECT_EQ(load_problem({"slope", {{"N", "7"}}, folder_}).dimension(), 7U);
  EXPECT_THAT(problem_parameters({"slope", {{"N", "7"}}, folder_}),
              testing::Contains(FieldsAre("N", "7", true)));
  EXPECT_THROW(problem_parameters({"slope", {{"M", "7"}}, folder_}), InputError);
}

TEST_F(CatalogWithFolder, ANameMeansTheBuiltInProblemAndAPathMeansTheFile) {
  const auto file = write("ROSENBR.SIF");
  EXPECT_EQ(load_problem({"ROSENBR", {}, folder_}).dimension(), 2U);
  EXPECT_EQ(load_problem({"ROSENBR", {}, folder_ / "missing"}).dimension(), 2U);
  EXPECT_EQ(load_problem({file.string()}).dimension(), 3U);
}

TEST_F(CatalogWithFolder, ListsItsProblemsAndNothingElse) {
  for (const char* file : {"b.sif", "B.SIF", "A.SIF", "._A.SIF", "notes.txt"}) write(file);
  std::filesystem::create_directory(folder_ / "OLD.SIF");
  EXPECT_THAT(sif_problem_names(folder_), ElementsAre("A", "B"));
}

TEST_F(CatalogWithFolder, ExplainsWhatItCannotFind) {
  write("slope.sif");
  EXPECT_THAT(refusal({"SLOPPE", {}, folder_}), HasSubstr("did you mean 'SLOPE'?"));
  EXPECT_THAT(refusal({"HIELOW", {}, folder_}), HasSubstr("is not in '" + folder_.string()));
  EXPECT_THAT(refusal({"SLOPE", {}, folder_ / "missing"}), HasSubstr("cannot read the SIF folder"));
  EXPECT_THAT(refusal({(folder_ / "NONE.SIF").string()}), HasSubstr("No such file"));
  EXPECT_THAT(refusal({"NONE.SIF", {}, folder_}), HasSubstr("No such file"));
  EXPECT_THAT(refusal({folder_.string()}), HasSubstr("is a folder"));
  write("Slope.SIF");
  EXPECT_THAT(refusal({"SLOPE", {}, folder_}), HasSubstr("give the path of one"));
}

}  // namespace
}  // namespace ppgtr
