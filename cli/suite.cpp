#include "cli/suite.hpp"

#include <algorithm>
#include <cstdio>
#include <exception>
#include <iostream>
#include <string>
#include <utility>
#include <vector>

#include <ppgtr/error.hpp>
#include <ppgtr/version.hpp>

#include "cli/command.hpp"

namespace ppgtr::cli {
namespace {

std::string examples_footer(std::string_view lines) {
  std::string footer = "Example:\n  ";
  for (const char letter : lines) footer += letter == '\n' ? "\n  " : std::string(1, letter);
  return footer;
}

void refuse_unknown_command(std::string_view word) {
  std::vector<std::string_view> names;
  for (const Command& command : commands()) names.push_back(command.name);
  if (!word.starts_with('-') && std::ranges::find(names, word) == names.end()) {
    throw unknown_name("command", word, names);
  }
}

/// A write that failed earlier has left its mark on the stream, even if nothing is left to flush.
void check_standard_output() {
  const bool failed = !std::cout.flush() || std::fflush(stdout) != 0 || std::ferror(stdout) != 0;
  std::cout.clear();
  std::clearerr(stdout);
  if (failed) throw std::runtime_error("cannot write to standard output");
}

int dispatch(const Suite& suite, int argc, const char* const* argv) {
  CLI::App app("Reproduce and verify arXiv 2501.04889, and minimise f + h.", "ppgtr");
  app.set_version_flag("--version", "ppgtr " PPGTR_VERSION_STRING);
  app.require_subcommand(1);
  app.footer(examples_footer("ppgtr reproduce\nppgtr solve ROSENBR\nppgtr solve --help"));

  std::vector<Command> in_order = commands();
  std::ranges::sort(in_order, {}, &Command::rank);
  std::vector<std::pair<CLI::App*, Action>> actions;
  for (const Command& command : in_order) {
    CLI::App* sub = app.add_subcommand(std::string(command.name), std::string(command.summary));
    sub->footer(examples_footer(command.example));
    actions.emplace_back(sub, command.define(*sub, suite));
  }

  if (argc < 2) {
    std::cerr << app.help();
    return kExitBadInput;
  }
  refuse_unknown_command(argv[1]);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? kExitDone : kExitBadInput;
  }
  const auto chosen =
      std::ranges::find_if(actions, [](auto& each) { return each.first->parsed(); });
  return chosen->second();
}

}  // namespace
}  // namespace ppgtr::cli

namespace ppgtr {

Suite& Suite::add(const theory::Claim& claim) {
  theory::add_claim(claims_, claim);
  return *this;
}

int Suite::main(int argc, const char* const* argv) const {
  try {
    const int status = cli::dispatch(*this, argc, argv);
    cli::check_standard_output();
    return status;
  } catch (const std::bad_alloc&) {
    std::cerr << "ppgtr: error: out of memory\n";
  } catch (const std::exception& error) {
    std::cerr << "ppgtr: error: " << error.what() << '\n';
  }
  return cli::kExitBadInput;
}

}  // namespace ppgtr
