#include "problems/graph/text_evaluation.hpp"

#include <array>

namespace ppgtr {

TextEvaluation evaluate_as_text(const Problem& problem, const std::vector<std::string>& point,
                                Precision precision, HessianForm form) {
  using enum Precision;
  using graph::evaluate_in;
  constexpr std::array kByPrecision{evaluate_in<kFloat>, evaluate_in<kDouble>, evaluate_in<kQuad>,
                                    evaluate_in<kDigits50>, evaluate_in<kDigits100>};
  return kByPrecision.at(static_cast<std::size_t>(precision))(problem, point, form);
}

}  // namespace ppgtr
