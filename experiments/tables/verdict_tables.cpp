#include <algorithm>

#include "experiments/tables/parts.hpp"
#include "experiments/tables/tables.hpp"

namespace ppgtr {
namespace {

constexpr std::string_view kGapLegend =
    "Low accuracy is $\\tau = 10^{-3}$ and high is $10^{-6}$. Gaps are in percentage points of "
    "problems solved and of area under the data profile, with 95% paired bootstrap intervals. An "
    "assessment in brackets is not firm under resampling.";

constexpr std::string_view kNarrowGap = "@{\\hspace{0.6em}}";

TwinTable::Cell assessment_cell(const ClaimVerdict& verdict, std::string_view word) {
  const std::string answer(verdict.answer());
  return {std::string(word), verdict.firm() ? answer : "(" + answer + ")"};
}

/// The columns of both tables, of which one prints the observation and the other the reading.
TwinTable empty_verdict_table(bool by_reading) {
  const auto narrow = [](std::string_view alignment) {
    return std::string(kNarrowGap).append(alignment);
  };
  TwinTable table;
  table.rows_in_float = 30;
  table.columns = {{"number", by_reading ? "" : "No.", "r"},
                   {"claim", ""},
                   {"statement", by_reading ? "" : "Observation", narrow("p{0.27\\linewidth}")},
                   {"reading", by_reading ? "Reading" : "", "p{0.31\\linewidth}"},
                   {"verdict", "out", narrow("c"), "Borne"},
                   {"firm", ""}};
  for (const Measure measure : kMeasures) {
    const std::string name(name_of(measure));
    const std::string group = measure == Measure::kSolved ? "Solved" : "Area";
    // Every gap has one decimal, so to the right is on the point.
    table.columns.push_back({name + "_gap", "Gap", narrow("r"), group});
    table.columns.push_back({name + "_low", "Interval", narrow("r"), group});
    for (const char* part : {"_high", "_met", "_support"})
      table.columns.push_back({name + part, ""});
  }
  for (const char* name : {"tolerance", "gap", "condition", "problems"})
    table.columns.push_back({name, ""});
  return table;
}

std::vector<TwinTable::Cell> verdict_row(const ReadingVerdicts& reading, std::size_t number) {
  const ClaimVerdict& verdict = reading.claims[number];
  const ExperimentClaim& claim = *verdict.claim;
  const auto yes_or_no = [](bool yes) { return TwinTable::Cell{yes ? "yes" : "no"}; };
  const auto decimal = [](double value) { return fmt::format("{:.3f}", value); };
  std::vector<TwinTable::Cell> row{count_cell(number + 1),
                                   {std::string(claim.name)},
                                   ragged_cell(printed_rule(claim.statement)),
                                   {reading.reading, ragged_cell(reading.name()).latex},
                                   assessment_cell(verdict, verdict.word()),
                                   yes_or_no(verdict.firm())};
  for (const Evidence& evidence : verdict.evidence) {
    row.insert(row.end(), {{decimal(evidence.gap), fmt::format("${:+.1f}$", evidence.gap)},
                           {decimal(evidence.low), fmt::format("{{\\scriptsize$[{:.1f}, {:.1f}]$}}",
                                                               evidence.low, evidence.high)},
                           {decimal(evidence.high)},
                           yes_or_no(evidence.met),
                           {decimal(evidence.support)}});
  }
  row.insert(row.end(), {tolerance_cell(claim.tolerance),
                         {std::string(claim.gap)},
                         {std::string(claim.condition)},
                         count_cell(verdict.problems)});
  return row;
}

TwinTable reading_overview(const RunIndex& index, const std::vector<ReadingVerdicts>& readings,
                           std::size_t problems) {
  TwinTable table{"", "tab:sensitivity", {{"", "Reading", "p{0.3\\linewidth}"}}, {}};
  Prose key;
  for (std::size_t c = 0; c < experiment_claims().size(); ++c) {
    table.columns.push_back(
        {"", std::to_string(c + 1), std::string(kNarrowGap) + "c", "Observation"});
    key += fmt::format(" {}: ", c + 1) + printed_rule(experiment_claims()[c].statement) + ".";
  }
  for (const ReadingVerdicts& reading : readings) {
    key += reading.caveat();
    const std::size_t own = reading.claims[kHeadlineClaim].problems;
    table.rows.push_back({ragged_cell(
        reading.name() + (own < problems ? " (" + counted(own, "problem") + ")" : ""))});
    for (const ClaimVerdict& verdict : reading.claims)
      table.rows.back().push_back(assessment_cell(verdict, verdict.answer()));
  }
  table.caption = caption_with_coverage(
      "Whether each observation of Section 5 is borne out, by reading; in brackets if that is not "
      "firm under resampling." +
          key,
      index, problems);
  return table;
}

}  // namespace

ResultTable verdict_table(const RunIndex& index, const ReadingVerdicts& verdicts) {
  TwinTable table = empty_verdict_table(false);
  for (std::size_t c = 0; c < verdicts.claims.size(); ++c) {
    if (c > 0) table.sections.push_back({c, ""});
    table.rows.push_back(verdict_row(verdicts, c));
  }
  table.label = "tab:verdicts";
  table.caption = caption_with_coverage(
      "The observations of Section 5. " + with_math(kGapLegend) + verdicts.caveat(), index,
      verdicts.claims[kHeadlineClaim].problems);
  return result_table("verdicts", {table}, table, index);
}

ResultTable sensitivity_table(const RunIndex& index, const std::vector<ReadingVerdicts>& readings) {
  TwinTable table = empty_verdict_table(true);
  std::size_t problems = 0;
  for (std::size_t c = 0; c < experiment_claims().size(); ++c) {
    table.sections.push_back(
        {table.rows.size(), fmt::format("\\emph{{{}. {}}}", c + 1,
                                        printed_rule(experiment_claims()[c].statement).latex())});
    for (const ReadingVerdicts& reading : readings) {
      problems = std::max(problems, reading.claims[c].problems);
      table.rows.push_back(verdict_row(reading, c));
    }
  }
  table.label = "tab:sensitivity-gaps";
  table.caption = caption_with_coverage(
      "The observations of Section 5 under each reading. " + with_math(kGapLegend), index,
      problems);
  return result_table("sensitivity", {reading_overview(index, readings, problems), table}, table,
                      index);
}

}  // namespace ppgtr
