#include <ppgtr/multiprecision.hpp>

#include "problems/graph/instances/evaluator_definition.hpp"
#include "problems/graph/instances/text_evaluation_definition.hpp"

namespace ppgtr {

template class Evaluator<Quad>;
template Quad constant_value<Quad>(const Expr&);

template <>
struct graph::ScalarOf<Precision::kQuad> {
  using Type = Quad;
};
template TextEvaluation graph::evaluate_in<Precision::kQuad>(const Problem&,
                                                             const std::vector<std::string>&,
                                                             HessianForm);

}  // namespace ppgtr
