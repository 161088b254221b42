#pragma once

#include <map>
#include <string>

#include "theory_checks/language/conjecture.hpp"

namespace ppgtr::theory {

/// A claim file once it is read. Its `Claim` views the texts that are kept here.
class WrittenClaim {
 public:
  // What `parse_claim` needs to read it again.
  std::string text;
  std::string source;
  FixedValues fixed;  ///< those that it used

  std::string name, statement, note;
  Conjecture conjecture;
  std::map<std::string, long> constants;  ///< the dial of each that `fixed` gave
};

}  // namespace ppgtr::theory
