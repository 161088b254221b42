#include "problems/solving/listing.hpp"

#include <algorithm>

#include <ppgtr/part_options.hpp>

namespace ppgtr {
namespace {

template <class Part>
std::vector<PartListing> listing_of(const Registry<Part>& registry) {
  std::vector<PartListing> rows;
  for (const Part& part : registry) rows.push_back({part.name, part.description});
  return rows;
}

OptionListing& row_for(std::vector<OptionListing>& rows, const OptionInfo& option) {
  const auto found = std::ranges::find(rows, option.name, &OptionListing::name);
  return found != rows.end() ? *found
                             : rows.emplace_back(OptionListing{option.name, option.description});
}

void add_word(std::string& words, std::string_view word) {
  words.append(words.empty() ? "" : " ").append(word);
}

}  // namespace

std::vector<PartListing> list_solvers(const Parts& parts) {
  return listing_of(parts.in<double>().solvers);
}

std::vector<PartListing> list_hessians(const Parts& parts) {
  return listing_of(parts.in<double>().hessians);
}

std::vector<PartListing> list_regularizers(const Parts& parts) {
  std::vector<PartListing> rows;
  for (const RegularizerPart<double>& h : parts.in<double>().regularizers) {
    rows.push_back({h.name, h.description, h.syntax.empty() ? h.name : h.syntax});
  }
  return rows;
}

std::vector<OptionListing> list_options(const Parts& parts) {
  const PartsOf<double>& all = parts.in<double>();
  std::vector<OptionListing> rows;
  std::string trust_region_solvers;
  for (const SolverPart<double>& solver : all.solvers) {
    if (solver.choose) continue;
    std::string_view family = solver.name;
    if (family.ends_with("-N") &&
        all.solvers.find(family.substr(0, family.size() - 2)) == nullptr) {
      family.remove_suffix(2);
    }
    if (solver.subproblem) add_word(trust_region_solvers, family);
    for (const OptionInfo& option : options_of(all, NamedSolver<double>{&solver, 1})) {
      OptionListing& row = row_for(rows, option);
      add_word(row.solvers, family);
      std::string& value = solver.traits.from_paper ? row.in_paper : row.in_others;
      if (value.empty()) value = option.value;
    }
  }
  for (const HessianPart<double>& model : all.hessians) {
    for (const OptionInfo& option : options_of(all, model)) {
      OptionListing& row = row_for(rows, option);
      if (row.solvers.empty()) row = {row.name, row.description, "all", option.value, option.value};
    }
  }
  for (OptionListing& row : rows) {
    if (row.solvers == trust_region_solvers) row.solvers = "all";
  }
  return rows;
}

}  // namespace ppgtr
