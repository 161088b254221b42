#include <gmock/gmock.h>

#include <string>

#include <ppgtr/parts.hpp>

#include "problems/catalog.hpp"
#include "problems/graph/problem.hpp"
#include "problems/solving/every_precision.hpp"
#include "problems/solving/listing.hpp"
#include "problems/solving/run.hpp"

namespace ppgtr {
namespace {

using testing::Contains;
using testing::Field;
using testing::HasSubstr;

/// Another name for one of our own solvers, in double alone.
RunSettings with_twin_of(const char* original, const std::string& fingerprint = "") {
  RunSettings settings{.solver = "twin-5"};
  SolverPart<double> twin = settings.parts.in<double>().solvers.at(original);
  twin.name = "twin-N";
  twin.fingerprint = fingerprint;
  settings.parts.add(twin);
  return settings;
}

TEST(AddedParts, RunLikeOurOwnWhateverTheirName) {
  const Problem problem = load_problem({"BEALE"});
  EXPECT_EQ(run(problem, with_twin_of("ppg-N")).x, run(problem, {.solver = "ppg-5"}).x);
  EXPECT_TRUE(describe_solver(with_twin_of("ppg-N")).traits.proximal_gradient_steps);
  EXPECT_THROW(check_settings({.solver = "twin-5"}), InputError);
}

TEST(AddedParts, InDoubleAloneSaySoInOtherPrecisions) {
  RunSettings settings = with_twin_of("spg-N");
  settings.precision = "50";
  EXPECT_THAT(
      [&] { check_settings(settings); },
      testing::ThrowsMessage<InputError>(HasSubstr("'twin-N' was not added in precision 50")));
  settings.precision = "auto";
  settings.tolerances = {"1e-30"};
  const RunOutcome outcome = run(load_problem({"BEALE"}), settings);
  EXPECT_EQ(outcome.precision, "double");
  EXPECT_THAT(outcome.notices, Contains(HasSubstr("cannot go on in precision quad")));
}

TEST(AddedParts, MayServeEveryPrecision) {
  RunSettings settings{.regularizer = "lasso:0.1", .precision = "100", .tolerances = {"1e-80"}};
  add_in_every_precision(settings.parts, []<class T>() {
    RegularizerPart<T> part = compiled_parts<T>().regularizers.at("l1");
    part.name = "lasso";
    return part;
  });
  const RunOutcome outcome = run(load_problem({"BEALE"}), settings);
  EXPECT_EQ(outcome.status, Status::kConverged);
  settings.regularizer = "l1:0.1";
  EXPECT_EQ(outcome.x, run(load_problem({"BEALE"}), settings).x);
}

TEST(AddedParts, MarkTheRunsThatUseThem) {
  RunSettings settings = with_twin_of("spg-N");
  EXPECT_NE(parts_fingerprint(settings), "");
  EXPECT_NE(parts_fingerprint(with_twin_of("spg-N", "a")),
            parts_fingerprint(with_twin_of("spg-N", "b")));
  settings.solver = "spg-5";
  EXPECT_EQ(parts_fingerprint(settings), "");
}

TEST(AddedParts, AreListedWithTheirOptions) {
  const Parts parts = with_twin_of("spg-N").parts;
  EXPECT_THAT(list_solvers(parts), Contains(Field(&PartListing::name, "twin-N")));
  EXPECT_THAT(list_options(parts),
              Contains(testing::AllOf(Field(&OptionListing::name, "inner_test"),
                                      Field(&OptionListing::solvers, "spg twin"))));
}

TEST(AddedParts, LoseTheOptionsThatAreNotTheirs) {
  RunSettings settings = with_twin_of("spg-N");
  settings.options = {{"overshoot", "3"}, {"inner_test", "after"}};
  drop_idle_options(settings);
  EXPECT_THAT(settings.options, testing::ElementsAre(testing::Pair("inner_test", "after")));
}

}  // namespace
}  // namespace ppgtr
