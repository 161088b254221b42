#include "problems/graph/instances/evaluator_definition.hpp"
#include "problems/graph/instances/text_evaluation_definition.hpp"

namespace ppgtr {

template class Evaluator<double>;
template double constant_value<double>(const Expr&);

template <>
struct graph::ScalarOf<Precision::kDouble> {
  using Type = double;
};
template TextEvaluation graph::evaluate_in<Precision::kDouble>(const Problem&,
                                                               const std::vector<std::string>&,
                                                               HessianForm);

}  // namespace ppgtr
