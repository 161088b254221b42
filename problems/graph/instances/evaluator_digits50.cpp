#include <ppgtr/multiprecision.hpp>

#include "problems/graph/instances/evaluator_definition.hpp"
#include "problems/graph/instances/text_evaluation_definition.hpp"

namespace ppgtr {

template class Evaluator<Digits50>;
template Digits50 constant_value<Digits50>(const Expr&);

template <>
struct graph::ScalarOf<Precision::kDigits50> {
  using Type = Digits50;
};
template TextEvaluation graph::evaluate_in<Precision::kDigits50>(const Problem&,
                                                                 const std::vector<std::string>&,
                                                                 HessianForm);

}  // namespace ppgtr
