#include "cli/problem_arguments.hpp"

#include <algorithm>
#include <map>

#include <ppgtr/decimal.hpp>

#include "problems/formula/typed_problem.hpp"
#include "support/text/strings.hpp"

namespace ppgtr::cli {

std::map<std::string, std::string> parse_parameters(const std::vector<std::string>& assignments) {
  std::map<std::string, std::string> values;
  for (const std::string_view assignment : assignments) {
    const std::size_t equals = assignment.rfind('=');  // a SIF name may itself hold one
    const std::string name(text::trimmed(assignment.substr(0, equals)));
    if (equals == std::string_view::npos || name.empty()) {
      throw InputError("--param: expected NAME=VALUE, found " + text::in_quotes(assignment));
    }
    if (!values.emplace(name, text::trimmed(assignment.substr(equals + 1))).second) {
      throw InputError("--param: " + text::in_quotes(name) + " is set twice");
    }
  }
  return values;
}

void declare_parameters(CLI::App& app, std::vector<std::string>& assignments) {
  app.add_option("--param", assignments, "Sets a parameter; see `params`. May repeat")
      ->allow_extra_args(false)
      ->type_name("NAME=VALUE");
}

void declare_sif_folder(CLI::App& app, std::string& folder) {
  app.add_option("--sif-dir", folder, "A folder of SIF files, whose problems can then be named")
      ->envname("MASTSIF")
      ->type_name("DIR");
}

void declare_csv_options(CLI::App& app, CsvOptions& options) {
  options.decoding.option_hint = ", or name its code page, as in --encoding cp1252";
  app.add_option("--encoding", options.decoding.encoding,
                 "The code page of a table that is not Unicode, such as cp1252")
      ->type_name("NAME");
  const auto set_mark = [&options](const std::string& mark) {
    if (mark != "point" && mark != "comma" && mark != "." && mark != ",") {
      throw unknown_name("decimal mark", mark, std::vector<std::string>{"point", "comma"});
    }
    options.decimal_mark = mark == "point" || mark == "." ? '.' : ',';
  };
  app.add_option_function<std::string>("--decimal", set_mark,
                                       "A table's decimal mark, where its numbers leave that open")
      ->type_name("point|comma");
}

void ProblemArguments::declare_named(CLI::App& app) {
  app.add_option("PROBLEM", name_, "A problem's name, or the path of a SIF file")->type_name("");
  declare_parameters(app, parameters_);
  declare_sif_folder(app, sif_folder_);
}

void ProblemArguments::declare(CLI::App& app) {
  declare_named(app);
  app.add_option("--f", formula_, "In place of PROBLEM, a formula in x1, x2, ...")
      ->type_name("FORMULA");
  app.add_option("--data", data_, "A table: the formula names its columns, and sums over its rows")
      ->type_name("FILE.csv");
  declare_csv_options(app, csv_);
}

ProblemRequest ProblemArguments::request() const {
  if (name_.empty()) throw InputError("expected a PROBLEM: a name, or the path of a SIF file");
  return {name_, parse_parameters(parameters_), sif_folder_};
}

Problem ProblemArguments::load(std::size_t point_size) const {
  if (name_.empty() == formula_.empty()) {
    throw InputError(name_.empty() ? "expected a PROBLEM (a name or a SIF file), or --f FORMULA"
                                   : "give either a PROBLEM or --f, not both; a formula with "
                                     "spaces needs quotes");
  }
  if (formula_.empty() && !data_.empty()) throw InputError("--data needs a formula, given by --f");
  Problem problem =
      formula_.empty()
          ? load_problem(request())
          : build_problem({formula_, data_, csv_, parse_parameters(parameters_), point_size});
  if (point_size != 0 && point_size != problem.dimension()) {
    throw InputError("expected a point of dimension " + std::to_string(problem.dimension()) +
                     ", as " + (formula_.empty() ? problem.name() : "the formula") +
                     " has, but found one of dimension " + std::to_string(point_size));
  }
  return problem;
}

std::vector<std::string> parse_point(std::string_view point, std::string_view option) {
  point = text::trimmed(point);
  if (point.empty()) return {};
  if (point.starts_with('[') && point.ends_with(']')) point = point.substr(1, point.size() - 2);
  std::vector<std::string> entries;
  for (std::size_t start = 0; start <= point.size();) {
    const std::size_t end = std::min(point.find(',', start), point.size());
    const std::string_view entry = text::trimmed(point.substr(start, end - start));
    if (!is_decimal(entry)) {
      throw InputError(std::string(option) + ": expected numbers separated by commas, but entry " +
                       std::to_string(entries.size() + 1) + " is " +
                       (entry.empty() ? "empty" : text::in_quotes(entry)));
    }
    entries.emplace_back(entry);
    start = end + 1;
  }
  return entries;
}

}  // namespace ppgtr::cli
