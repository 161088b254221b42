#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/problem_arguments.hpp"
#include "problems/sif/reader.hpp"
#include "support/json.hpp"

namespace ppgtr::cli {
namespace {

struct ParamsArguments {
  ProblemRequest request;
  std::string sif_folder;
  bool all = false;
  bool json = false;
};

std::vector<sif::Parameter> parameters_for(const ProblemRequest& request) {
  const ProblemLocation location = locate_problem(request);
  if (!location.file.empty()) return sif::list_parameters(location.file);
  std::vector<sif::Parameter> parameters;
  for (const ProblemParameter& each : problem_parameters(request)) {
    parameters.push_back({each.name, each.value, each.integer, true});
  }
  return parameters;
}

const char* parameter_type(const sif::Parameter& parameter) {
  return parameter.names_set ? "name" : parameter.integer ? "integer" : "real";
}

void print_parameters_json(const std::vector<sif::Parameter>& parameters) {
  auto list = nlohmann::ordered_json::array();
  for (const sif::Parameter& each : parameters) {
    list.push_back({{"name", each.name},
                    {"type", parameter_type(each)},
                    {"value", each.value},
                    {"marked", each.marked},
                    {"alternatives", each.alternatives},
                    {"remark", each.remark}});
  }
  fmt::print("{}", json_text(list));
}

/// Files keep their data in parameters too, by the thousand, so a long list shows the marked ones.
void print_parameters(std::vector<sif::Parameter> parameters, bool all) {
  constexpr std::size_t kShortList = 20;
  std::ranges::stable_partition(parameters, &sif::Parameter::marked);
  const std::size_t marked = std::ranges::count_if(parameters, &sif::Parameter::marked);
  const std::size_t shown = all || parameters.size() <= kShortList ? parameters.size()
                            : marked > 0                           ? marked
                                                                   : kShortList;
  const auto print_row = [](const auto& name, const auto& type, const auto& value,
                            const std::string& note) {
    const std::string row = fmt::format("{:<11} {:<8} {:<13} {}", name, type, value, note);
    fmt::print("{}\n", row.substr(0, row.find_last_not_of(' ') + 1));
  };
  print_row("name", "type", "value", "notes");
  for (std::size_t i = 0; i < shown; ++i) {
    const sif::Parameter& each = parameters[i];
    std::string note = each.marked ? each.remark : "not marked $-PARAMETER";
    if (!each.alternatives.empty()) {
      note += (note.empty() ? "also " : "; also ") + listed(each.alternatives);
    }
    print_row(each.name, parameter_type(each), each.value, note);
  }
  if (shown < parameters.size()) {
    fmt::print("...and {} more, which --all prints\n", parameters.size() - shown);
  }
}

Action define_params(CLI::App& app) {
  const auto arguments = std::make_shared<ParamsArguments>();
  app.add_option("PROBLEM", arguments->request.name, "A problem's name, or the path of a SIF file")
      ->type_name("")
      ->required();
  declare_sif_folder(app, arguments->sif_folder);
  app.add_flag("--all", arguments->all, "Print a long list in full");
  app.add_flag("--json", arguments->json, "Print every parameter as JSON");
  return [arguments] {
    arguments->request.sif_folder = arguments->sif_folder;
    const std::vector<sif::Parameter> parameters = parameters_for(arguments->request);
    if (arguments->json) {
      print_parameters_json(parameters);
    } else if (parameters.empty()) {
      fmt::print("{} has no parameters.\n", arguments->request.name);
    } else {
      print_parameters(parameters, arguments->all);
    }
    return kExitDone;
  };
}

const Registration kParamsCommand({"params", 140, "List the parameters that --param can set",
                                   "ppgtr params ARGLINA\nppgtr params $MASTSIF/TORSION1.SIF",
                                   define_params});

}  // namespace
}  // namespace ppgtr::cli
