#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace ppgtr {

/// A table that is written twice: for LaTeX with booktabs, and as a CSV twin.
struct TwinTable {
  struct Column {
    std::string name;     ///< in the CSV file
    std::string heading;  ///< LaTeX; empty keeps the column out of the LaTeX table
    /// As in `tabular`. Or "n": cells such as -1.5e-3 are set as numbers, with their decimal points
    /// under one another, and other cells go right.
    std::string alignment = "l";
    std::string group{};  ///< LaTeX for one heading above the neighbouring columns that share it
  };
  struct Cell {
    std::string text;     ///< as typed, and escaped by the writers
    std::string latex{};  ///< if not empty, what the LaTeX table has in its place
    bool best = false;    ///< in bold
  };
  /// A heading across the LaTeX table, above one of its rows.
  struct Section {
    std::size_t row = 0;
    std::string heading;  ///< LaTeX; empty for a gap alone
  };

  std::string caption;  ///< LaTeX
  std::string label;
  std::vector<Column> columns;
  std::vector<std::vector<Cell>> rows;
  std::vector<Section> sections{};  ///< in the order of their rows
  /// How many rows a float can hold. Lower it for rows of several lines.
  std::size_t rows_in_float = 38;
};

/// A fragment for \input, which needs the packages booktabs and longtable.
std::string to_latex(const TwinTable& table);

/// A bare `tabular`, which needs booktabs. A comment above it holds the caption.
std::string to_tabular(const TwinTable& table);

std::string to_csv(const TwinTable& table);

/// Writes NAME.tex, NAME-body.tex and NAME.csv, in a folder that is created if need be. A body that
/// is too long for one float is also cut into NAME-body-1.tex, NAME-body-2.tex and so on.
void write_table(const std::filesystem::path& folder, const std::string& name,
                 const TwinTable& table);

/// The same, where a page needs the data as other tables than the CSV file does.
void write_table(const std::filesystem::path& folder, const std::string& name,
                 const std::vector<TwinTable>& printed, const TwinTable& data);

/// Whether `write_table` could have written a file of this name for the table `name`.
bool is_file_of_table(std::string_view file, std::string_view name);

}  // namespace ppgtr
