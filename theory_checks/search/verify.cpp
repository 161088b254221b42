#include "theory_checks/search/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <utility>

#include "support/tasks.hpp"
#include "theory_checks/search/descend.hpp"
#include "theory_checks/search/simplify.hpp"

namespace ppgtr::theory {
namespace {

constexpr double kNoMargin = std::numeric_limits<double>::infinity();
constexpr long kStarts = 8;
constexpr long kDrawsPerInstance = 40;
constexpr long kMostUncertified = 10;
/// Below this, a margin is a case of equality.
constexpr double kEquality = 1e-3;

struct Budget {
  long instances, steps;
};

Budget budget_for(const Claim& claim, long trials) {
  constexpr long kSteps = 8000;
  if (trials == 0) return {claim.scope == Scope::kPoint ? 10000 : 500, kSteps};
  return {trials, std::min(kSteps, 16 * trials)};
}

/// One claim's search. It is the same for every claim, whatever verdict is recorded.
class Search {
 public:
  Search(const Claim& claim, const VerifyOptions& options)
      : claim_(claim), options_(options), random_(options.seed, claim.name) {
    result_.claim = &claim;
  }

  Verification run() {
    if (!options_.search_only) {
      if (const std::optional<Case> stored = stored_case(claim_.name)) offer(*stored, true);
    }
    const Budget budget = budget_for(claim_, options_.trials);
    refine(sample(budget.instances), budget.steps);
    const bool enough = result_.instances >= kFewestInstances && result_.uncertified == 0;
    result_.verdict = enough ? Verdict::kHolds : Verdict::kInconclusive;
    if (result_.refutation) result_.verdict = Verdict::kRefuted;
    return std::move(result_);
  }

 private:
  Outcome evaluate_in(NumberSystem numbers, const Instance& instance) const {
    Conditions conditions = options_.conditions;
    conditions.numbers = numbers;
    return evaluate(claim_, instance, conditions);
  }

  bool settled() const { return result_.refutation || result_.uncertified >= kMostUncertified; }

  void note(double margin) { result_.margin = std::min(margin, result_.margin.value_or(margin)); }

  void offer(const Case& candidate, bool stored) {
    Outcome outcome = replay(candidate, options_.conditions);
    if (outcome.finding != Finding::kViolated) return;
    note(outcome.margin);
    result_.refutation = {candidate, std::move(outcome), stored};
  }

  /// The margin of an instance, once any sign of a violation has been looked into.
  double examine(const Instance& instance, NumberSystem numbers) {
    const auto suspect = [](const Outcome& outcome) {
      return outcome.finding >= Finding::kViolated;
    };
    Outcome outcome = evaluate_in(numbers, instance);
    if (suspect(outcome) && !settled()) {
      outcome = evaluate_in(NumberSystem::kDigits100, instance);
      if (suspect(outcome)) {
        certify({instance, outcome.margin});
      } else {
        ++result_.dismissed;
      }
    }
    if (outcome.finding == Finding::kOutsideHypotheses) return kNoMargin;
    note(outcome.margin);
    return outcome.margin;
  }

  void certify(const Candidate& found) {
    constexpr long kDeepeningSteps = 300;
    // A deeper violation leaves more room for rounding, but may sit on a jump of the margin.
    Candidate deeper = found;
    const auto margin_of = [&](const Instance& instance) {
      const Outcome outcome = evaluate_in(NumberSystem::kDouble, instance);
      return outcome.finding == Finding::kViolated ? outcome.margin : kNoMargin;
    };
    descend(deeper, kDeepeningSteps, random_, margin_of, [&] { return deeper.margin < -0.05; });
    for (const Instance& instance : {deeper.instance, found.instance}) {
      if (auto simple = simplify_and_certify(claim_, instance, options_.conditions)) {
        offer({&claim_, std::move(*simple)}, false);
      }
      if (result_.refutation) return;
    }
    ++result_.uncertified;
  }

  /// Returns the tightest instance of each of several lots. Every other lot passes over cases of
  /// equality, from which no small move may lead downhill.
  std::vector<Candidate> sample(long wanted) {
    std::vector<Candidate> starts(kStarts, {{}, kNoMargin});
    while (result_.instances < wanted && result_.trials < kDrawsPerInstance * wanted) {
      ++result_.trials;
      Instance instance = generate(claim_, random_);
      const double margin = examine(instance, number_system_of(options_.precision));
      if (margin == kNoMargin) continue;
      const long lot = result_.instances++ % kStarts;
      if (margin < starts[lot].margin && (lot % 2 == 0 || margin > kEquality)) {
        starts[lot] = {std::move(instance), margin};
      }
    }
    std::erase_if(starts, [](const Candidate& start) { return start.margin == kNoMargin; });
    return starts;
  }

  /// Descends from every start, then from the better half of them, and so on.
  void refine(std::vector<Candidate> starts, long steps) {
    constexpr long kRounds = 4;
    const auto margin_of = [&](const Instance& instance) {
      ++result_.search_steps;
      return examine(instance, NumberSystem::kDouble);
    };
    for (long round = 0; round < kRounds && !starts.empty(); ++round) {
      for (Candidate& start : starts) {
        descend(start, steps / kRounds / std::ssize(starts), random_, margin_of,
                [&] { return settled(); });
      }
      std::ranges::stable_sort(starts, {}, &Candidate::margin);
      starts.resize((starts.size() + 1) / 2);
    }
  }

  const Claim& claim_;
  const VerifyOptions& options_;
  Random random_;
  Verification result_;
};

}  // namespace

std::string Verification::reading() const {
  const char* const unit = claim->scope == Scope::kRun ? "run" : "instance";
  const std::string count = fmt::format("{} {}{}", instances, unit, instances == 1 ? "" : "s");
  if (refutation) {
    return fmt::format("{} counterexample, {}", certificate_kind(refutation->outcome),
                       refutation->stored ? "stored" : "found by search");
  }
  if (uncertified > 0) return "a violation at 100 digits could not be certified";
  if (verdict == Verdict::kHolds) return "no counterexample in " + count;
  return fmt::format("only {} met the hypotheses, of the {} needed", count, kFewestInstances);
}

Verification verify(const Claim& claim, const VerifyOptions& options) {
  const NumberScope scope(NumberSystem::kDouble);
  return Search(claim, options).run();
}

std::vector<Verification> verify_all(const std::vector<const Claim*>& chosen,
                                     const VerifyOptions& options, int jobs) {
  std::vector<Verification> results(chosen.size());
  run_tasks(chosen.size(), jobs, "claims",
            [&](std::size_t i) { results[i] = verify(*chosen[i], options); });
  return results;
}

std::vector<const Claim*> choose_claims(const std::vector<std::string>& names) {
  std::vector<const Claim*> chosen;
  for (const std::string& name : names) {
    const Claim* claim = &find_claim(name);
    if (std::ranges::find(chosen, claim) == chosen.end()) chosen.push_back(claim);
  }
  if (names.empty()) {
    for (const Claim& claim : claims()) chosen.push_back(&claim);
  }
  return chosen;
}

}  // namespace ppgtr::theory
