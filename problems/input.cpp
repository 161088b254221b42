#include "problems/input.hpp"

#include <system_error>
#include <utility>

#include "problems/catalog.hpp"
#include "support/text/decode.hpp"

namespace ppgtr {
namespace {

LoadedInput load_formula(const ProblemInput& input) {
  if (!input.data.empty() && !input.arrays.empty()) {
    throw InputError("give either a file of data or columns in memory, not both");
  }
  if (input.data.empty() && !input.csv.columns.empty()) {
    throw InputError("--columns needs a table, given by --data");
  }
  const bool in_file = !input.formula_file.empty();
  try {
    return build_typed(
        {.formula = in_file ? read_text(input.formula_file, {"", true}) : input.formula,
         .data = input.data,
         .csv = input.csv,
         .constants = input.parameters,
         .start = input.start,
         .arrays = input.arrays,
         .source = input.formula_file.string()});
  } catch (const InputError& error) {
    std::error_code ignored;
    if (in_file || !std::filesystem::is_regular_file(input.formula, ignored)) throw;
    throw InputError(std::string(error.what()) +
                     "\nTo read the formula from that file, give --f-file");
  }
}

LoadedInput load_named(const ProblemInput& input) {
  if (!input.data.empty() || !input.arrays.empty()) {
    throw InputError("--data needs a formula, given by --f");
  }
  std::vector<std::string> notices;
  LoadedInput loaded{load_problem({input.name, input.parameters, input.sif_folder}, &notices),
                     input.start.values};
  loaded.notices = std::move(notices);
  const std::size_t dimension = loaded.problem.dimension();
  if (input.start.names == std::vector<std::string>{"x"} && input.start.values.size() == 1) {
    loaded.start.assign(dimension, input.start.values.front());
  } else if (!input.start.names.empty()) {
    throw InputError("only a formula has named variables; for " + loaded.problem.name() +
                     ", give the values in order, or x=VALUE for all");
  }
  if (!loaded.start.empty() && loaded.start.size() != dimension) {
    throw wrong_dimension(loaded.start.size(), dimension, loaded.problem.name());
  }
  return loaded;
}

}  // namespace

LoadedInput load_input(const ProblemInput& input) {
  if (input.name.empty() != input.is_formula()) {
    throw InputError(input.name.empty()
                         ? "expected a PROBLEM (a name or a SIF file), or --f FORMULA"
                         : "give either a PROBLEM or --f, not both; a formula with "
                           "spaces needs quotes");
  }
  if (!input.formula.empty() && !input.formula_file.empty()) {
    throw InputError("give either --f or --f-file, not both");
  }
  return input.is_formula() ? load_formula(input) : load_named(input);
}

}  // namespace ppgtr
