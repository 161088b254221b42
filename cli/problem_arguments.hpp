#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"
#include "problems/catalog.hpp"
#include "problems/graph/problem.hpp"
#include "support/text/csv.hpp"

namespace ppgtr::cli {

// Each `declare` binds options to its object, which must stay in place until the command has run.

/// --sif-dir, which defaults to $MASTSIF.
void declare_sif_folder(CLI::App& app, std::string& folder);

/// --encoding and --decimal, for commands that read tables.
void declare_csv_options(CLI::App& app, CsvOptions& options);

/// --param, whose values `parse_parameters` reads.
void declare_parameters(CLI::App& app, std::vector<std::string>& assignments);
std::map<std::string, std::string> parse_parameters(const std::vector<std::string>& assignments);

/// The options that choose a problem.
class ProblemArguments {
 public:
  /// PROBLEM, --param and --sif-dir.
  void declare_named(CLI::App& app);
  /// Those, and --f, --data, --encoding and --decimal.
  void declare(CLI::App& app);

  /// The problem. `point_size` is the length of the user's point, or 0 if none was given. A typed
  /// formula grows to that dimension; a problem of any other dimension is refused.
  Problem load(std::size_t point_size = 0) const;

  /// What PROBLEM, --param and --sif-dir ask for.
  ProblemRequest request() const;

 private:
  std::string name_;
  std::vector<std::string> parameters_;
  std::string sif_folder_;
  std::string formula_;
  std::string data_;
  CsvOptions csv_;
};

/// The entries of a point such as "-1.2,1", as text for `from_decimal`; none for empty text.
/// `option` names it in an error.
std::vector<std::string> parse_point(std::string_view point, std::string_view option);

}  // namespace ppgtr::cli
