#include "support/text/csv_records.hpp"

#include <algorithm>

#include "support/text/strings.hpp"

namespace ppgtr::text {

bool CsvRecords::next(CsvRecord& record) {
  while (!rest_.empty()) {
    record.line = line_;
    record.cells.clear();
    record.fault.clear();
    for (bool more = true; more;) {
      record.cells.push_back(cell(record.fault));
      more = rest_.starts_with(separator_);
      if (!rest_.empty()) rest_.remove_prefix(1);
    }
    ++line_;
    const auto filled = [](const std::string& each) { return !trimmed(each).empty(); };
    if (!record.fault.empty() || std::ranges::any_of(record.cells, filled)) return true;
  }
  return false;
}

std::string CsvRecords::cell(std::string& fault) {
  while (rest_.starts_with(' ')) rest_.remove_prefix(1);
  return rest_.starts_with('"') ? quoted_cell(fault) : std::string(trimmed(take_until_separator()));
}

std::string CsvRecords::quoted_cell(std::string& fault) {
  std::string content;
  while (true) {
    const std::size_t close = rest_.find('"', 1);
    if (close == std::string_view::npos) {
      fault = "a quote opens a cell and is never closed";
      return std::string(take_until_separator());
    }
    content.append(rest_.substr(1, close - 1));
    rest_.remove_prefix(close + 1);
    if (!rest_.starts_with('"')) break;
    content += '"';
  }
  line_ += std::ranges::count(content, '\n');
  if (const std::string_view extra = trimmed(take_until_separator()); !extra.empty()) {
    fault = "expected a separator after the closing quote, found " + in_quotes(extra);
  }
  return content;
}

std::string_view CsvRecords::take_until_separator() {
  std::size_t length = 0;
  while (length < rest_.size() && rest_[length] != separator_ && rest_[length] != '\n') ++length;
  const std::string_view taken = rest_.substr(0, length);
  rest_.remove_prefix(length);
  return taken;
}

}  // namespace ppgtr::text
