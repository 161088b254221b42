#include "theory_checks/core/proofs.hpp"

#include <map>

#include "support/text/strings.hpp"

namespace ppgtr {
const std::map<std::string_view, std::string_view>& embedded_proof_list();
}  // namespace ppgtr

namespace ppgtr::theory {

std::string_view proof_of_built_in(std::string_view name) {
  for (const auto& [file, content] : embedded_proof_list()) {
    for (std::string_view rest = content; !rest.empty();) {
      std::string_view line = text::take_until(rest, '\n');
      if (text::take_until(line, '\t') == name) return text::trimmed(text::take_until(line, '\t'));
    }
  }
  return {};
}

}  // namespace ppgtr::theory
