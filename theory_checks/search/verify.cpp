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

/// Where to descend from, on one inequality of a claim.
struct Starts {
  std::string inequality;
  std::vector<Candidate> candidates{kStarts, {{}, kNoMargin}};
};

/// The margin of one inequality, unless any is violated.
double margin_in(const Outcome& outcome, std::string_view inequality) {
  if (outcome.finding == Finding::kOutsideHypotheses) return kNoMargin;
  return outcome.margin < 0 ? outcome.margin : outcome.margins.of(inequality);
}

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
    result_.precision = options.precision;
    result_.solver = options.solver;
  }

  Verification run() {
    if (!options_.search_only) {
      if (const std::optional<Case> stored = stored_case(claim_.name)) offer(*stored, true);
    }
    const Budget budget = budget_for(claim_, options_.trials);
    std::vector<Starts> all_starts = sample(budget.instances);
    const long steps = all_starts.size() > 1 ? budget.steps / 2 : budget.steps;
    for (Starts& starts : all_starts) refine(std::move(starts), steps);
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

  void note(const Outcome& outcome) {
    result_.margin = std::min(outcome.margin, result_.margin.value_or(outcome.margin));
    result_.margins.merge(outcome.margins);
  }

  void offer(const Case& candidate, bool stored) {
    Outcome outcome = replay(candidate, options_.conditions);
    if (outcome.finding != Finding::kViolated) return;
    note(outcome);
    result_.refutation = {candidate, std::move(outcome), stored};
  }

  /// The outcome of an instance, once any sign of a violation has been looked into.
  Outcome examine(const Instance& instance, NumberSystem numbers) {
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
    return outcome;
  }

  /// The same in the chosen precision. Only these margins are reported.
  Outcome judge(const Instance& instance) {
    Outcome outcome = examine(instance, number_system_of(options_.precision));
    if (outcome.finding != Finding::kOutsideHypotheses) note(outcome);
    return outcome;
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

  /// Returns, for each inequality, the tightest instance of each of several lots. Every other lot
  /// passes over cases of equality, from which no small move may lead downhill.
  std::vector<Starts> sample(long wanted) {
    std::vector<Starts> all;
    while (result_.instances < wanted && result_.trials < kDrawsPerInstance * wanted) {
      ++result_.trials;
      const Instance instance = generate(claim_, random_);
      const Outcome outcome = judge(instance);
      if (outcome.finding == Finding::kOutsideHypotheses) continue;
      const long lot = result_.instances++ % kStarts;
      for (const Margins::Entry& entry : outcome.margins.entries()) {
        auto starts = std::ranges::find(all, entry.inequality, &Starts::inequality);
        if (starts == all.end()) starts = all.insert(starts, {entry.inequality});
        const double margin = margin_in(outcome, entry.inequality);
        Candidate& start = starts->candidates[lot];
        if (margin < start.margin && (lot % 2 == 0 || margin > kEquality))
          start = {instance, margin};
      }
    }
    return all;
  }

  /// Descends from every start, then from the better half of them, and so on.
  void refine(Starts from, long steps) {
    constexpr long kRounds = 4;
    std::vector<Candidate>& starts = from.candidates;
    std::erase_if(starts, [](const Candidate& start) { return start.margin == kNoMargin; });
    const auto margin_of = [&](const Instance& instance) {
      ++result_.search_steps;
      return margin_in(examine(instance, NumberSystem::kDouble), from.inequality);
    };
    // Double's own allowance for rounding is part of the margins that a descent compares.
    if (options_.precision != Precision::kDouble) {
      for (Candidate& start : starts) start.margin = margin_of(start.instance);
    }
    for (long round = 0; round < kRounds && !starts.empty(); ++round) {
      for (Candidate& start : starts) {
        descend(start, steps / kRounds / std::ssize(starts), random_, margin_of,
                [&] { return settled(); });
        judge(start.instance);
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

bool Verification::as_recorded() const {
  const bool special = !claim->fixed.empty() || !solver.empty();
  return verdict == claim->recorded || (special && verdict == Verdict::kHolds);
}

bool Verification::is_proved() const {
  return verdict == Verdict::kHolds && !claim->proof.empty() && solver.empty();
}

std::optional<double> Verification::unnoticed_factor() const {
  return verdict == Verdict::kHolds ? margins.unnoticed_factor() : std::nullopt;
}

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

std::vector<const Claim*> choose_claims(const std::vector<std::string>& names,
                                        const Claims& known) {
  std::vector<const Claim*> chosen;
  for (const std::string& name : names) {
    const Claim* claim = &find_claim(name, known);
    if (std::ranges::find(chosen, claim) == chosen.end()) chosen.push_back(claim);
  }
  if (names.empty()) {
    for (const Claim& claim : known) chosen.push_back(&claim);
  }
  return chosen;
}

}  // namespace ppgtr::theory
