#include "cli/problem_arguments.hpp"

#include <fmt/format.h>

#include <map>
#include <utility>

#include "support/text/strings.hpp"

namespace ppgtr::cli {
namespace {

constexpr const char* kProblemHelp = "A problem's name, or the path of a SIF file";

}  // namespace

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
  const auto set_columns = [&options](const std::string& names) {
    options.columns.clear();
    const std::string closed = names + ",";
    for (std::string_view rest = closed; !rest.empty();) {
      options.columns.emplace_back(text::trimmed(text::take_until(rest, ',')));
    }
  };
  app.add_option_function<std::string>("--columns", set_columns,
                                       "Names for a table's columns, in place of a header")
      ->type_name("t,y");
}

void ProblemArguments::declare_named(CLI::App& app) {
  app.add_option("PROBLEM", input_.name, kProblemHelp)->type_name("");
  declare_parameters(app, parameters_);
  declare_sif_folder(app, sif_folder_);
}

void ProblemArguments::declare(CLI::App& app) {
  app.add_option("PROBLEM", input_.name, kProblemHelp)->type_name("");
  declare_formula(app);
}

void ProblemArguments::declare_formula(CLI::App& app) {
  const auto add_file = [&app](const char* name, std::filesystem::path& file, const char* help) {
    app.add_option_function<std::string>(
           name, [&file](const std::string& path) { file = path; }, help)
        ->type_name("FILE");
  };
  declare_parameters(app, parameters_);
  declare_sif_folder(app, sif_folder_);
  app.add_option("--f", input_.formula, "In place of PROBLEM, a formula in x1, x2, ...")
      ->type_name("FORMULA");
  add_file("--f-file", input_.formula_file, "The same, from a file");
  add_file("--data", input_.data, "A table: the formula names its columns, and sums over its rows");
  declare_csv_options(app, input_.csv);
}

ProblemRequest ProblemArguments::request() const {
  if (input_.name.empty())
    throw InputError("expected a PROBLEM: a name, or the path of a SIF file");
  return request(input_.name);
}

ProblemRequest ProblemArguments::request(const std::string& name) const {
  return {name, parse_parameters(parameters_), sif_folder_};
}

LoadedInput ProblemArguments::load_at(NamedPoint point) const {
  ProblemInput input = input_;
  input.parameters = parse_parameters(parameters_);
  input.sif_folder = sif_folder_;
  input.start = std::move(point);
  LoadedInput loaded = load_input(input);
  for (const std::string& notice : loaded.notices) fmt::print(stderr, "notice: {}\n", notice);
  return loaded;
}

LoadedInput ProblemArguments::load_at(std::string_view point, std::string_view option) const {
  return load_at(parse_named_point(point, option));
}

Problem ProblemArguments::load(std::size_t point_size) const {
  return load_at({std::vector<std::string>(point_size, "0")}).problem;
}

std::vector<std::string> parse_point(std::string_view point, std::string_view option) {
  NamedPoint parsed = parse_named_point(point, option);
  if (!parsed.names.empty())
    throw InputError(std::string(option) + ": expected numbers without names");
  return std::move(parsed.values);
}

}  // namespace ppgtr::cli
