#include <cmath>
#include <cstdlib>
#include <numbers>
#include <thread>

#include <ppgtr/error.hpp>

#include "problems/graph/instruction_set.hpp"
#include "problems/tests/graph/checks.hpp"

namespace ppgtr::graph_tests {
namespace {

Expr rosenbrock(const Variables& x) {
  return 100 * square(x[1] - square(x[0])) + square(1 - x[0]);
}

Expr curve_fit(const Variables& x) {
  return sum(1, 203, [&](int i) {
    const Expr t = Expr(i) / 50;
    const Expr model = x[0] * pow(t, x[1]) + sin(x[2] * t) * exp(-t / x[3]) +
                       pow(x[0] + t, x[2]) * log(t + x[i % 4]) + softplus(x[1] - t);
    return square(model - cos(t)) + atan2(t, x[3]) * trunc(t * x[0]);
  });
}

template <class T>
class GraphEvaluatorIn : public testing::Test {};
using Scalars = testing::Types<float, double, Quad, Digits50, Digits100>;
TYPED_TEST_SUITE(GraphEvaluatorIn, Scalars);

TYPED_TEST(GraphEvaluatorIn, GivesRosenbrocksDerivatives) {
  const Results<TypeParam> found(problem_at({-1.5, 1}, rosenbrock));
  EXPECT_TRUE(found.f == 162.5);
  EXPECT_TRUE(found.gradient[0] == -755 && found.gradient[1] == -250);
  EXPECT_TRUE(found.hessian(0, 0) == 2302 && found.hessian(1, 1) == 200);
  EXPECT_TRUE(found.hessian(0, 1) == 600 && found.hessian(1, 0) == 600);
}

TEST(GraphEvaluator, ReadsTheStartAndTheBounds) {
  ProblemBuilder builder("BOXED");
  builder.add_variables(2, 0.1_c);
  builder.set_lower(1, -1);
  const Problem problem = builder.build();
  const Evaluator<double> evaluator(problem);
  EXPECT_EQ(problem.name(), "BOXED");
  EXPECT_TRUE(problem.has_bounds());
  EXPECT_FALSE(problem_at({1, 1}, rosenbrock).has_bounds());
  EXPECT_EQ(evaluator.start(), Eigen::Vector2d(0.1, 0.1));
  EXPECT_EQ(evaluator.lower(), Eigen::Vector2d(-HUGE_VAL, -1));
  EXPECT_EQ(evaluator.upper(), Eigen::Vector2d(HUGE_VAL, HUGE_VAL));

  const Results<double> without_terms(problem);
  EXPECT_EQ(without_terms.f, 0);
  EXPECT_EQ(without_terms.hessian, Eigen::Matrix2d::Zero());
}

TEST(GraphEvaluator, ResultsDoNotDependOnEarlierCalls) {
  const Problem problem = problem_at(spread(4), curve_fit);
  const Results<double> fresh(problem);
  Evaluator<double> evaluator(problem);
  Vector<double> gradient;
  Matrix<double> hessian;
  evaluator.derivatives(-evaluator.start(), gradient, hessian);
  EXPECT_EQ(evaluator.value(evaluator.start()), fresh.f);
  evaluator.gradient(2 * evaluator.start(), gradient);
  evaluator.hessian(evaluator.start(), hessian);
  EXPECT_EQ(evaluator.gradient(evaluator.start(), gradient), fresh.f);
  EXPECT_EQ(gradient, fresh.gradient);
  EXPECT_EQ(hessian, fresh.hessian);
}

TEST(GraphEvaluator, TellsTheTwoZerosApart) {
  Evaluator<double> evaluator(problem_at({0}, [](const Variables& x) { return atan2(x[0], -1); }));
  EXPECT_EQ(evaluator.value(Vector<double>::Constant(1, 0.0)), std::numbers::pi);
  EXPECT_EQ(evaluator.value(Vector<double>::Constant(1, -0.0)), -std::numbers::pi);
}

TEST(GraphEvaluator, ProductsStayAtTheirPointAfterATrialStep) {
  Evaluator<double> evaluator(problem_at({-1.5, 1}, rosenbrock));
  evaluator.prepare_products(evaluator.start());
  Vector<double> product;
  Matrix<double> elsewhere;
  evaluator.hessian(Eigen::Vector2d(7, 7), elsewhere);
  evaluator.hessian_product(Eigen::Vector2d(1, 1), product);
  EXPECT_EQ(product, Eigen::Vector2d(2902, 800));
}

TEST(GraphEvaluator, EveryInstructionSetGivesTheSameBits) {
  const Problem problem = problem_at(spread(4), curve_fit);
  const Results<double> widest(problem);
  for (const graph::InstructionSet& set : graph::supported_instruction_sets()) {
    SCOPED_TRACE(set.name);
    setenv("PPGTR_INSTRUCTIONS", std::string(set.name).c_str(), 1);
    EXPECT_EQ(graph::chosen_instruction_set().name, set.name);
    const Results<double> found(problem);
    EXPECT_EQ(found.f, widest.f);
    EXPECT_EQ(found.gradient, widest.gradient);
    EXPECT_EQ(found.hessian, widest.hessian);
  }
  setenv("PPGTR_INSTRUCTIONS", "mmx", 1);
  EXPECT_THROW(Evaluator<double>{problem}, InputError);
  unsetenv("PPGTR_INSTRUCTIONS");
}

TEST(GraphEvaluator, ThreadsShareAProblem) {
  const Problem problem = problem_at(spread(4), curve_fit);
  const Results<double> alone(problem);
  const auto work = [&] {
    for (int i = 0; i < 50; ++i) EXPECT_EQ(Results<double>(problem).hessian, alone.hessian);
  };
  const std::jthread other(work);
  work();
}

TEST(GraphEvaluator, RefusesMisuse) {
  Evaluator<double> evaluator(problem_at({1, 1}, rosenbrock));
  Vector<double> out;
  EXPECT_THROW(evaluator.value(Vector<double>::Zero(3)), InputError);
  EXPECT_THROW(evaluator.hessian_product(evaluator.start(), out), std::logic_error);

  ProblemBuilder builder("WRONG");
  const Expr x = builder.add_variable();
  EXPECT_THROW(builder.set_start(1, 0), InputError);
  EXPECT_THROW(builder.set_upper(0, x), InputError);
  builder.add(x * Expr::variable(1));
  EXPECT_THROW(builder.build(), InputError);
}

}  // namespace
}  // namespace ppgtr::graph_tests
