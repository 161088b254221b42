#include <fmt/format.h>

#include <memory>
#include <string>

#include "cli/command.hpp"
#include "experiments/regression/comparison.hpp"

namespace ppgtr::cli {
namespace {

struct CompareArguments {
  std::string before;
  std::string after;
  bool common = false;
  bool all = false;
  bool json = false;
};

int run_compare(const CompareArguments& arguments) {
  const Comparison comparison =
      compare_sources(arguments.before, arguments.after, arguments.common);
  fmt::print("{}", arguments.json ? comparison.json() : comparison.text(arguments.all));
  return comparison.regressions.empty() ? kExitDone : kExitNegative;
}

Action define_compare(CLI::App& app) {
  const auto arguments = std::make_shared<CompareArguments>();
  app.add_option("OLD", arguments->before, "A result folder, a baseline, or a runs.csv")
      ->type_name("")
      ->required();
  app.add_option("NEW", arguments->after, "The results to hold against it")
      ->type_name("")
      ->required();
  app.add_flag("--common", arguments->common, "Pass over the runs that NEW lacks");
  app.add_flag("--all", arguments->all, "List every change, not ten of each kind");
  app.add_flag("--json", arguments->json, "Print the comparison as JSON");
  return [arguments] { return run_compare(*arguments); };
}

const Registration kCompareCommand({"compare", 70,
                                    "Test two result folders for changes that are not rounding",
                                    "ppgtr study regression --out now --no-report\n"
                                    "ppgtr compare data/baseline now",
                                    define_compare});

}  // namespace
}  // namespace ppgtr::cli
