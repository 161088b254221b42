#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <string>

#include "problems/graph/problem.hpp"
#include "support/text/csv.hpp"

namespace ppgtr {

/// A problem given as a formula in x1, x2, ..., such as "100*(x2-x1^2)^2+(1-x1)^2".
struct TypedProblem {
  std::string formula;
  /// A table. If there is one, the formula may name its columns, and f is its sum over the rows.
  std::filesystem::path data = {};
  CsvOptions csv = {};
  std::map<std::string, std::string> constants = {};  ///< named numbers, as decimal text
  std::size_t min_dimension = 0;  ///< the dimension is this or the highest index of x, if greater
};

/// The problem, which starts at 0 and has no bounds. Throws `InputError` with the place of a fault.
Problem build_problem(const TypedProblem& typed);

}  // namespace ppgtr
