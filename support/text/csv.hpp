#pragma once

// The one reader of tables, for data sets and for run records.

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <ppgtr/error.hpp>

#include "support/text/decode.hpp"

namespace ppgtr {

/// Settles what a file leaves ambiguous. Messages call these --encoding, --decimal and --columns.
struct CsvOptions {
  Decoding decoding;
  char decimal_mark = 0;  ///< '.' or ','; 0 takes it from the file's numbers
  /// Names for the columns, in order, in place of a header. An empty name passes a column over.
  std::vector<std::string> columns = {};
};

namespace text {
struct CsvLayout;
}

/// A table with named columns. Cells are separated by commas, semicolons, tabs, bars or blanks.
/// Empty rows and comment lines are dropped, and so is whatever stands above the header. Every
/// fault is an `InputError` that gives the file and line.
class CsvTable {
 public:
  /// Parses decoded text. The header is the first row that names all the `required` columns (one at
  /// least), and the separator is the one that makes it so. There may be no rows below it. With
  /// `names`, the table needs no header, and starts at the first row of that many cells with
  /// numbers.
  CsvTable(std::string_view content, std::string source, const std::vector<std::string>& required,
           char decimal_mark = 0, const std::vector<std::string>& names = {});

  const std::string& source() const { return source_; }
  const std::vector<std::string>& columns() const { return columns_; }
  std::size_t rows() const { return lines_.size(); }
  std::size_t line(std::size_t row) const { return lines_[row]; }
  /// For the user: where the text could have been read in another way, and how to get that.
  const std::vector<std::string>& notices() const { return notices_; }

  /// The column of that name, in any letter case if none matches exactly. Two such are refused.
  std::optional<std::size_t> find_column(std::string_view name) const;
  /// The same, refusing a missing column.
  std::size_t column(std::string_view name) const;

  /// A cell, without its quotes and without blanks outside them.
  const std::string& text(std::size_t row, std::size_t column) const {
    return cells_[row * columns_.size() + column];
  }
  /// A cell as plain decimal text for `from_decimal`: "1.234,5" gives "1234.5". Refuses a cell that
  /// is empty, is no finite number, or could be two different numbers.
  std::string number(std::size_t row, std::size_t column) const;

  /// The error "file:line: column 'name': message", for a caller's own checks.
  InputError error(std::size_t row, std::size_t column, std::string_view message) const;

 private:
  /// What the numbers of a column or file show about one decimal mark.
  struct Evidence {
    bool decimal = false;    ///< a cell is a number only with this mark
    bool thousands = false;  ///< and in such a cell the other mark separates thousands
  };
  struct Marks {
    Evidence point;
    Evidence comma;
  };

  void read_rows(text::CsvLayout& layout, const std::vector<std::size_t>& used);
  void drop_comments(const std::vector<std::size_t>& marked, const std::vector<std::size_t>& used);
  void note_doubts(const std::vector<std::size_t>& used);
  void gather_evidence();
  char mark_of(std::size_t column, bool holds_point) const;

  std::string source_;
  char decimal_mark_;
  char separator_ = ',';
  std::size_t header_line_ = 1;
  std::vector<std::string> columns_;
  std::vector<std::string> cells_;
  std::vector<std::size_t> lines_;
  std::vector<Marks> column_marks_;
  Marks file_marks_;
  bool has_header_ = true;
  std::vector<std::string> notices_;
};

CsvTable read_csv(const std::filesystem::path& file, const std::vector<std::string>& required,
                  const CsvOptions& options = {});

}  // namespace ppgtr
