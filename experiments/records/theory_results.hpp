#pragma once

// What reports show of the theorem checks, read from the files that those checks write.

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ppgtr {

struct CheckedClaim {
  std::string name;
  std::string number;  ///< "Theorem 4.2"
  std::string kind;    ///< "printed", "step", "repair" or "conjecture"
  std::string statement;
  std::string note;
  std::string verdict;  ///< "holds", "refuted" or "inconclusive"
  std::string recorded;
  std::string reading;  ///< its summary: the verdict in words

  // The counterexample, if the claim is refuted.
  std::string certificate;
  std::vector<std::pair<std::string, std::string>> instance;
  std::vector<std::string> account;

  // Files of the first release give only the margin.
  std::string latex{};  ///< the statement, as LaTeX text
  std::string latex_note{};
  bool heuristic = false;  ///< the paper offers it as advice, and promises nothing
  std::string proof{};     ///< the theorem in Coq, if it is proved
  std::optional<double> margin{};
  /// By what factor its constant could be wrong unnoticed.
  std::optional<double> unnoticed_factor{};
};

/// What claims.json says of all its claims.
struct ClaimsHeading {
  std::string precision;  ///< of the checks: "double", "50" and so on
  std::string summary;    ///< what is refuted, in a phrase; empty in files of the first release
};

struct WorstCaseRuns {
  struct Run {
    double epsilon = 0;
    double iterations = 0;
    double log10_printed_bound = 0;
    double log10_repaired_bound = 0;
  };
  struct Series {
    double t = 0;
    std::string h;
    double fitted_exponent = 0;
    double predicted_exponent = 0;
    std::vector<Run> runs;
  };
  struct Iterate {
    double k = 0;
    double x = 0;
    double stationarity = 0;
  };
  struct Divergence {
    double t = 0;
    std::vector<Iterate> iterates;
  };

  std::vector<Series> series;
  std::vector<Divergence> divergence;
};

// Each throws `InputError` for a damaged file, or one of a newer version.
std::vector<CheckedClaim> read_claims_json(const std::filesystem::path& file);
ClaimsHeading read_claims_heading(const std::filesystem::path& file);
WorstCaseRuns read_complexity_json(const std::filesystem::path& file);

}  // namespace ppgtr
