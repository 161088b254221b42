#include <fmt/format.h>

#include <filesystem>
#include <memory>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/problem_arguments.hpp"
#include "problems/sif/derivative_check.hpp"
#include "support/json.hpp"

namespace ppgtr::cli {
namespace {

struct DerivativeArguments {
  std::vector<std::string> problems;
  std::vector<std::string> parameters;
  std::string sif_folder;
  bool json = false;
};

struct FileCheck {
  ProblemLocation location;
  bool from_folder = false;  ///< a folder may hold files that cannot be read, which are skipped
  sif::DerivativeReport report = {};
  std::string refusal = {};

  const char* verdict() const {
    if (!refusal.empty()) return "skipped";
    if (!report.faults.empty()) return "wrong";
    return report.comparisons > 0 ? "agrees" : "nothing to compare";
  }
};

ProblemLocation file_in(const std::filesystem::path& folder, const std::string& name) {
  const std::filesystem::path usual = folder / (name + ".SIF");
  std::error_code ignored;
  if (std::filesystem::exists(usual, ignored)) return {name, usual};
  return locate_problem({name + ".SIF", {}, folder});  // which tries other letter cases
}

/// A built-in problem has no hand-coded derivatives, so here a name always stands for its file.
ProblemLocation file_to_check(const std::string& name, const std::filesystem::path& folder) {
  ProblemLocation location = locate_problem({name, {}, folder});
  if (!location.file.empty()) return location;
  if (folder.empty()) {
    throw InputError("the derivatives to check are in " + location.name +
                     ".SIF: give its path, or name its folder with --sif-dir or $MASTSIF");
  }
  return file_in(folder, location.name);
}

std::vector<FileCheck> files_to_check(const DerivativeArguments& arguments) {
  std::vector<FileCheck> checks;
  const auto add_folder = [&](const std::filesystem::path& folder) {
    const std::vector<std::string> names = sif_problem_names(folder);
    if (names.empty()) throw InputError("there are no SIF files in " + folder.string());
    for (const std::string& name : names) checks.push_back({file_in(folder, name), true});
  };
  for (const std::string& problem : arguments.problems) {
    std::error_code ignored;
    if (std::filesystem::is_directory(problem, ignored)) {
      add_folder(problem);
    } else {
      checks.push_back({file_to_check(problem, arguments.sif_folder)});
    }
  }
  if (arguments.problems.empty()) {
    if (arguments.sif_folder.empty()) throw InputError("expected a SIF file, or a folder of them");
    add_folder(arguments.sif_folder);
  }
  return checks;
}

void print_fault(const FileCheck& check, const sif::DerivativeFault& fault) {
  std::vector<std::string> point;
  point.reserve(fault.at.size());
  for (std::size_t i = 0; i < fault.at.size(); ++i) {
    point.push_back(fmt::format("{} = {:.9g}", fault.arguments[i], fault.at[i]));
  }
  fmt::print("  {}:{}: {} type {}: {}({}) is {}\n", check.location.file.string(), fault.line,
             fault.kind, fault.type, fault.variables.size() == 1 ? "G" : "H",
             listed(fault.variables), fault.missing ? "missing" : "wrong");
  fmt::print("    {} {} gives {:.9g}, but the derivative is {:.9g}\n    at {}\n", fault.kind,
             fault.name, fault.written, fault.exact, listed(point));
}

void print_check(const FileCheck& check) {
  const sif::DerivativeReport& report = check.report;
  fmt::print("{:<11} {}", check.location.name, check.verdict());
  if (!check.refusal.empty()) fmt::print(": {}", check.refusal);
  if (report.comparisons > 0) {
    fmt::print(" ({} comparisons, {} type{})", report.comparisons, report.types,
               report.types == 1 ? "" : "s");
  }
  fmt::print("\n");
  for (const sif::DerivativeFault& fault : report.faults) print_fault(check, fault);
  for (const std::string& note : report.notes) fmt::print("  note: {}\n", note);
}

nlohmann::ordered_json check_as_json(const FileCheck& check) {
  auto faults = nlohmann::ordered_json::array();
  for (const sif::DerivativeFault& fault : check.report.faults) {
    nlohmann::ordered_json at;
    for (std::size_t i = 0; i < fault.at.size(); ++i) at[fault.arguments[i]] = fault.at[i];
    faults.push_back({{"kind", fault.kind},
                      {"type", fault.type},
                      {"name", fault.name},
                      {"variables", fault.variables},
                      {"line", fault.line},
                      {"missing", fault.missing},
                      {"written", fault.written},
                      {"exact", fault.exact},
                      {"relative_error", fault.relative_error},
                      {"at", at}});
  }
  return {{"name", check.location.name},
          {"file", check.location.file.string()},
          {"verdict", check.verdict()},
          {"comparisons", check.report.comparisons},
          {"faults", faults},
          {"notes", check.refusal.empty() ? check.report.notes : std::vector{check.refusal}}};
}

int run_check_derivatives(const DerivativeArguments& arguments) {
  const sif::ParameterValues values = parse_parameters(arguments.parameters);
  std::vector<FileCheck> checks = files_to_check(arguments);
  std::vector<std::string> wrong;
  std::size_t skipped = 0;
  auto list = nlohmann::ordered_json::array();
  for (FileCheck& check : checks) {
    try {
      check.report = sif::check_derivatives(check.location.file, values);
    } catch (const InputError& error) {
      if (!check.from_folder) throw;
      check.refusal = error.what();
      ++skipped;
    }
    if (!check.report.faults.empty()) wrong.push_back(check.location.name);
    if (arguments.json) {
      list.push_back(check_as_json(check));
    } else {
      print_check(check);
    }
  }
  if (arguments.json) {
    fmt::print("{}", json_text(list));
  } else if (checks.size() > 1) {
    fmt::print("\n{} files read, {} skipped, {} with wrong derivatives{}{}\n",
               checks.size() - skipped, skipped, wrong.size(), wrong.empty() ? "" : ": ",
               listed(wrong));
  }
  if (skipped == checks.size()) throw InputError("none of the files could be read");
  return wrong.empty() ? kExitDone : kExitNegative;
}

Action define_check_derivatives(CLI::App& app) {
  const auto arguments = std::make_shared<DerivativeArguments>();
  app.add_option("PROBLEM", arguments->problems,
                 "SIF files, folders of them, or names in the SIF folder; by default all of that")
      ->type_name("");
  declare_parameters(app, arguments->parameters);
  declare_sif_folder(app, arguments->sif_folder);
  app.add_flag("--json", arguments->json, "Print the result as JSON");
  return [arguments] { return run_check_derivatives(*arguments); };
}

const Registration kCheckDerivativesCommand(
    {"check-derivatives", 150, "Compare a SIF file's hand-coded derivatives with the exact ones",
     "ppgtr check-derivatives $MASTSIF/GULF.SIF\nppgtr check-derivatives my-problems/",
     define_check_derivatives});

}  // namespace
}  // namespace ppgtr::cli
