#include <fmt/format.h>

#include <charconv>
#include <memory>
#include <string>
#include <vector>

#include <ppgtr/error.hpp>

#include "cli/command.hpp"
#include "cli/jobs_option.hpp"
#include "support/files.hpp"
#include "theory_checks/output/results.hpp"
#include "theory_checks/suite.hpp"

namespace ppgtr::cli {
namespace {

struct VerifyArguments {
  std::vector<std::string> names;
  theory::VerifyOptions options;
  std::string seed = "1";
  std::string precision{name_of(theory::kDefaultPrecision)};
  std::string out;
  int jobs = 0;
  bool json = false;
};

int run_verify(VerifyArguments& arguments) {
  theory::VerifyOptions& options = arguments.options;
  options.precision = parse_precision(arguments.precision);
  // CLI11 would wrap a negative seed around, and read 010 as octal.
  const char* const end = arguments.seed.data() + arguments.seed.size();
  if (const auto [stop, error] = std::from_chars(arguments.seed.data(), end, options.seed);
      error != std::errc() || stop != end) {
    throw InputError("--seed: '" + arguments.seed + "' is not a whole number from 0 to 2^64 - 1");
  }
  const std::vector<const theory::Claim*> chosen = theory::choose_claims(arguments.names);
  if (!arguments.out.empty()) make_folder(arguments.out);
  const theory::Verifications results = theory::verify_all(chosen, options, arguments.jobs);
  fmt::print(
      "{}", arguments.json ? theory::claims_json(results, options) : theory::claims_lines(results));
  if (!arguments.json) {
    std::fflush(stdout);
    fmt::print(stderr, "\n{}", theory::claims_summary(results));
  }
  if (!arguments.out.empty()) {
    theory::write_claims(arguments.out, results, options);
    theory::write_counterexamples(arguments.out, results);
  }
  return theory::all_as_recorded(results) ? kExitDone : kExitNegative;
}

Action define_verify(CLI::App& app) {
  const auto arguments = std::make_shared<VerifyArguments>();
  app.add_option("ID", arguments->names, "The claims to check, or all; see `list claims`");
  app.add_option("--seed", arguments->seed, "Seeds the search")
      ->type_name("S")
      ->capture_default_str();
  app.add_option("--trials", arguments->options.trials,
                 "Random instances to find inside each claim's hypotheses; by default 10000 points "
                 "or 500 runs. Fewer than 100 are inconclusive")
      ->type_name("T")
      ->check(CLI::Range(1L, 1'000'000'000L).description(""));
  app.add_option("--precision", arguments->precision,
                 "Of the random instances and the margin: float, double, quad, 50 or 100")
      ->type_name("P")
      ->capture_default_str();
  app.add_flag("--search-only", arguments->options.search_only,
               "Ignore the stored counterexamples");
  app.add_flag("--json", arguments->json, "Print the results as JSON");
  app.add_option("--out", arguments->out,
                 "Also write claims.json, a LaTeX table and the counterexamples into this folder")
      ->type_name("DIR");
  declare_jobs(app, arguments->jobs);
  return [arguments] { return run_verify(*arguments); };
}

const Registration kVerifyCommand(
    {"verify", 20, "Check the paper's statements, and search for counterexamples",
     "ppgtr verify\n"
     "ppgtr verify theorem-4.2 theorem-4.2-repaired --search-only --seed 7",
     define_verify});

}  // namespace
}  // namespace ppgtr::cli
