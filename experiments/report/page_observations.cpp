#include <fmt/format.h>

#include <algorithm>

#include "experiments/records/printed_names.hpp"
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
  data.set("statement", printed_rule(claim.statement).html());
  data.set("plain_statement", std::string(claim.statement));
  data.set("rule", ("Gap at " + printed_tolerance(claim.tolerance) + ": " +
                    printed_rule(claim.gap) + fmt::format(". It must be {}.", claim.condition))
                       .html());
  data.set("headline", place == kHeadlineClaim);
  data.set("word", std::string(verdict.word()));
  data.set("answer", std::string(verdict.answer()));
  data.set("firm", verdict.firm());
  Data measures = Data::list();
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

}  // namespace

Data finding_section(const std::vector<ReadingVerdicts>& readings) {
  std::vector<const ReadingVerdicts*> shown{&readings.front()};
  const ReadingVerdicts* closest = closest_reading(readings);
  if (closest != nullptr) shown.push_back(closest);
  Data columns = Data::list();
  for (const ReadingVerdicts* reading : shown) {
    Data column;
    column.set("reading", reading->name());
    column.set("closest", reading == closest);
    column.set("count",
               std::to_string(std::ranges::count(reading->claims, 2, &ClaimVerdict::measures_met)));
    column.set("caveat", reading->caveat());
    columns.push_back(column);
  }
  Data rows = Data::list();
  for (std::size_t c = 0; c < experiment_claims().size(); ++c) {
    Data cells = Data::list();
    for (const ReadingVerdicts* reading : shown)
      cells.push_back(verdict_data(reading->claims[c], c));
    Data row = cells.items().front();
    row.set("cells", cells);
    rows.push_back(row);
  }
  Data section;
  section.set("columns", columns);
  section.set("rows", rows);
  section.set("total", std::to_string(experiment_claims().size()));
  return section;
}

Data verdict_section(const ReadingVerdicts& verdicts) {
  Data all = Data::list();
  for (std::size_t c = 0; c < verdicts.claims.size(); ++c) {
    all.push_back(verdict_data(verdicts.claims[c], c));
  }
  Data section;
  section.set("claims", all);
  section.set("problems", counted(verdicts.claims[kHeadlineClaim].problems, "problem"));
  section.set("reading", verdicts.name());
  section.set("caveat", verdicts.caveat());
  section.set("resamples", std::to_string(kBootstrapResamples));
  section.set("seed", std::to_string(kBootstrapSeed));
  return section;
}

Data sensitivity_section(const std::vector<ReadingVerdicts>& readings) {
  Data overview = Data::list();
  for (const ReadingVerdicts& reading : readings) overview.push_back(verdict_section(reading));
  Data by_claim = Data::list();
  const std::vector<std::string> findings = readings_that_hold(readings);
  for (std::size_t c = 0; c < findings.size(); ++c) {
    Data claim = verdict_data(readings.front().claims[c], c);
    Data rows = Data::list();
    for (const ReadingVerdicts& reading : readings) {
      Data row = verdict_data(reading.claims[c], c);
      row.set("reading", reading.name());
      rows.push_back(row);
    }
    claim.set("finding", findings[c]);
    claim.set("rows", rows);
    by_claim.push_back(claim);
  }
  Data section;
  section.set("readings", overview);
  section.set("by_claim", by_claim);
  return section;
}

}  // namespace ppgtr::page
