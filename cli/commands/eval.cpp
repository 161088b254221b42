#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <memory>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/numbers.hpp"
#include "cli/problem_arguments.hpp"
#include "problems/graph/text_evaluation.hpp"
#include "support/json.hpp"

namespace ppgtr::cli {
namespace {

struct EvalArguments {
  ProblemArguments problem;
  std::string point;
  std::string precision = "double";
  std::string hessian = "auto";
  bool json = false;
};

HessianForm choose_hessian_form(const std::string& name, const Problem& problem) {
  constexpr std::size_t kLargestByDefault = 2000;
  constexpr std::size_t kMostEntries = 25'000'000;
  if (name == "none") return HessianForm::kNone;
  const std::size_t n = problem.dimension();
  if (name == "auto") {
    if (n <= kLargestByDefault) return HessianForm::kDense;
    fmt::print(stderr, "notice: the Hessian is left out above {} variables; try --hessian sparse\n",
               kLargestByDefault);
    return HessianForm::kNone;
  }
  if (name != "dense" && name != "sparse") {
    throw unknown_name("form of Hessian", name, std::array{"auto", "dense", "sparse", "none"});
  }
  const std::size_t entries = name == "dense" ? n * n : problem.hessian_nonzeros_bound();
  if (entries > kMostEntries) {
    throw InputError(fmt::format("--hessian {}: up to {} entries, but at most {} can be printed",
                                 name, entries, kMostEntries));
  }
  return name == "dense" ? HessianForm::kDense : HessianForm::kSparse;
}

void print_evaluation_json(const LoadedInput& loaded, const TextEvaluation& result,
                           Precision precision, HessianForm form) {
  const Problem& problem = loaded.problem;
  using Json = nlohmann::ordered_json;
  Json object{{"problem", problem.name()},
              {"precision", name_of(precision)},
              {"dimension", problem.dimension()},
              {"x", json_numbers(result.x, precision)},
              {"f", json_number(result.f, precision)},
              {"gradient", json_numbers(result.gradient, precision)},
              {"hessian", form == HessianForm::kDense ? Json::array() : Json()},
              {"lower", json_numbers(result.lower, precision)},
              {"upper", json_numbers(result.upper, precision)}};
  if (!loaded.variables.empty()) object["variables"] = loaded.variables;
  if (!loaded.notices.empty()) object["notices"] = loaded.notices;
  for (const auto& row : result.hessian_rows) {
    object["hessian"].push_back(json_numbers(row, precision));
  }
  if (form == HessianForm::kSparse) object["hessian_entries"] = Json::array();
  for (const auto& [row, column, value] : result.hessian_entries) {
    object["hessian_entries"].push_back({row + 1, column + 1, json_number(value, precision)});
  }
  fmt::print("{}", json_text(object, JsonLayout::kOneLine));
}

void print_aligned_rows(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths(rows.empty() ? 0 : rows[0].size());
  for (const auto& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) widths[k] = std::max(widths[k], row[k].size());
  }
  for (const auto& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) fmt::print("  {:>{}}", row[k], widths[k]);
    fmt::print("\n");
  }
}

void print_evaluation(const LoadedInput& loaded, const TextEvaluation& result, Precision precision,
                      HessianForm form) {
  const Problem& problem = loaded.problem;
  const bool named = !loaded.variables.empty();
  fmt::print("{}, dimension {}, precision {}\n\nf = {}\n\n", problem.name(), problem.dimension(),
             name_of(precision), result.f);
  std::vector<std::vector<std::string>> rows{
      {named ? "name" : "i", "x", "gradient", "lower", "upper"}};
  for (std::size_t i = 0; i < result.x.size(); ++i) {
    rows.push_back({named ? loaded.variables[i] : std::to_string(i + 1), result.x[i],
                    result.gradient[i], result.lower[i], result.upper[i]});
  }
  if (!problem.has_bounds()) {
    for (auto& row : rows) row.resize(3);
  }
  print_aligned_rows(rows);
  if (form == HessianForm::kDense) {
    fmt::print("\nHessian\n");
    print_aligned_rows(result.hessian_rows);
  } else if (form == HessianForm::kSparse) {
    fmt::print("\nHessian, lower triangle\n");
    rows = {{"row", "column", "value"}};
    for (const auto& [row, column, value] : result.hessian_entries) {
      rows.push_back({std::to_string(row + 1), std::to_string(column + 1), value});
    }
    print_aligned_rows(rows);
  }
}

int run_eval(const EvalArguments& arguments) {
  const Precision precision = parse_precision(arguments.precision);
  const LoadedInput loaded = arguments.problem.load_at(arguments.point, "--at");
  const Problem& problem = loaded.problem;
  const HessianForm form = choose_hessian_form(arguments.hessian, problem);
  const TextEvaluation result = evaluate_as_text(problem, loaded.start, precision, form);
  if (!is_decimal(result.f)) {
    fmt::print(stderr, "notice: f is {} at this point, so its derivatives mean nothing\n",
               result.f);
  }
  (arguments.json ? print_evaluation_json : print_evaluation)(loaded, result, precision, form);
  return kExitDone;
}

Action define_eval(CLI::App& app) {
  const auto arguments = std::make_shared<EvalArguments>();
  arguments->problem.declare(app);
  app.add_option("--at", arguments->point,
                 "The point, instead of the start; a=1,b=2 names variables")
      ->type_name("a,b");
  app.add_option("--precision", arguments->precision, "float, double, quad, 50 or 100")
      ->type_name("P")
      ->capture_default_str();
  app.add_option("--hessian", arguments->hessian,
                 "dense, sparse (its lower triangle), none, or auto: dense up to 2000 variables")
      ->type_name("FORM")
      ->capture_default_str();
  app.add_flag("--json", arguments->json, "Print the result as JSON");
  return [arguments] { return run_eval(*arguments); };
}

const Registration kEvalCommand({"eval", 40, "Print f, its gradient and its Hessian at a point",
                                 "ppgtr eval ROSENBR --at 1,2 --precision 50\n"
                                 "ppgtr eval TRIDIA --param N=10000 --hessian sparse --json",
                                 define_eval});

}  // namespace
}  // namespace ppgtr::cli
