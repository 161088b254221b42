#include <ppgtr/multiprecision.hpp>

#include "problems/graph/instances/evaluator_definition.hpp"
#include "problems/graph/instances/text_evaluation_definition.hpp"

namespace ppgtr {

template class Evaluator<Digits100>;
template Digits100 constant_value<Digits100>(const Expr&);

template <>
struct graph::ScalarOf<Precision::kDigits100> {
  using Type = Digits100;
};
template TextEvaluation graph::evaluate_in<Precision::kDigits100>(const Problem&,
                                                                  const std::vector<std::string>&,
                                                                  HessianForm);

}  // namespace ppgtr
