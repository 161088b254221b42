#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "problems/graph/problem.hpp"
#include "support/precision.hpp"

namespace ppgtr {

enum class HessianForm { kNone, kDense, kSparse };

/// An evaluation in decimal text, which serves callers that choose the precision at run time.
struct TextEvaluation {
  struct Entry {
    std::size_t row, column;  ///< counted from 0
    std::string value;
  };
  std::vector<std::string> x, lower, upper;
  std::string f;
  std::vector<std::string> gradient;
  std::vector<std::vector<std::string>> hessian_rows;  ///< if dense
  std::vector<Entry> hessian_entries;                  ///< of the lower triangle, if sparse
};

/// At `point`, or at the start point if that is empty. Throws `InputError` for a bad point.
TextEvaluation evaluate_as_text(const Problem& problem, const std::vector<std::string>& point,
                                Precision precision, HessianForm form);

namespace graph {

/// Defined beside the evaluator of each scalar type.
template <Precision>
TextEvaluation evaluate_in(const Problem& problem, const std::vector<std::string>& point,
                           HessianForm form);

}  // namespace graph
}  // namespace ppgtr
