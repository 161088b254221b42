#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

#include <ppgtr/error.hpp>

#include "support/files.hpp"
#include "support/text/booktabs.hpp"
#include "theory_checks/output/case_json.hpp"
#include "theory_checks/output/results.hpp"

namespace ppgtr::theory {
namespace {

std::string margin_text(const Verification& result) {
  return result.margin ? fmt::format("{:.2g}", *result.margin) : "";
}

TwinTable claims_table(const Verifications& results, const VerifyOptions& options) {
  TwinTable table{
      .caption = fmt::format(
          "Checks of the paper's statements, the steps of their proofs, and their repairs (seed "
          "{}, "
          "precision {}). `Holds' means that no counterexample was found, and is not a proof; "
          "`refuted' is certified. The margin is the least (left $-$ right)/size that was met.",
          options.seed, name_of(options.precision)),
      .label = "tab:claims",
      .columns = {{"name", "Claim"},
                  {"number", ""},
                  {"kind", "Kind"},
                  {"verdict", "Verdict"},
                  {"recorded", ""},
                  {"instances", "Instances", "r"},
                  {"margin", "Margin", "r"},
                  {"statement", ""}},
      .rows = {}};
  for (const Verification& result : results) {
    const Claim& claim = *result.claim;
    const std::string verdict(name_of(result.verdict));
    std::string margin = margin_text(result);
    if (const std::size_t mark = margin.find('e'); mark != std::string::npos) {
      margin = fmt::format("{}\\times10^{{{}}}", margin.substr(0, mark),
                           std::stoi(margin.substr(mark + 1)));
    }
    table.rows.push_back({{std::string(claim.name)},
                          {std::string(claim.number)},
                          {std::string(name_of(claim.kind))},
                          {verdict, result.refutation ? "\\textbf{" + verdict + "}" : ""},
                          {std::string(name_of(claim.recorded))},
                          {std::to_string(result.instances)},
                          {margin_text(result), margin.empty() ? "--" : "$" + margin + "$"},
                          {std::string(claim.statement)}});
  }
  return table;
}

}  // namespace

bool all_as_recorded(const Verifications& results) {
  return std::ranges::all_of(results, &Verification::as_recorded);
}

std::string claims_lines(const Verifications& results) {
  std::size_t width = 0;
  for (const Verification& result : results) width = std::max(width, result.claim->name.size());
  std::string text;
  for (const Verification& result : results) {
    text += fmt::format("{:<{}}  {:<12} margin {:<9} {}", result.claim->name, width,
                        name_of(result.verdict), result.margin ? margin_text(result) : "none",
                        result.reading());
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
  std::vector<std::string_view> refuted;
  std::vector<std::string_view> unexpected;
  for (const Verification& result : results) {
    const Claim& claim = *result.claim;
    if (!result.as_recorded()) unexpected.push_back(claim.name);
    if (!result.refutation || claim.kind != Kind::kPrinted) continue;
    if (std::ranges::find(refuted, claim.number) == refuted.end()) refuted.push_back(claim.number);
  }
  std::string text = fmt::format(
      "Claims checked: {}. No counterexample found: {}. Refuted, with a certificate: {}. "
      "Inconclusive: {}.\n",
      results.size(), count(Verdict::kHolds), count(Verdict::kRefuted),
      count(Verdict::kInconclusive));
  if (!refuted.empty()) {
    text += "Refuted as printed: " + listed(refuted) + ". See docs/errata.md, or 'ppgtr replay'.\n";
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
               {"margin", result.margin ? Json(*result.margin) : Json()}};
    if (result.refutation) entry["counterexample"] = refutation_json(*result.refutation);
    entries.push_back(std::move(entry));
  }
  return json_text({{"format", "ppgtr-claims"},
                    {"version", 1},
                    {"seed", options.seed},
                    {"precision", name_of(options.precision)},
                    {"search_only", options.search_only},
                    {"as_recorded", all_as_recorded(results)},
                    {"claims", entries}});
}

void write_claims(const std::filesystem::path& folder, const Verifications& results,
                  const VerifyOptions& options) {
  write_file(folder / "claims.json", claims_json(results, options));
  const TwinTable table = claims_table(results, options);
  write_file(folder / "tables" / "claims.tex", to_latex(table));
  write_file(folder / "tables" / "claims.csv", to_csv(table));
}

void write_counterexamples(const std::filesystem::path& folder, const Verifications& results) {
  for (const Verification& result : results) {
    if (!result.refutation) continue;
    write_file(folder / "counterexamples" / (std::string(result.claim->name) + ".json"),
               json_text(refutation_json(*result.refutation)));
  }
}

}  // namespace ppgtr::theory
