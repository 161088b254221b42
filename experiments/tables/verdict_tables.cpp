#include <algorithm>

#include "experiments/tables/parts.hpp"
#include "experiments/tables/tables.hpp"

namespace ppgtr {
namespace {

constexpr std::string_view kGapLegend =
    "Gaps are in percentage points of problems solved and of area under the data profile, with 95% "
    "paired bootstrap intervals. A verdict in brackets is not firm under resampling.";

TwinTable::Cell verdict_cell(const ClaimVerdict& verdict, std::string_view word) {
  return {std::string(word), verdict.firm() ? "" : fmt::format("({})", word)};
}

/// The columns of both tables. The second heading says which of reading and statement is printed.
TwinTable empty_verdict_table(bool by_reading) {
  TwinTable table;
  table.columns = {{"number", "No.", "@{}r"},
                   {"claim", ""},
                   {"statement", by_reading ? "" : "Claim", "p{0.27\\linewidth}"},
                   {"reading", by_reading ? "Reading" : "", "p{0.27\\linewidth}"},
                   {"verdict", "Verdict", "@{\\ \\ }l"},
                   {"firm", ""}};
  for (const Measure measure : kMeasures) {
    const std::string name(name_of(measure));
    table.columns.push_back({name + "_gap", "Gap: " + name, "@{\\ \\ }l"});
    for (const char* part : {"_low", "_high", "_met", "_support"})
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
  const auto decimal = [](double value) { return TwinTable::Cell{fmt::format("{:.3f}", value)}; };
  std::vector<TwinTable::Cell> row{count_cell(number + 1),
                                   {std::string(claim.name)},
                                   ragged_cell(std::string(claim.statement)),
                                   ragged_cell(reading.reading),
                                   verdict_cell(verdict, verdict.word()),
                                   yes_or_no(verdict.firm())};
  for (const Evidence& evidence : verdict.evidence) {
    row.push_back(
        {decimal(evidence.gap).text, fmt::format("${:+.1f}$ {{\\scriptsize$[{:.1f}, {:.1f}]$}}",
                                                 evidence.gap, evidence.low, evidence.high)});
    row.insert(row.end(), {decimal(evidence.low), decimal(evidence.high), yes_or_no(evidence.met),
                           decimal(evidence.support)});
  }
  row.insert(row.end(), {tolerance_cell(claim.tolerance),
                         {std::string(claim.gap)},
                         {std::string(claim.condition)},
                         count_cell(verdict.problems)});
  return row;
}

TwinTable reading_overview(const RunIndex& index, const std::vector<ReadingVerdicts>& readings,
                           std::size_t problems) {
  TwinTable table{
      "", "tab:sensitivity", {{"", "Reading", "@{}p{0.25\\linewidth}"}, {"", "Problems", "r"}}, {}};
  std::string key;
  for (std::size_t c = 0; c < experiment_claims().size(); ++c) {
    table.columns.push_back({"", std::to_string(c + 1), "@{\\ \\ }c"});
    key += fmt::format(" {}: {}.", c + 1, experiment_claims()[c].statement);
  }
  for (const ReadingVerdicts& reading : readings) {
    key += reading.caveat();
    table.rows.push_back(
        {ragged_cell(reading.reading), count_cell(reading.claims[kHeadlineClaim].problems)});
    for (const ClaimVerdict& verdict : reading.claims)
      table.rows.back().push_back(verdict_cell(verdict, verdict.answer()));
  }
  table.caption = caption_with_coverage(
      "Whether each claim of Section 5 is borne out, by reading; in brackets if that is not firm "
      "under resampling." +
          key,
      index, problems);
  return table;
}

}  // namespace

ResultTable verdict_table(const RunIndex& index, const ReadingVerdicts& verdicts) {
  TwinTable table = empty_verdict_table(false);
  for (std::size_t c = 0; c < verdicts.claims.size(); ++c)
    table.rows.push_back(verdict_row(verdicts, c));
  table.label = "tab:verdicts";
  table.caption = caption_with_coverage(
      fmt::format("The claims of Section 5. {}{}", kGapLegend, verdicts.caveat()), index,
      verdicts.claims[kHeadlineClaim].problems);
  return {"verdicts", to_latex(table), csv_with_study_column(table, index)};
}

ResultTable sensitivity_table(const RunIndex& index, const std::vector<ReadingVerdicts>& readings) {
  TwinTable table = empty_verdict_table(true);
  std::size_t problems = 0;
  for (std::size_t c = 0; c < experiment_claims().size(); ++c) {
    for (const ReadingVerdicts& reading : readings) {
      problems = std::max(problems, reading.claims[c].problems);
      table.rows.push_back(verdict_row(reading, c));
      std::string& number = table.rows.back().front().latex;
      if (&reading != &readings.front()) number = "{}";
      if (number.empty() && c > 0) number = fmt::format("\\addlinespace {}", c + 1);
    }
  }
  table.label = "tab:sensitivity-gaps";
  table.caption = caption_with_coverage(
      fmt::format("The claims of Section 5 under each reading. {}", kGapLegend), index, problems);
  return {"sensitivity", to_latex(reading_overview(index, readings, problems)) + to_latex(table),
          csv_with_study_column(table, index)};
}

}  // namespace ppgtr
