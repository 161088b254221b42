#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include <ppgtr/error.hpp>

#include "experiments/report/page_data.hpp"
#include "support/text/escape.hpp"
#include "support/text/factor.hpp"
#include "support/text/strings.hpp"

namespace ppgtr::page {
namespace {

std::string typeset_or(const std::string& latex, const std::string& plain) {
  const auto typeset = latex.empty() ? std::nullopt : latex_to_html(latex);
  return typeset.value_or(escape_html(plain));
}

Data checked_claim_data(const CheckedClaim& claim) {
  const bool refuted = claim.verdict == "refuted";
  Data data;
  data.set("name", claim.name);
  data.set("number", claim.number);
  data.set("statement", typeset_or(claim.latex, claim.statement));
  data.set("note", typeset_or(claim.latex_note, claim.note));
  data.set("verdict", claim.verdict);
  data.set("answer", claim.verdict == "holds"      ? "yes"
                     : refuted && !claim.heuristic ? "no"
                                                   : "mixed");
  data.set("heuristic", claim.heuristic);
  data.set("proof", claim.proof);
  data.set("factor", claim.unnoticed_factor ? factor_text(*claim.unnoticed_factor) : "");
  data.set("no_factor",
           !claim.unnoticed_factor && claim.verdict == "holds" && claim.margin.value_or(0) >= 1);
  data.set("summary", claim.reading);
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
  Data rows = Data::list();
  // A statement of the paper may be several claims. It counts once, under the worst verdict.
  OrderedNames counted_once;
  for (const std::string group : {"refuted", "heuristic", "inconclusive", "holds"}) {
    OrderedNames numbers;
    const std::size_t earlier = counted_once.names().size();
    for (const CheckedClaim& claim : claims) {
      if ((claim.heuristic && claim.verdict == "refuted" ? "heuristic" : claim.verdict) != group) {
        continue;
      }
      const std::string& number = claim.number.empty() ? claim.name : claim.number;
      numbers.add(number);
      counted_once.add(kind == "printed" ? number : claim.name);
      rows.push_back(checked_claim_data(claim));
    }
    const std::size_t count = counted_once.names().size() - earlier;
    data.set("any_" + group, count > 0);
    data.set("count_" + group, std::to_string(count));
    data.set("names_" + group, listed(numbers.names()));
  }
  data.set("total", std::to_string(counted_once.names().size()));
  data.set("claims", rows);
  return data;
}

std::string precision_phrase(const std::string& precision) {
  if (precision.empty()) return "";
  return text::is_digit(precision.front()) ? "at " + precision + " digits"
                                           : "in " + precision + " precision";
}

}  // namespace

Data statement_section(const std::vector<CheckedClaim>& claims, const ClaimsHeading& heading) {
  const Data printed = claim_kind_data(claims, "printed", "As printed");
  const Data repairs =
      claim_kind_data(claims, "repair", "Repairs and sharpenings, which are not in the paper");
  Data kinds = Data::list();
  kinds.push_back(printed);
  kinds.push_back(repairs);
  kinds.push_back(claim_kind_data(claims, "step", "Steps of the proofs"));
  kinds.push_back(claim_kind_data(claims, "conjecture", "Conjectures"));
  std::vector<std::string> proved;
  for (const CheckedClaim& claim : claims) {
    if (!claim.proof.empty()) proved.push_back(claim.name);
  }
  Data section;
  section.set("printed", printed);
  section.set("repairs", repairs);
  section.set("kinds", kinds);
  section.set("precision", precision_phrase(heading.precision));
  section.set("finding", heading.summary);
  section.set("count_claims", std::to_string(claims.size()));
  section.set("count_proved", proved.empty() ? "" : std::to_string(proved.size()));
  section.set("proved", list_of(proved));
  return section;
}

}  // namespace ppgtr::page
