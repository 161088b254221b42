#pragma once

#include <map>
#include <string>
#include <vector>

#include <ppgtr/error.hpp>

#include "cli/command.hpp"

namespace ppgtr::cli {

/// --option, whose values `parse_solver_options` reads.
inline void declare_solver_options(CLI::App& app, std::vector<std::string>& assignments) {
  app.add_option("--option", assignments, "A solver option; see `list options`. May repeat")
      ->type_name("NAME=VALUE")
      ->allow_extra_args(false);
}

inline std::map<std::string, std::string> parse_solver_options(
    const std::vector<std::string>& assignments) {
  std::map<std::string, std::string> options;
  for (const std::string& assignment : assignments) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) {
      throw InputError("--option: expected NAME=VALUE, but found '" + assignment +
                       "'; `ppgtr list options` gives the names");
    }
    options[assignment.substr(0, equals)] = assignment.substr(equals + 1);
  }
  return options;
}

}  // namespace ppgtr::cli
