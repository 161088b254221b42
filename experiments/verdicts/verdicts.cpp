#include "experiments/verdicts/verdicts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <random>

#include "experiments/profiles/cost_matrix.hpp"
#include "problems/catalog.hpp"

namespace ppgtr {
namespace {

/// The labels under which a group ran the paper's solvers; none unless it ran all six.
std::vector<std::string> paper_solver_labels(const RunIndex& index, const SolverGroup& group) {
  std::vector<std::string> labels;
  for (const std::string_view name : kPaperSolvers) {
    const auto runs_it = [&](const std::string& label) {
      const RunRecord& run = index.first_run_of(label);
      return run.reading == group.reading && (label == name || run.base_solver == name);
    };
    auto found = std::ranges::find(group.solvers, name);
    if (found == group.solvers.end() || !runs_it(*found)) {
      found = std::ranges::find_if(group.solvers, runs_it);
    }
    if (found == group.solvers.end()) return {};
    labels.push_back(*found);
  }
  return labels;
}

/// The six scores on the problems as they are, and then on each resample of them.
std::vector<Scores> resampled_scores(const CostMatrix& matrix, Measure measure) {
  const std::size_t count = matrix.problems.size();
  // Problems are drawn in order of name, so that the order of a file's rows does not matter.
  std::map<std::string_view, Scores> by_name;
  for (std::size_t p = 0; p < count; ++p) {
    Scores& scores = by_name[matrix.problems[p]];
    for (std::size_t s = 0; s < scores.size(); ++s) {
      scores[s] = problem_score(measure, matrix.costs[s][p]) / static_cast<double>(count);
    }
  }
  std::vector<Scores> terms;
  terms.reserve(count);
  for (const auto& [name, scores] : by_name) terms.push_back(scores);

  // The standard fixes this generator's output, but not that of its distributions.
  std::mt19937_64 generator(kBootstrapSeed);
  std::vector<Scores> samples(1 + kBootstrapResamples);
  for (std::size_t sample = 0; sample < samples.size(); ++sample) {
    for (std::size_t p = 0; p < count; ++p) {
      const Scores& term = terms[sample == 0 ? p : generator() % count];
      for (std::size_t s = 0; s < term.size(); ++s) samples[sample][s] += term[s];
    }
  }
  return samples;
}

Evidence weigh_claim(const ExperimentClaim& claim, const std::vector<Scores>& samples) {
  std::vector<double> gaps;
  double met = 0;
  for (std::size_t sample = 1; sample < samples.size(); ++sample) {
    const RuleResult result = claim.rule(samples[sample]);
    gaps.push_back(result.gap);
    met += result.met ? 1 : 0;
  }
  const RuleResult observed = claim.rule(samples.front());
  return {observed.gap, observed.met, quantile(gaps, 0.025), quantile(gaps, 0.975),
          met / kBootstrapResamples};
}

std::vector<std::string> departures_from_paper(const RunIndex& index, const CostMatrix& matrix) {
  OrderedNames found;
  for (const std::string& problem : matrix.problems) {
    const PaperProblem* listed = find_paper_problem(problem);
    for (const std::string& solver : matrix.solvers) {
      const RunRecord& run = *index.find(problem, solver);
      if (listed == nullptr || (run.dimension > 0 && run.dimension != listed->dimension)) {
        found.add("other problems");
      }
      if (!run.regularizer.empty() && run.regularizer != "l1") found.add("h = " + run.regularizer);
      if (run.status == name_of(Status::kIterationLimit) && run.iterations > 0 &&
          run.iterations < kPaperIterationCap) {
        found.add(fmt::format("a cap of {} iterations", run.iterations));
      }
      if (run.status == name_of(Status::kTimeLimit)) found.add("a time limit");
      if (run.status == "error") found.add("runs that could not be made");
    }
  }
  for (std::size_t s = 0; s < kPaperSolvers.size(); ++s) {
    const std::string& label = matrix.solvers[s];
    if (label != kPaperSolvers[s] && index.first_run_of(label).reading.empty()) {
      found.add(fmt::format("'{}' as {}", label, kPaperSolvers[s]));
    }
  }
  return found.names();
}

std::optional<ReadingVerdicts> judge_reading(const RunIndex& index, const SolverGroup& group) {
  const std::vector<std::string> labels = paper_solver_labels(index, group);
  const auto& claims = experiment_claims();
  ReadingVerdicts verdicts{group.reading, std::vector<ClaimVerdict>(claims.size()), {}};
  for (const double tolerance : {kLowAccuracy, kHighAccuracy}) {
    const CostMatrix matrix = cost_matrix(index, labels, tolerance, Cost::kIterations);
    if (matrix.solvers.size() != kPaperSolvers.size() || matrix.problems.empty()) {
      return std::nullopt;
    }
    verdicts.departures = departures_from_paper(index, matrix);
    for (std::size_t m = 0; m < kMeasures.size(); ++m) {
      const std::vector<Scores> samples = resampled_scores(matrix, kMeasures[m]);
      for (std::size_t c = 0; c < claims.size(); ++c) {
        if (claims[c].tolerance != tolerance) continue;
        verdicts.claims[c].claim = &claims[c];
        verdicts.claims[c].problems = matrix.problems.size();
        verdicts.claims[c].evidence[m] = weigh_claim(claims[c], samples);
      }
    }
  }
  return verdicts;
}

}  // namespace

std::string_view ClaimVerdict::word() const {
  constexpr std::array<std::string_view, 3> kWords{"not borne out", "mixed", "borne out"};
  return kWords.at(measures_met());
}

std::string_view ClaimVerdict::answer() const {
  constexpr std::array<std::string_view, 3> kAnswers{"no", "mixed", "yes"};
  return kAnswers.at(measures_met());
}

double ReadingVerdicts::borne_out() const {
  double count = 0;
  for (const ClaimVerdict& each : claims) count += each.measures_met() / 2.0;
  return count;
}

std::string ReadingVerdicts::caveat() const {
  if (departures.empty()) return "";
  return fmt::format(" The runs{} depart from the paper's, with {}.",
                     reading.empty() ? "" : " of '" + reading + "'", some_of(departures, 6));
}

bool ClaimVerdict::firm() const {
  return std::ranges::all_of(evidence, [](const Evidence& each) {
    return each.met ? each.support >= 0.95 : each.support <= 0.05;
  });
}

std::vector<ReadingVerdicts> judge_section_5(const RunIndex& index) {
  std::vector<ReadingVerdicts> readings;
  for (const SolverGroup& group : index.groups()) {
    if (auto verdicts = judge_reading(index, group)) readings.push_back(std::move(*verdicts));
  }
  return readings;
}

}  // namespace ppgtr
