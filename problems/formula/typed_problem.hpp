#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "problems/formula/named_point.hpp"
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
  /// A name here is one of x1, x2, ..., or x for all of those, or else it declares a variable,
  /// which comes after them. Variables without a value start at 0.
  NamedPoint start = {};
  std::map<std::string, std::vector<double>> arrays =
      {};                   ///< columns in memory, in place of `data`
  std::string source = {};  ///< the file that holds the formula, if any, for messages
  std::size_t max_operations = 100'000'000;  ///< over all rows, with each sum written out
};

struct LoadedInput {
  Problem problem;
  /// One value for each variable, for `RunSettings::start`, or none if no start was given. It is
  /// also a formula's own start point.
  std::vector<std::string> start = {};
  /// The name of each variable, or none if they are just x1, x2, ...
  std::vector<std::string> variables = {};
  /// Sentences for the user, on input that could have been read in another way.
  std::vector<std::string> notices = {};

  /// The name of the variable with this index, counted from 0.
  std::string variable(std::size_t index) const {
    return variables.empty() ? "x" + std::to_string(index + 1) : variables[index];
  }
};

/// The error for a point of another dimension than that of `owner`.
InputError wrong_dimension(std::size_t found, std::size_t expected, const std::string& owner);

/// The problem, with what a user should be told. Throws `InputError` with the place of a fault.
LoadedInput build_typed(const TypedProblem& typed);

/// The problem alone. It has no bounds.
Problem build_problem(const TypedProblem& typed);

}  // namespace ppgtr
