#include "problems/graph/problem.hpp"

#include <algorithm>
#include <cmath>

#include <ppgtr/error.hpp>

#include "problems/graph/plan.hpp"
#include "problems/graph/residuals.hpp"
#include "problems/graph/sparsity.hpp"

namespace ppgtr {
namespace {

void set_constant(std::vector<Expr>& values, std::size_t index, const Expr& value,
                  const char* what) {
  const auto refuse = [&](const char* why) {
    return InputError("the " + std::string(what) + " of variable " + std::to_string(index + 1) +
                      why);
  };
  if (index >= values.size()) throw refuse(" is set, but the problem has no such variable");
  if (!value.is_constant()) throw refuse(" is not a constant");
  values[index] = value;
}

}  // namespace

struct Problem::Data {
  std::string name;
  std::vector<Expr> start, lower, upper;
  graph::Plan plan;
  std::unique_ptr<const graph::SumOfSquares> sum_of_squares;
};

Problem::Problem(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

const std::string& Problem::name() const {
  return data_->name;
}
std::size_t Problem::dimension() const {
  return data_->start.size();
}
const std::vector<Expr>& Problem::start() const {
  return data_->start;
}
const std::vector<Expr>& Problem::lower() const {
  return data_->lower;
}
const std::vector<Expr>& Problem::upper() const {
  return data_->upper;
}
std::size_t Problem::term_count() const {
  return data_->plan.term_count;
}
const graph::SumOfSquares* Problem::sum_of_squares() const {
  return data_->sum_of_squares.get();
}
const graph::Plan& Problem::plan() const {
  return data_->plan;
}

bool Problem::has_bounds() const {
  const auto is_finite = [](const Expr& bound) { return std::isfinite(bound.to_double()); };
  return std::ranges::any_of(lower(), is_finite) || std::ranges::any_of(upper(), is_finite);
}

std::size_t Problem::hessian_nonzeros_bound() const {
  return graph::hessian_nonzeros_bound(data_->plan);
}

ProblemBuilder::ProblemBuilder(std::string name) : name_(std::move(name)) {}

Expr ProblemBuilder::add_variable(const Expr& start) {
  const std::size_t index = dimension();
  start_.emplace_back();
  lower_.push_back(Expr::exactly(-HUGE_VAL));
  upper_.push_back(Expr::infinity());
  set_start(index, start);
  return Expr::variable(index);
}

std::vector<Expr> ProblemBuilder::add_variables(std::size_t count, const Expr& start) {
  std::vector<Expr> variables;
  variables.reserve(count);
  for (std::size_t i = 0; i < count; ++i) variables.push_back(add_variable(start));
  return variables;
}

void ProblemBuilder::set_start(std::size_t index, const Expr& value) {
  set_constant(start_, index, value, "start value");
}

void ProblemBuilder::set_lower(std::size_t index, const Expr& value) {
  set_constant(lower_, index, value, "lower bound");
}

void ProblemBuilder::set_upper(std::size_t index, const Expr& value) {
  set_constant(upper_, index, value, "upper bound");
}

void ProblemBuilder::add(const Expr& term) {
  terms_.push_back(term);
}

Problem ProblemBuilder::build() {
  const std::vector<Expr> terms = std::exchange(terms_, {});
  graph::Plan plan(terms, dimension());
  auto squares = plan.has_constant_hessian ? nullptr : graph::SumOfSquares::of(terms, dimension());
  return Problem(std::make_shared<const Problem::Data>(
      Problem::Data{name_, std::exchange(start_, {}), std::exchange(lower_, {}),
                    std::exchange(upper_, {}), std::move(plan), std::move(squares)}));
}

}  // namespace ppgtr
