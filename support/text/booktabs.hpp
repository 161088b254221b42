#pragma once

#include <string>
#include <vector>

namespace ppgtr {

/// A table that is written twice: for LaTeX with booktabs, and as a CSV twin.
struct TwinTable {
  struct Column {
    std::string name;     ///< in the CSV file
    std::string heading;  ///< LaTeX; empty keeps the column out of the LaTeX table
    std::string alignment = "l";
  };
  struct Cell {
    std::string text;     ///< as typed, and escaped by the writers
    std::string latex{};  ///< if not empty, what the LaTeX table has in its place
  };

  std::string caption;  ///< LaTeX
  std::string label;
  std::vector<Column> columns;
  std::vector<std::vector<Cell>> rows;
};

/// A fragment for \input, which needs the packages booktabs and longtable.
std::string to_latex(const TwinTable& table);

std::string to_csv(const TwinTable& table);

}  // namespace ppgtr
