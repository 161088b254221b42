#pragma once

// The values that data/templates/report.html shows, section by section. The template escapes them.

#include <kainjow/mustache.hpp>
#include <string>
#include <vector>

#include "experiments/records/theory_results.hpp"
#include "experiments/report/analysis.hpp"

namespace ppgtr::page {

using Data = kainjow::mustache::data;

inline Data empty_list() {
  return {Data::type::list};
}

inline Data list_of(const std::vector<std::string>& texts) {
  Data list = empty_list();
  for (const std::string& text : texts) list.push_back(text);
  return list;
}

Data verdict_section(const ReadingVerdicts& verdicts);
Data sensitivity_section(const std::vector<ReadingVerdicts>& readings);
Data statement_section(const std::vector<CheckedClaim>& claims);
Data solved_section(const Analysis& analysis);
Data run_section(const RunIndex& index);

}  // namespace ppgtr::page
