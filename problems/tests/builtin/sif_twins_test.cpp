// Each built-in problem against its SIF file. The two share only the expression graph.

#include <gtest/gtest.h>

#include <filesystem>
#include <map>
#include <set>
#include <string>

#include "problems/builtin/definition.hpp"
#include "problems/graph/evaluator.hpp"
#include "problems/sif/reader.hpp"
#include "problems/tests/agreement.hpp"
#include "problems/tests/builtin/points.hpp"
#include "problems/tests/shared_files.hpp"

namespace ppgtr {
namespace {

using BuiltinAndSif = SharedFilesTest;
using Values = std::map<std::string, std::string>;

std::filesystem::path sif_file_of(const builtin::Definition& definition) {
  return cutest_folder() / "sif" / (definition.name + ".SIF");
}

/// Compares the start and bounds, and f, gradient and Hessian at the start and at three points.
testing::AssertionResult agree_at_50_digits(const Problem& built_in, const Problem& from_file) {
  Evaluator<Digits50> f(built_in);
  Evaluator<Digits50> twin(from_file);
  Agreement<Digits50> agreement(
      built_in.name() + " in " + std::to_string(f.dimension()) + " variables", Digits50("1e-42"));
  agreement.compare("start", f.start(), twin.start());
  agreement.compare("lower", f.lower(), twin.lower());
  agreement.compare("upper", f.upper(), twin.upper());
  for (const int percent : {0, 5, 50, 90}) {
    if (!agreement.result()) break;
    const Vector<Digits50> x = point_near(twin.start(), percent);
    const std::string where = " at " + std::to_string(percent) + "% from the start";
    Vector<Digits50> gradient, twin_gradient;
    Matrix<Digits50> hessian, twin_hessian;
    agreement.compare("f" + where, f.derivatives(x, gradient, hessian),
                      twin.derivatives(x, twin_gradient, twin_hessian));
    agreement.compare("gradient" + where, gradient, twin_gradient);
    agreement.compare("Hessian" + where, hessian, twin_hessian);
  }
  return agreement.result();
}

testing::AssertionResult matches_its_file(const builtin::Definition& definition,
                                          const Values& values) {
  return agree_at_50_digits(builtin::build(definition, values),
                            sif::read_problem(sif_file_of(definition), values));
}

TEST_F(BuiltinAndSif, AgreeAtThePapersSize) {
  int compared = 0;
  for (const builtin::Definition& definition : builtin::definitions()) {
    if (!std::filesystem::exists(sif_file_of(definition))) continue;
    Values values;
    for (const builtin::Parameter& parameter : definition.parameters) {
      if (parameter.name == "N") values["N"] = parameter.value;
    }
    EXPECT_TRUE(matches_its_file(definition, values));
    ++compared;
  }
  EXPECT_EQ(compared, 147) << "AKIVA alone has no file";
}

TEST_F(BuiltinAndSif, AgreeAtALargerSizeWithEveryOtherParameterChanged) {
  for (const builtin::Definition& definition : builtin::definitions()) {
    if (!definition.in_paper || definition.parameters.empty()) continue;
    Values values;
    for (const builtin::Parameter& parameter : definition.parameters) {
      const int change = parameter.name == "N" ? 12 : 1;
      values[parameter.name] = parameter.integer
                                   ? std::to_string(std::stoi(parameter.value) + change)
                                   : "1." + std::to_string(values.size()) + "7";
    }
    EXPECT_TRUE(matches_its_file(definition, values));
  }
}

TEST_F(BuiltinAndSif, AgreeAtTheSmallestSize) {
  // These are bound by their other parameters.
  const Values smallest{{"BROYDNBDLS", "7"}, {"BRYBND", "7"}, {"VAREIGVL", "12"}};
  for (const builtin::Definition& definition : builtin::definitions()) {
    if (!definition.in_paper || definition.parameters.empty()) continue;
    const std::string size = smallest.contains(definition.name)
                                 ? smallest.at(definition.name)
                                 : std::to_string(definition.parameters.front().least);
    EXPECT_TRUE(matches_its_file(definition, {{"N", size}}));
  }
}

TEST_F(BuiltinAndSif, OfferTheSameParameters) {
  for (const builtin::Definition& definition : builtin::definitions()) {
    if (!std::filesystem::exists(sif_file_of(definition))) continue;
    std::set<std::string> ours;
    std::set<std::string> theirs;
    for (const builtin::Parameter& parameter : definition.parameters) ours.insert(parameter.name);
    for (const sif::Parameter& parameter : sif::list_parameters(sif_file_of(definition))) {
      if (parameter.marked) theirs.insert(parameter.name);
    }
    theirs.erase("start");  // the reader's own choice among a file's start points
    EXPECT_EQ(ours, theirs) << definition.name;
  }
}

TEST_F(BuiltinAndSif, AChangeInTheFortiethDigitIsCaught) {
  const builtin::Definition& definition = *builtin::find_definition("OSCIPATH");
  const Problem changed =
      builtin::build(definition, {{"RHO", "500." + std::string(36, '0') + "1"}});
  EXPECT_FALSE(
      agree_at_50_digits(changed, sif::read_problem(sif_file_of(definition), {{"N", "5"}})));
}

}  // namespace
}  // namespace ppgtr
