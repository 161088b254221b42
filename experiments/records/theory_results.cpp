#include "experiments/records/theory_results.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include <ppgtr/error.hpp>

#include "support/text/decode.hpp"

namespace ppgtr {
namespace {

using TheoryJson = nlohmann::json;

template <class Read>
auto read_theory_file(const std::filesystem::path& file, const std::string& format, Read read) {
  try {
    const TheoryJson document = TheoryJson::parse(read_text(file));
    if (document.at("format") != format) {
      throw InputError(file.string() + ": its format is not '" + format + "'");
    }
    if (document.at("version").get<int>() > 1) {
      throw InputError(file.string() + " was written by a newer version of ppgtr");
    }
    return read(document);
  } catch (const TheoryJson::exception& error) {
    throw InputError(file.string() + ": " + error.what());
  }
}

/// A rational, or a vector or matrix of them, as a reader would write it.
std::string instance_text(const TheoryJson& value) {
  if (value.is_string()) return value.get<std::string>();
  if (!value.is_array()) return value.dump();
  std::vector<std::string> entries;
  for (const TheoryJson& entry : value) entries.push_back(instance_text(entry));
  return "(" + listed(entries) + ")";
}

std::string optional_text(const TheoryJson& object, const char* key) {
  return object.contains(key) && !object[key].is_null() ? instance_text(object[key]) : "";
}

std::optional<double> optional_number(const TheoryJson& object, const char* key) {
  if (!object.contains(key) || !object[key].is_number()) return std::nullopt;
  return object[key].get<double>();
}

/// JSON has no infinity, and writes null for a figure that could not be computed.
double number_or_nan(const TheoryJson& object, const char* key) {
  return object.at(key).is_null() ? std::nan("") : object[key].get<double>();
}

CheckedClaim read_checked_claim(const TheoryJson& entry) {
  CheckedClaim claim;
  claim.name = entry.at("name").get<std::string>();
  claim.verdict = entry.at("verdict").get<std::string>();
  claim.number = optional_text(entry, "number");
  claim.kind = optional_text(entry, "kind");
  claim.statement = optional_text(entry, "statement");
  claim.note = optional_text(entry, "note");
  claim.recorded = optional_text(entry, "recorded");
  claim.reading = optional_text(entry, "reading");
  claim.latex = optional_text(entry, "latex");
  claim.latex_note = optional_text(entry, "latex_note");
  claim.heuristic = optional_text(entry, "heuristic") == "true";
  claim.proof = optional_text(entry, "proof");
  claim.margin = optional_number(entry, "margin");
  claim.unnoticed_factor = optional_number(entry, "unnoticed_factor");
  if (!entry.contains("counterexample") || entry["counterexample"].is_null()) return claim;
  const TheoryJson& example = entry["counterexample"];
  claim.certificate = optional_text(example, "certificate");
  for (const auto& item : example.at("instance").items()) {
    claim.instance.emplace_back(item.key(), instance_text(item.value()));
  }
  for (const TheoryJson& line : example.at("account")) claim.account.push_back(instance_text(line));
  return claim;
}

}  // namespace

std::vector<CheckedClaim> read_claims_json(const std::filesystem::path& file) {
  return read_theory_file(file, "ppgtr-claims", [](const TheoryJson& document) {
    std::vector<CheckedClaim> claims;
    for (const TheoryJson& entry : document.at("claims")) {
      claims.push_back(read_checked_claim(entry));
    }
    return claims;
  });
}

ClaimsHeading read_claims_heading(const std::filesystem::path& file) {
  return read_theory_file(file, "ppgtr-claims", [](const TheoryJson& document) {
    return ClaimsHeading{optional_text(document, "precision"), optional_text(document, "summary")};
  });
}

WorstCaseRuns read_complexity_json(const std::filesystem::path& file) {
  return read_theory_file(file, "ppgtr-complexity", [](const TheoryJson& document) {
    WorstCaseRuns all;
    for (const TheoryJson& entry : document.at("series")) {
      all.series.push_back({entry.at("t").get<double>(),
                            optional_text(entry, "h"),
                            number_or_nan(entry, "fitted_exponent"),
                            number_or_nan(entry, "predicted_exponent"),
                            {}});
      for (const TheoryJson& point : entry.at("points")) {
        all.series.back().runs.push_back({number_or_nan(point, "epsilon"),
                                          number_or_nan(point, "iterations"),
                                          number_or_nan(point, "log10_printed_bound"),
                                          number_or_nan(point, "log10_repaired_bound")});
      }
    }
    for (const TheoryJson& entry : document.at("divergence")) {
      all.divergence.push_back({entry.at("t").get<double>(), {}});
      for (const TheoryJson& point : entry.at("points")) {
        all.divergence.back().iterates.push_back({number_or_nan(point, "iteration"),
                                                  number_or_nan(point, "x"),
                                                  number_or_nan(point, "stationarity")});
      }
    }
    return all;
  });
}

}  // namespace ppgtr
