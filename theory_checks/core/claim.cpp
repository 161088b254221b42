#include "theory_checks/core/claim.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <tuple>
#include <utility>

#include <ppgtr/error.hpp>

namespace ppgtr::theory {
namespace {

std::vector<Claim>& registered_claims() {
  static std::vector<Claim> all;
  return all;
}

/// By the two parts of the paper's number; within one, the statement comes before its steps.
auto place_in_paper(const Claim& claim) {
  int section = 1000;
  int item = 0;
  const char* const end = claim.number.data() + claim.number.size();
  const char* at = claim.number.data() + (claim.number.rfind(' ') + 1);
  at = std::from_chars(at, end, section).ptr;
  if (at != end) std::from_chars(at + 1, end, item);
  return std::tuple(section, item, claim.kind, claim.name);
}

}  // namespace

std::string_view name_of(Verdict verdict) {
  constexpr std::array<std::string_view, 3> kNames{"holds", "refuted", "inconclusive"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

std::string_view name_of(Kind kind) {
  constexpr std::array<std::string_view, 3> kNames{"printed", "step", "repair"};
  return kNames.at(static_cast<std::size_t>(kind));
}

Outcome evaluate(const Claim& claim, const Instance& instance, const Conditions& conditions) {
  const NumberScope scope(conditions.numbers);
  Trial trial(conditions);
  try {
    claim.check(instance, trial);
  } catch (const Trial::HypothesisFails&) {
    return trial.abandon(Finding::kOutsideHypotheses);
  } catch (const Undecidable& error) {
    trial.say(error.what());
    return trial.abandon(Finding::kUndecided);
  }
  return trial.finish();
}

Instance generate(const Claim& claim, Random& random) {
  const NumberScope scope(NumberSystem::kDouble);
  Draw draw(random);
  claim.generate(draw);
  return std::move(draw.instance);
}

const std::vector<Claim>& claims() {
  return registered_claims();
}

const Claim& find_claim(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Claim& claim : claims()) {
    if (claim.name == name) return claim;
    names.push_back(claim.name);
  }
  throw InputError("unknown claim '" + std::string(name) + "' (see 'ppgtr list claims')" +
                   suggestion(name, names));
}

Registration::Registration(const Claim& claim) {
  std::vector<Claim>& all = registered_claims();
  all.insert(std::ranges::upper_bound(all, place_in_paper(claim), {}, place_in_paper), claim);
}

}  // namespace ppgtr::theory
