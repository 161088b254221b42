#pragma once

// The first stage of reading a table: what names its columns, what separates its cells, and where
// its rows start.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "support/text/csv_records.hpp"

namespace ppgtr::text {

struct CsvLayout {
  CsvRecords rows;                        ///< at the first row
  std::vector<std::string> names = {};    ///< one for each cell of a row; some may be empty
  std::size_t line = 1;                   ///< of the header, or else of the first row
  std::vector<std::string> notices = {};  ///< each starts "source:line: "

  /// The number of columns, less those at the end that have no name.
  std::size_t width() const;
  /// Whether a row has a cell for each column, and after them only empty cells or a comment.
  bool fits(const CsvRecord& row) const;
};

/// The notice "source:line: message".
std::string at_line(std::string_view source, std::size_t line, std::string_view message);

/// A cell, less a comment that follows a blank and a #.
std::string_view without_comment(std::string_view cell);

/// Whether a cell is a number, with either decimal mark, or a truth value.
bool holds_number(std::string_view cell);

/// Whether a row is only a line drawn under a header, or a fence around pasted text.
bool is_decoration(const CsvRecord& row);

/// The layout whose header names all the `required` columns. Failing that, the one that comes
/// nearest, for an error to list. Throws `InputError` if the text is empty or is no table.
CsvLayout find_header(std::string_view content, std::string_view source,
                      const std::vector<std::string>& required);

/// The layout of the rows that have a cell for each of `names`, whatever text stands above them.
CsvLayout find_rows(std::string_view content, std::string_view source,
                    const std::vector<std::string>& required,
                    const std::vector<std::string>& names);

}  // namespace ppgtr::text
