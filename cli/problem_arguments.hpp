#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"
#include "problems/catalog.hpp"
#include "problems/input.hpp"
#include "support/text/csv.hpp"

namespace ppgtr::cli {

// Each `declare` binds options to its object, which must stay in place until the command has run.

/// --sif-dir, which defaults to $MASTSIF.
void declare_sif_folder(CLI::App& app, std::string& folder);

/// --encoding, --decimal and --columns, for commands that read tables.
void declare_csv_options(CLI::App& app, CsvOptions& options);

/// --param, whose values `parse_parameters` reads.
void declare_parameters(CLI::App& app, std::vector<std::string>& assignments);
std::map<std::string, std::string> parse_parameters(const std::vector<std::string>& assignments);

/// The options that choose a problem.
class ProblemArguments {
 public:
  /// PROBLEM, --param and --sif-dir.
  void declare_named(CLI::App& app);
  /// Those, and --f, --f-file, --data and the options for its table.
  void declare(CLI::App& app);
  /// All of those but PROBLEM.
  void declare_formula(CLI::App& app);

  bool has_formula() const { return input_.is_formula(); }

  /// The problem, with the point that the user gave to `option`, if any. Prints the notices. A
  /// typed formula grows to the point's dimension; a problem of any other dimension is refused.
  LoadedInput load_at(std::string_view point, std::string_view option) const;
  /// The problem alone, for a point of that length, or 0 for none.
  Problem load(std::size_t point_size = 0) const;

  /// What PROBLEM, --param and --sif-dir ask for.
  ProblemRequest request() const;
  ProblemRequest request(const std::string& name) const;

 private:
  LoadedInput load_at(NamedPoint point) const;

  ProblemInput input_;
  std::vector<std::string> parameters_;
  std::string sif_folder_;
};

/// The entries of a point such as "-1.2,1", as text for `from_decimal`; none for empty text.
/// `option` names it in an error.
std::vector<std::string> parse_point(std::string_view point, std::string_view option);

}  // namespace ppgtr::cli
