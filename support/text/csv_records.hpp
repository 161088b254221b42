#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace ppgtr::text {

struct CsvRecord {
  std::size_t line = 0;            ///< where it starts, from 1
  std::vector<std::string> cells;  ///< without their quotes, and without blanks outside quotes
  std::string fault;               ///< what is wrong with its quotes, if anything
};

/// Cuts text into the records of RFC 4180. A quote inside an unquoted cell is an ordinary letter.
/// (libcsv gives no line numbers, and either refuses such a quote or lets a stray one swallow
/// rows.)
class CsvRecords {
 public:
  CsvRecords(std::string_view content, char separator) : rest_(content), separator_(separator) {}

  /// Reads the next record that has a cell that is not empty. False at the end.
  bool next(CsvRecord& record);

 private:
  std::string cell(std::string& fault);
  std::string quoted_cell(std::string& fault);
  std::string_view take_until_separator();

  std::string_view rest_;
  char separator_;
  std::size_t line_ = 1;
};

}  // namespace ppgtr::text
