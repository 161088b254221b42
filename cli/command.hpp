#pragma once

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <functional>
#include <string_view>
#include <vector>

namespace ppgtr {
class Suite;
}

namespace ppgtr::cli {

/// The exit statuses of the command-line contract.
inline constexpr int kExitDone = 0;
inline constexpr int kExitNegative = 1;  ///< not converged, a regression, or an unexpected verdict
inline constexpr int kExitBadInput = 2;

/// Runs a parsed command and returns its exit status. It throws `InputError` for bad input.
using Action = std::function<int()>;

/// Declares a command's options, and returns what reads them. The suite outlives that `Action`. A
/// command that names no part and no claim need not take it.
class Definition {
 public:
  Definition(Action (*define)(CLI::App&, const Suite&)) : define_(define) {}
  Definition(Action (*define)(CLI::App&))
      : define_([define](CLI::App& app, const Suite& /*suite*/) { return define(app); }) {}

  Action operator()(CLI::App& app, const Suite& suite) const { return define_(app, suite); }

 private:
  std::function<Action(CLI::App&, const Suite&)> define_;
};

struct Command {
  std::string_view name;
  int rank;  ///< its place in the help
  std::string_view summary;
  std::string_view example;  ///< whole command lines, shown by --help
  Definition define;
};

/// Every command. Each file of `commands/` adds its own by defining a `Registration`.
inline std::vector<Command>& commands() {
  static std::vector<Command> all;
  return all;
}

struct Registration {
  explicit Registration(const Command& command) { commands().push_back(command); }
};

}  // namespace ppgtr::cli
