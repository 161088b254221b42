#include "theory_checks/search/counterexample.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <map>
#include <utility>

#include <ppgtr/error.hpp>

#include "support/text/decode.hpp"

namespace ppgtr {
const std::map<std::string_view, std::string_view>& embedded_counterexamples();
}  // namespace ppgtr

namespace ppgtr::theory {
namespace {

std::string conclusion(const Outcome& outcome) {
  if (outcome.finding == Finding::kViolated) {
    const NumberScope scope(NumberSystem::kCertified);
    const auto order =
        Real::try_compare(outcome.left, outcome.right).value_or(std::partial_ordering::less);
    const char* const reason = std::is_eq(order)   ? "The two sides are equal"
                               : std::is_gt(order) ? "The left side is greater"
                                                   : "The left side is smaller";
    return fmt::format("{}, so the claim is refuted ({} arithmetic).", reason,
                       certificate_kind(outcome));
  }
  if (outcome.finding == Finding::kSatisfied) return "The claim holds here: no counterexample.";
  if (outcome.finding == Finding::kUndecided) return "Undecided: there is no certificate.";
  return "The claim says nothing of this instance: no counterexample.";
}

}  // namespace

std::vector<std::string> stored_case_names() {
  std::vector<std::string> names;
  for (const auto& [file, text] : embedded_counterexamples()) {
    names.emplace_back(file.substr(0, file.rfind('.')));
  }
  return names;
}

std::optional<Case> stored_case(std::string_view name) {
  const auto found = embedded_counterexamples().find(std::string(name) + ".json");
  if (found == embedded_counterexamples().end()) return std::nullopt;
  return parse_case(found->second, found->first);
}

Case load_case(const std::string& name, const Claims& known) {
  if (std::optional<Case> stored = stored_case(name)) return std::move(*stored);
  if (name.find('/') != std::string::npos || name.ends_with(".json") ||
      std::filesystem::exists(name)) {
    return parse_case(read_text(name), name, known);
  }
  throw InputError("no stored counterexample and no file is named '" + name +
                   "' ('ppgtr replay' lists them)" + suggestion(name, stored_case_names()));
}

Outcome replay(const Case& candidate, Conditions conditions) {
  conditions.numbers = NumberSystem::kCertified;
  conditions.narrate = true;
  for (const Field& field : candidate.instance.fields) field.was_read = false;
  Outcome outcome = evaluate(*candidate.claim, candidate.instance, conditions);
  std::vector<std::string> account;
  if (!candidate.comment.empty()) account.push_back(candidate.comment);
  const bool complete =
      outcome.finding == Finding::kViolated || outcome.finding == Finding::kSatisfied;
  for (const Field& field : candidate.instance.fields) {
    account.push_back((complete && !field.was_read ? "given, but NOT USED: " : "given: ") +
                      field.text());
  }
  account.insert(account.end(), outcome.account.begin(), outcome.account.end());
  account.push_back(conclusion(outcome));
  outcome.account = std::move(account);
  return outcome;
}

std::string_view certificate_kind(const Outcome& outcome) {
  return outcome.left.is_exact() && outcome.right.is_exact() ? "exact" : "interval";
}

}  // namespace ppgtr::theory
