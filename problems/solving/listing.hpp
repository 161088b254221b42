#pragma once

// What the registries hold, as plain text.

#include <string>
#include <vector>

#include "problems/parts.hpp"

namespace ppgtr {

struct PartListing {
  std::string name, description;
  std::string syntax{};  ///< of a regulariser
};

struct OptionListing {
  std::string name, description;
  /// Those that it affects, separated by blanks, or "all" for every trust-region solver.
  std::string solvers{};
  /// Its default in the first of the paper's solvers that has it, and in the first of the others.
  /// Each is empty if there is none.
  std::string in_paper{}, in_others{};
};

std::vector<PartListing> list_solvers(const Parts& parts);
std::vector<PartListing> list_hessians(const Parts& parts);
std::vector<PartListing> list_regularizers(const Parts& parts);
std::vector<OptionListing> list_options(const Parts& parts);

}  // namespace ppgtr
