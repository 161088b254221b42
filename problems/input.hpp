#pragma once

// The one way from what a user gives to a problem, for the command line, study files and Python.

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "problems/formula/typed_problem.hpp"
#include "support/text/csv.hpp"

namespace ppgtr {

/// Exactly one of `name`, `formula` and `formula_file` must be set.
struct ProblemInput {
  std::string name = {};  ///< a problem's name, or the path of a SIF file
  std::string formula = {};
  std::filesystem::path formula_file = {};
  std::map<std::string, std::string> parameters = {};
  /// For a formula its names declare variables, as in `TypedProblem`. Other problems take only x.
  NamedPoint start = {};
  std::filesystem::path data = {};  ///< a table, over whose rows the formula is summed
  CsvOptions csv = {};              ///< `csv.columns` names the columns of a table with no header
  std::map<std::string, std::vector<double>> arrays =
      {};  ///< columns in memory, in place of `data`
  std::filesystem::path sif_folder = {};

  bool is_formula() const { return !formula.empty() || !formula_file.empty(); }
};

/// Throws `InputError`, with the cause and the place. Any number of threads may call it at once.
LoadedInput load_input(const ProblemInput& input);

/// For a formula that is solved with the default regulariser, which few who fit a curve expect.
inline constexpr std::string_view kDefaultRegularizerNotice =
    "the default h = l1, the sum of |x_i|, was added to the formula; give --h zero to minimise "
    "the formula alone";

}  // namespace ppgtr
