#include <fmt/format.h>

#include <memory>
#include <string>

#include <ppgtr/error.hpp>

#include "cli/command.hpp"
#include "theory_checks/search/counterexample.hpp"

namespace ppgtr::cli {
namespace {

int list_stored_cases() {
  for (const std::string& name : theory::stored_case_names()) {
    fmt::print("{:<32}{}\n", name, theory::stored_case(name)->comment);
  }
  return kExitDone;
}

int run_replay(const std::string& name) {
  const theory::Case candidate = theory::load_case(name);
  theory::Outcome outcome;
  try {
    outcome = theory::replay(candidate);
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
  const theory::Claim& claim = *candidate.claim;
  fmt::print("{} ({})\n{}\n\n", claim.number, claim.name, claim.statement);
  for (const std::string& line : outcome.account) fmt::print("{}\n", line);
  return outcome.finding == theory::Finding::kViolated ? kExitDone : kExitNegative;
}

Action define_replay(CLI::App& app) {
  const auto name = std::make_shared<std::string>();
  app.add_option("CASE", *name, "A stored counterexample or a JSON file; without one, list them");
  return [name] { return name->empty() ? list_stored_cases() : run_replay(*name); };
}

const Registration kReplayCommand(
    {"replay", 100, "Work through a counterexample step by step, in exact arithmetic",
     "ppgtr replay theorem-4.2\n"
     "ppgtr replay checks/counterexamples/lemma-3.12.json",
     define_replay});

}  // namespace
}  // namespace ppgtr::cli
