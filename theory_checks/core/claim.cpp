#include "theory_checks/core/claim.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <tuple>
#include <utility>

#include <ppgtr/error.hpp>

#include "support/text/strings.hpp"
#include "theory_checks/core/proofs.hpp"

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
  constexpr std::array<std::string_view, 4> kNames{"printed", "step", "repair", "conjecture"};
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

const Claims& claims() {
  link_built_in_claims();
  return registered_claims();
}

const Claim& find_claim(std::string_view name) {
  return find_claim(name, claims());
}

const Claim& find_claim(std::string_view name, const Claims& among) {
  std::vector<std::string_view> names;
  for (const Claim& claim : among) {
    if (claim.name == name) return claim;
    names.push_back(claim.name);
  }
  throw InputError("unknown claim '" + std::string(name) + "' (see 'ppgtr list claims')" +
                   suggestion(name, names));
}

void check_claim_name(std::string_view name) {
  constexpr std::size_t kLongestName = 100;
  const auto is_plain = [](char letter) {
    return text::is_letter(letter) || text::is_digit(letter) || !text::is_ascii(letter);
  };
  const auto is_allowed = [&](char letter) {
    return is_plain(letter) || std::string_view("-_.+ ").find(letter) != std::string_view::npos;
  };
  if (name.empty() || name.size() > kLongestName || !is_plain(name.front()) ||
      !std::ranges::all_of(name, is_allowed)) {
    throw InputError(text::in_quotes(name) +
                     " cannot name a claim, since it also names its counterexample's file: start "
                     "with a letter or a digit, and use at most 100 of those, blanks and - _ . +");
  }
}

void add_claim(Claims& registry, Claim claim) {
  check_claim_name(claim.name);
  const std::string shown = text::in_quotes(claim.name);
  if (!claim.generate || !claim.check) {
    throw InputError("the claim " + shown + " needs both `generate` and `check`");
  }
  if (std::ranges::find(registry, claim.name, &Claim::name) != registry.end()) {
    throw InputError("there is already a claim named " + shown);
  }
  claim.proof = {};
  if (claim.number.empty()) claim.kind = Kind::kConjecture;
  registry.push_back(std::move(claim));
}

Registration::Registration(const Claim& claim) {
  Claims& all = registered_claims();
  const auto added =
      all.insert(std::ranges::upper_bound(all, place_in_paper(claim), {}, place_in_paper), claim);
  added->proof = proof_of_built_in(claim.name);
  // Of two claims with one name, there is no telling which the proof is about.
  if (std::ranges::count(all, claim.name, &Claim::name) == 1) return;
  for (Claim& other : all) {
    if (other.name == claim.name) other.proof = {};
  }
}

}  // namespace ppgtr::theory
