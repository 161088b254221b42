#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>

#include <ppgtr/error.hpp>

#include "support/files.hpp"
#include "theory_checks/output/json.hpp"
#include "theory_checks/output/results.hpp"
#include "theory_checks/search/case_json.hpp"

namespace ppgtr::theory {
namespace {

using Numbers = std::vector<std::string_view>;

/// The paper's numbers of the printed statements, or else of the heuristics, that are refuted.
Numbers refuted_as_printed(const Verifications& results, bool heuristic) {
  Numbers numbers;
  for (const Verification& result : results) {
    const Claim& claim = *result.claim;
    if (result.refutation && claim.kind == Kind::kPrinted && claim.heuristic == heuristic &&
        std::ranges::find(numbers, claim.number) == numbers.end()) {
      numbers.push_back(claim.number);
    }
  }
  return numbers;
}

std::string counted(std::size_t count, std::string_view noun) {
  constexpr std::array kWords{"no",   "one", "two",   "three", "four",
                              "five", "six", "seven", "eight", "nine"};
  return fmt::format("{} {}{}", count < kWords.size() ? kWords.at(count) : std::to_string(count),
                     noun, count == 1 ? "" : "s");
}

/// "four false statements, and one heuristic that the theory does not cover", or nothing.
std::string findings_on_paper(const Verifications& results) {
  const std::size_t statements = refuted_as_printed(results, false).size();
  const std::size_t heuristics = refuted_as_printed(results, true).size();
  std::string text = statements > 0 ? counted(statements, "false statement") : "";
  if (heuristics == 0) return text;
  return text + (text.empty() ? "" : ", and ") + counted(heuristics, "heuristic") +
         " that the theory does not cover";
}

Json optional_json(const std::optional<double>& value) {
  return value ? Json(*value) : Json();
}

}  // namespace

std::string in_words(Precision precision) {
  return precision >= Precision::kDigits50 ? fmt::format("at {} digits", name_of(precision))
         : precision == Precision::kFloat  ? "in single precision"
                                           : fmt::format("in {} precision", name_of(precision));
}

std::string fixed_text(const Claim& claim) {
  std::vector<std::string> pins;
  pins.reserve(claim.fixed.size());
  for (const auto& [name, value] : claim.fixed) pins.push_back(fmt::format("{} = {}", name, value));
  return listed(pins);
}

bool all_as_recorded(const Verifications& results) {
  return std::ranges::all_of(results, &Verification::as_recorded);
}

std::string claims_lines(const Verifications& results) {
  std::size_t width = 0;
  for (const Verification& result : results) width = std::max(width, result.claim->name.size());
  std::string text;
  for (const Verification& result : results) {
    text += fmt::format("{:<{}}  {:<13}  margin {:<8} {}: {}", result.claim->name, width,
                        result.is_proved() ? "holds, proved" : name_of(result.verdict),
                        result.margin ? fmt::format("{:.2g}", *result.margin) : "none",
                        in_words(result.precision), result.reading());
    if (!result.claim->fixed.empty()) text += ", with " + fixed_text(*result.claim);
    if (!result.as_recorded())
      text += fmt::format("  (RECORDED: {})", name_of(result.claim->recorded));
    text += '\n';
  }
  return text;
}

std::string claims_summary(const Verifications& results) {
  const auto count = [&](Verdict verdict) {
    return std::ranges::count(results, verdict, &Verification::verdict);
  };
  std::vector<std::string_view> unexpected;
  for (const Verification& result : results) {
    if (!result.as_recorded()) unexpected.push_back(result.claim->name);
  }
  const auto proved = std::ranges::count_if(results, &Verification::is_proved);
  std::string text = fmt::format(
      "Claims checked{}: {}. No counterexample found: {}{}. Refuted, with a certificate: {}. "
      "Inconclusive: {}.\n",
      results.empty() ? "" : " " + in_words(results.front().precision), results.size(),
      count(Verdict::kHolds), proved > 0 ? fmt::format(" ({} also proved in Coq)", proved) : "",
      count(Verdict::kRefuted), count(Verdict::kInconclusive));
  if (const std::string findings = findings_on_paper(results); !findings.empty()) {
    const Numbers statements = refuted_as_printed(results, false);
    const Numbers heuristics = refuted_as_printed(results, true);
    text += fmt::format("Found in {}: {} ({}{}{}). See docs/errata.md, or 'ppgtr replay'.\n",
                        kPaperVersion, findings, listed(statements),
                        statements.empty() || heuristics.empty() ? "" : "; ", listed(heuristics));
  }
  return text + (unexpected.empty() ? "Every verdict is the recorded one.\n"
                                    : "Not the recorded verdict: " + listed(unexpected) + ".\n");
}

std::string claims_json(const Verifications& results, const VerifyOptions& options) {
  Json entries = Json::array();
  for (const Verification& result : results) {
    const Claim& claim = *result.claim;
    Json entry{{"name", claim.name},
               {"number", claim.number},
               {"kind", name_of(claim.kind)},
               {"scope", claim.scope == Scope::kRun ? "run" : "point"},
               {"statement", claim.statement},
               {"note", claim.note},
               {"recorded", name_of(claim.recorded)},
               {"verdict", name_of(result.verdict)},
               {"reading", result.reading()},
               {"instances", result.instances},
               {"trials", result.trials},
               {"search_steps", result.search_steps},
               {"dismissed", result.dismissed},
               {"margin", optional_json(result.margin)},
               {"unnoticed_factor", optional_json(result.unnoticed_factor())},
               {"latex", claim.latex},
               {"heuristic", claim.heuristic}};
    if (result.is_proved()) entry["proof"] = claim.proof;
    if (!claim.fixed.empty()) entry["fixed"] = claim.fixed;
    if (result.refutation) entry["counterexample"] = refutation_json(*result.refutation);
    entries.push_back(std::move(entry));
  }
  return json_text({{"format", "ppgtr-claims"},
                    {"version", 1},
                    {"paper", kPaperVersion},
                    {"summary", findings_on_paper(results)},
                    {"seed", options.seed},
                    {"precision", name_of(options.precision)},
                    {"search_only", options.search_only},
                    {"as_recorded", all_as_recorded(results)},
                    {"claims", entries}});
}

void write_claims(const std::filesystem::path& folder, const Verifications& results,
                  const VerifyOptions& options) {
  write_file(folder / "claims.json", claims_json(results, options));
  write_claim_tables(folder / "tables", results, options);
}

void write_counterexamples(const std::filesystem::path& folder, const Verifications& results) {
  for (const Verification& result : results) {
    if (!result.refutation) continue;
    write_file(folder / "counterexamples" / (std::string(result.claim->name) + ".json"),
               json_text(refutation_json(*result.refutation)));
  }
}

}  // namespace ppgtr::theory
