#include "problems/graph/instances/evaluator_definition.hpp"
#include "problems/graph/instances/text_evaluation_definition.hpp"

namespace ppgtr {

template class Evaluator<float>;
template float constant_value<float>(const Expr&);

template <>
struct graph::ScalarOf<Precision::kFloat> {
  using Type = float;
};
template TextEvaluation graph::evaluate_in<Precision::kFloat>(const Problem&,
                                                              const std::vector<std::string>&,
                                                              HessianForm);

}  // namespace ppgtr
