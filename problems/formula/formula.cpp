#include "problems/formula/formula.hpp"

#include <utility>

namespace ppgtr::formula {
namespace {

Value apply_step(const Step& step, const std::vector<Value>& earlier, std::vector<Expr>& scratch) {
  bool all_integer = true;
  scratch.clear();
  for (const std::size_t argument : step.arguments) {
    scratch.push_back(earlier[argument].expr);
    all_integer = all_integer && earlier[argument].integer;
  }
  const Result type = step.operation->result;
  if (type == Result::kAsBranches) {
    all_integer = earlier[step.arguments[0]].integer && earlier[step.arguments[1]].integer;
  }
  Value value{step.operation->apply(scratch),
              type == Result::kInteger || (type != Result::kReal && all_integer)};
  if (value.integer && type == Result::kTruncated) value.expr = trunc(value.expr);
  return value;
}

}  // namespace

Value Formula::evaluate(const std::function<Value(std::size_t)>& value_of) const {
  std::vector<Value> values;
  values.reserve(steps.size());
  std::vector<Expr> scratch;
  for (const Step& step : steps) {
    switch (step.kind) {
      case Step::Kind::kNumber:
        values.push_back(step.number);
        break;
      case Step::Kind::kName:
        values.push_back(value_of(step.name));
        break;
      case Step::Kind::kOperation:
        values.push_back(apply_step(step, values, scratch));
        values.back().integer = values.back().integer && has_integers;
        break;
    }
  }
  return std::move(values[result]);
}

}  // namespace ppgtr::formula
