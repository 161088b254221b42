#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include <ppgtr/error.hpp>

#include "experiments/report/page_data.hpp"
#include "support/text/strings.hpp"

namespace ppgtr::page {
namespace {

std::string with_minus_signs(std::string text) {
  text::replace_all(text, "-", "−");
  return text;
}

Data verdict_data(const ClaimVerdict& verdict, std::size_t place) {
  const ExperimentClaim& claim = *verdict.claim;
  Data data;
  data.set("number", std::to_string(place + 1));
  data.set("statement", std::string(claim.statement));
  data.set("rule", fmt::format("Gap at τ = {}: {}. It must be {}.", printed_number(claim.tolerance),
                               claim.gap, claim.condition));
  data.set("headline", place == kHeadlineClaim);
  data.set("word", std::string(verdict.word()));
  data.set("answer", std::string(verdict.answer()));
  data.set("mixed", verdict.measures_met() == 1);
  data.set("firm", verdict.firm());
  Data measures = empty_list();
  for (std::size_t m = 0; m < kMeasures.size(); ++m) {
    const Evidence& evidence = verdict.evidence[m];
    Data measure;
    measure.set("measure", std::string(name_of(kMeasures[m])));
    measure.set("gap", with_minus_signs(fmt::format("{:+.1f}", evidence.gap)));
    measure.set("interval",
                with_minus_signs(fmt::format("[{:.1f}, {:.1f}]", evidence.low, evidence.high)));
    measure.set("met", evidence.met);
    measure.set("support", fmt::format("{:.0f}%", 100 * evidence.support));
    measures.push_back(measure);
  }
  data.set("measures", measures);
  return data;
}

Data checked_claim_data(const CheckedClaim& claim) {
  Data data;
  data.set("name", claim.name);
  data.set("number", claim.number);
  data.set("statement", claim.statement);
  data.set("has_note", !claim.note.empty());
  data.set("note", claim.note);
  data.set("verdict", claim.verdict);
  data.set("answer", claim.verdict == "holds"     ? "yes"
                     : claim.verdict == "refuted" ? "no"
                                                  : "mixed");
  data.set("reading", claim.reading);
  data.set("unexpected", !claim.recorded.empty() && claim.recorded != claim.verdict);
  data.set("recorded", claim.recorded);
  data.set("has_counterexample", !claim.account.empty() || !claim.instance.empty());
  data.set("certificate", claim.certificate);
  std::vector<std::string> values;
  values.reserve(claim.instance.size());
  for (const auto& [name, value] : claim.instance)
    values.push_back(fmt::format("{} = {}", name, value));
  data.set("instance", list_of(values));
  data.set("account", fmt::format("{}", fmt::join(claim.account, "\n")));
  return data;
}

/// The claims of one kind, refuted ones first, with their counts by verdict.
Data claim_kind_data(std::vector<CheckedClaim> claims, std::string_view kind, const char* heading) {
  std::erase_if(claims, [&](const CheckedClaim& claim) {
    return (claim.kind.empty() ? "printed" : claim.kind) != kind;
  });
  Data data;
  data.set("heading", heading);
  data.set("any", !claims.empty());
  Data rows = empty_list();
  // A statement of the paper may be several claims. It counts once, under the worst verdict.
  OrderedNames counted_once;
  for (const std::string verdict : {"refuted", "inconclusive", "holds"}) {
    OrderedNames numbers;
    const std::size_t earlier = counted_once.names().size();
    for (const CheckedClaim& claim : claims) {
      if (claim.verdict != verdict) continue;
      const std::string& number = claim.number.empty() ? claim.name : claim.number;
      numbers.add(number);
      counted_once.add(kind == "printed" ? number : claim.name);
      rows.push_back(checked_claim_data(claim));
    }
    const std::size_t count = counted_once.names().size() - earlier;
    data.set("any_" + verdict, count > 0);
    data.set("count_" + verdict, std::to_string(count));
    data.set("names_" + verdict, listed(numbers.names()));
  }
  data.set("total", std::to_string(counted_once.names().size()));
  data.set("claims", rows);
  return data;
}

}  // namespace

Data verdict_section(const ReadingVerdicts& verdicts) {
  Data all = empty_list();
  Data reproduced = empty_list();
  Data others = empty_list();
  for (std::size_t c = 0; c < verdicts.claims.size(); ++c) {
    const Data claim = verdict_data(verdicts.claims[c], c);
    all.push_back(claim);
    (verdicts.claims[c].measures_met() == 2 ? reproduced : others).push_back(claim);
  }
  Data section;
  section.set("claims", all);
  section.set("reproduced", reproduced);
  section.set("others", others);
  section.set("count_reproduced", std::to_string(reproduced.list_value().size()));
  section.set("count_others", std::to_string(others.list_value().size()));
  section.set("total", std::to_string(verdicts.claims.size()));
  section.set("problems", counted(verdicts.claims[kHeadlineClaim].problems, "problem"));
  section.set("has_reading", !verdicts.reading.empty());
  section.set("reading", verdicts.reading);
  section.set("caveat", verdicts.caveat());
  section.set("resamples", std::to_string(kBootstrapResamples));
  section.set("seed", std::to_string(kBootstrapSeed));
  return section;
}

Data sensitivity_section(const std::vector<ReadingVerdicts>& readings) {
  Data overview = empty_list();
  for (const ReadingVerdicts& reading : readings) overview.push_back(verdict_section(reading));
  Data by_claim = empty_list();
  const std::vector<std::string> findings = readings_that_hold(readings);
  for (std::size_t c = 0; c < findings.size(); ++c) {
    Data claim = verdict_data(readings.front().claims[c], c);
    Data rows = empty_list();
    for (const ReadingVerdicts& reading : readings) {
      Data row = verdict_data(reading.claims[c], c);
      row.set("reading", reading.reading);
      rows.push_back(row);
    }
    claim.set("finding", findings[c]);
    claim.set("rows", rows);
    by_claim.push_back(claim);
  }
  Data section;
  section.set("readings", overview);
  section.set("by_claim", by_claim);
  section.set("headline_finding", findings[kHeadlineClaim]);
  return section;
}

Data statement_section(const std::vector<CheckedClaim>& claims) {
  const Data printed = claim_kind_data(claims, "printed", "As printed");
  const Data repairs =
      claim_kind_data(claims, "repair", "Repairs and sharpenings, which are not in the paper");
  Data kinds = empty_list();
  kinds.push_back(printed);
  kinds.push_back(repairs);
  kinds.push_back(claim_kind_data(claims, "step", "Steps of the proofs"));
  Data section;
  section.set("printed", printed);
  section.set("repairs", repairs);
  section.set("kinds", kinds);
  return section;
}

}  // namespace ppgtr::page
