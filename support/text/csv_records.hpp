#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace ppgtr::text {

/// Two separators that are not one character: any run of spaces and tabs, and a gap, which is a run
/// other than a single space.
inline constexpr char kAnyBlanks = ' ';
inline constexpr char kGaps = '\v';

inline constexpr std::size_t kMaxCellsInRow = 1'000'000;

struct CsvRecord {
  std::size_t line = 0;            ///< where it starts, from 1
  std::vector<std::string> cells;  ///< without their quotes, and without blanks outside quotes
  std::string fault;               ///< what is wrong with its quotes or its length, if anything
  bool quotes_first = false;       ///< whether its first cell is in quotes
  bool quotes_all = false;
  /// Whether it starts with #, % or //, as a comment does, and as a label such as #1 does too.
  bool marked = false;
  bool too_long = false;  ///< if so, only its first cell is kept
};

/// The length of the comment sign that starts `line`, or 0.
std::size_t comment_sign_length(std::string_view line);

/// Cuts text into the records of RFC 4180. A quote inside an unquoted cell is an ordinary letter.
/// (libcsv gives no line numbers, and either refuses such a quote or lets a stray one swallow
/// rows.)
class CsvRecords {
 public:
  CsvRecords(std::string_view content, char separator) : rest_(content), separator_(separator) {}

  /// Reads the next record that has a cell that is not empty. False at the end.
  bool next(CsvRecord& record);

  /// Takes the last record for a comment, which ends with its first line whatever quotes it holds.
  void end_as_comment(const CsvRecord& record);

  char separator() const { return separator_; }
  std::size_t bytes_left() const { return rest_.size(); }
  /// The same place in the text, with another separator.
  CsvRecords separated_by(char separator) const;

 private:
  bool by_blanks() const { return separator_ == kAnyBlanks || separator_ == kGaps; }
  void read_cells(CsvRecord& record);
  bool pass_separator();
  std::string quoted_cell(std::string& fault);
  std::string_view take_until_separator();

  std::string_view rest_;
  std::string_view from_last_record_;
  char separator_;
  std::size_t line_ = 1;
};

}  // namespace ppgtr::text
