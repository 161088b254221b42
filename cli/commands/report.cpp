#include "experiments/report/report.hpp"

#include <filesystem>
#include <iostream>
#include <memory>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/problem_arguments.hpp"
#include "experiments/store/load.hpp"
#include "experiments/store/report_folder.hpp"
#include "support/text/csv.hpp"

namespace ppgtr::cli {
namespace {

struct ReportArguments {
  std::vector<std::string> sources;
  std::string out;
  std::string cost = "iterations";
  std::string title;
  bool no_convergence = false;
  CsvOptions csv;
};

int report_on(const ReportArguments& arguments) {
  const ReportOptions options{parse_cost(arguments.cost), !arguments.no_convergence};
  const std::vector<std::filesystem::path> sources(arguments.sources.begin(),
                                                   arguments.sources.end());
  ResultSet results = load_results(sources, arguments.csv);
  if (!arguments.title.empty()) results.title = arguments.title;
  check_report(results, options);
  const ReportFolder folder(arguments.out, sources);
  copy_theory_results(sources, arguments.out);
  std::cout << write_report(results, arguments.out, options);
  return kExitDone;
}

Action define_report(CLI::App& app) {
  auto arguments = std::make_shared<ReportArguments>();
  app.add_option("sources", arguments->sources,
                 "Result folders, and CSV files laid out like runs.csv")
      ->type_name("DIR_OR_CSV")
      ->required();
  app.add_option("--out", arguments->out, "The folder to write to")->type_name("DIR")->required();
  app.add_option("--cost", arguments->cost, "What the profiles measure: " + listed(kCostNames))
      ->type_name("COST")
      ->capture_default_str();
  app.add_option("--title", arguments->title, "The report's title");
  app.add_flag("--no-convergence", arguments->no_convergence,
               "Leave out the convergence plot of each problem");
  declare_csv_options(app, arguments->csv);
  return [arguments] { return report_on(*arguments); };
}

const Registration kReportCommand{
    {"report", 60, "Draw profiles, tables and a report from stored runs",
     "ppgtr report results --cost hessian-products --out by-products\n"
     "ppgtr report results their-runs.csv --out comparison",
     define_report}};

}  // namespace
}  // namespace ppgtr::cli
