#include "support/text/csv_layout.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <tuple>
#include <utility>

#include <ppgtr/decimal.hpp>

#include "support/text/number.hpp"
#include "support/text/strings.hpp"

namespace ppgtr::text {
namespace {

constexpr std::size_t kMaxRowsAboveHeader = 1000;
constexpr std::size_t kMaxBytesAboveHeader = std::size_t{4} << 20;
constexpr std::size_t kSampleRows = 200;

// A table of one column has no separator to find. The semicolon is first so that it wins there, and
// decimal commas stay whole.
constexpr char kSigns[] = {';', ',', '\t', '|'};
constexpr char kSeparators[] = {';', ',', '\t', '|', kAnyBlanks, kGaps};

/// Calls visit(row, before, after), with the text at that row and past it, for up to `most` rows or
/// until it returns false.
template <class Visit>
void visit_rows(CsvRecords records, std::size_t most, const Visit& visit) {
  const std::size_t bytes = records.bytes_left();
  CsvRecord row;
  for (std::size_t i = 0; i < most && bytes - records.bytes_left() <= kMaxBytesAboveHeader; ++i) {
    const CsvRecords before = records;
    if (!records.next(row)) return;
    if (row.marked) records.end_as_comment(row);
    if (!visit(row, before, records)) return;
  }
}

/// The first few rows that are not comments.
std::vector<CsvRecord> sample(const CsvRecords& records, std::size_t count = kSampleRows) {
  std::vector<CsvRecord> rows;
  visit_rows(records, kMaxRowsAboveHeader, [&](const CsvRecord& row, const auto&, const auto&) {
    if (!row.marked && !is_decoration(row)) rows.push_back(row);
    return rows.size() < count;
  });
  return rows;
}

bool all_fit(const CsvLayout& layout, const std::vector<CsvRecord>& rows) {
  return !rows.empty() &&
         std::ranges::all_of(rows, [&](const CsvRecord& row) { return layout.fits(row); });
}

bool is_all_numbers(const CsvRecord& row) {
  return std::ranges::all_of(
      row.cells, [](const std::string& cell) { return cell.empty() || holds_number(cell); });
}

bool is_blank_separator(char separator) {
  return separator == kAnyBlanks || separator == kGaps;
}

/// Reads rows as headers. Names match in any letter case.
class HeaderReader {
 public:
  explicit HeaderReader(const std::vector<std::string>& required) {
    for (const std::string& name : required) required_.insert(upper(name));
  }

  /// The cells, less the comment sign that NumPy and others put before a header.
  std::vector<std::string> names(const CsvRecord& row, char separator) const {
    std::vector<std::string> names;
    names.reserve(row.cells.size());
    for (const std::string& cell : row.cells) names.emplace_back(trimmed(cell));
    std::string& first = names.front();
    const std::size_t sign = comment_sign_length(first);
    if (sign == 0 || is_required(first)) return names;
    const std::string rest(trimmed(std::string_view(first).substr(sign)));
    if (rest.empty() && is_blank_separator(separator) && names.size() > 1) {
      names.erase(names.begin());
    } else if (!rest.empty() && std::ranges::count(names, rest) == 0) {
      first = rest;
    }
    return names;
  }

  std::size_t count(const std::vector<std::string>& names) const {
    std::set<std::string> found;
    for (const std::string& name : names) {
      if (is_required(name)) found.insert(upper(name));
    }
    return found.size();
  }

  bool is_complete(const std::vector<std::string>& names) const {
    return count(names) == required_.size();
  }

 private:
  bool is_required(const std::string& name) const { return required_.contains(upper(name)); }

  std::set<std::string> required_;
};

struct Header {
  CsvLayout layout;
  bool marked = false;
  std::string fault = {};
  std::size_t required = 0;  ///< how many of the required names it has
  std::size_t filled = 0;    ///< how many names

  Header(const HeaderReader& reader, const CsvRecord& row, const CsvRecords& below)
      : layout{below, reader.names(row, below.separator()), row.line},
        marked(row.marked),
        fault(row.fault),
        required(reader.count(layout.names)),
        filled(layout.names.size() - std::ranges::count(layout.names, "")) {}

  bool is_better_than(const std::optional<Header>& other) const {
    return !other || std::tie(required, filled) > std::tie(other->required, other->filled);
  }
};

/// With a sign between cells: the first row with all the names, or else the one with the most.
std::optional<Header> header_with_signs(std::string_view content, std::string_view source,
                                        const HeaderReader& reader) {
  std::optional<Header> best;
  for (const char separator : kSigns) {
    std::optional<Header> found;
    bool settled = false;
    const auto consider = [&](const CsvRecord& row, const auto&, const CsvRecords& below) {
      if (row.too_long) throw error_at(source, row.line, row.fault);
      Header header(reader, row, below);
      // A title may repeat the only name that is asked for, so a lone cell does not end the search.
      const bool whole = reader.is_complete(header.layout.names) && header.filled > 1;
      // A comment may list the names above the header itself.
      if (settled ? whole && !row.marked : header.is_better_than(found)) found = std::move(header);
      settled = settled || whole;
      return !settled || row.marked;
    };
    visit_rows({content, separator}, kMaxRowsAboveHeader + 1, consider);
    if (found && found->is_better_than(best)) best = std::move(found);
  }
  return best;
}

/// Whether the first cells count up from 0 or 1, or are all words.
bool starts_with_labels(const std::vector<CsvRecord>& rows) {
  const std::size_t first = rows.front().cells.front() == "0" ? 0 : 1;
  bool counts = true;
  bool words = true;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    counts = counts && rows[i].cells.front() == std::to_string(first + i);
    words = words && !holds_number(rows[i].cells.front());
  }
  return counts || words;
}

/// R and pandas write a label before each row, and no name above it.
std::optional<CsvLayout> with_row_labels(CsvLayout layout, const std::vector<CsvRecord>& rows,
                                         std::string_view source) {
  layout.names.insert(layout.names.begin(), "");
  if (!all_fit(layout, rows)) return std::nullopt;
  const auto quotes_label = [](const CsvRecord& row) {
    return row.quotes_first && !row.quotes_all;
  };
  if (std::ranges::all_of(rows, quotes_label)) return layout;
  const char separator = layout.rows.separator();
  if ((separator != '\t' && !is_blank_separator(separator)) || !starts_with_labels(rows)) {
    return std::nullopt;
  }
  layout.notices.push_back(
      at_line(source, layout.line,
              "the rows have one cell more than the header, so the first was taken for the row's "
              "label; if it is data, name every column with --columns"));
  return layout;
}

/// The header's layout, adjusted so that the rows below it fit, if that can be done.
std::optional<CsvLayout> fitted(const Header& header, std::string_view source,
                                std::size_t sample_size = kSampleRows) {
  const char own = header.layout.rows.separator();
  std::vector<char> separators{own};
  if (header.marked) {  // NumPy writes the header that it is given, whatever separates the rows
    separators.insert(separators.end(), std::begin(kSeparators), std::end(kSeparators));
  } else if (own == '\t' || own == kGaps || header.layout.names.size() == 1) {
    separators.push_back(kAnyBlanks);
  }
  for (const char separator : separators) {
    CsvLayout layout = header.layout;
    layout.rows = layout.rows.separated_by(separator);
    if (separator == kAnyBlanks && own == '\t') std::erase(layout.names, "");
    if (layout.names.empty()) continue;
    const std::vector<CsvRecord> rows = sample(layout.rows, sample_size);
    if (separator != own && (rows.empty() || std::ranges::none_of(rows[0].cells, holds_number)))
      continue;
    // In one column, "1 12" is no number but a label and a number.
    const auto is_two_cells = [](const CsvRecord& row) {
      return row.cells.front().find_first_of(" \t") != std::string::npos && !is_all_numbers(row);
    };
    const bool splits = layout.names.size() == 1 && std::ranges::any_of(rows, is_two_cells);
    if (!splits && all_fit(layout, rows)) return layout;
    if (layout.names.size() > 1 && layout.names.front().ends_with(':')) {  // as in "Data: y x"
      layout.names.erase(layout.names.begin());
      if (all_fit(layout, rows)) return layout;
    } else if (auto labelled = with_row_labels(std::move(layout), rows, source)) {
      return labelled;
    }
  }
  return std::nullopt;
}

/// With blanks between cells any sentence is a row, so a header must stand over a row that fits it
/// and has a number. Of several comments above the data, the last counts.
std::optional<Header> header_with_blanks(std::string_view content, std::string_view source,
                                         const HeaderReader& reader) {
  constexpr std::size_t kMostTried = 50;
  std::optional<Header> best;
  for (const char separator : {kAnyBlanks, kGaps}) {
    std::vector<Header> run;  // the last row that is no comment, and the comments after it
    std::optional<Header> found;
    std::size_t tried = 0;
    const auto consider = [&](const CsvRecord& row, const auto&, const CsvRecords& below) {
      if (is_decoration(row)) return true;
      const auto has_digit = [](const std::string& cell) {
        return std::ranges::any_of(cell, is_digit);
      };
      if (!row.marked && std::ranges::any_of(row.cells, has_digit)) {
        for (auto header = run.rbegin(); header != run.rend(); ++header) {
          if (found && header->required <= found->required) continue;
          if (header->required > 0 && ++tried > kMostTried) return false;
          const std::optional<CsvLayout> layout = fitted(*header, source, 1);
          if (layout && std::ranges::any_of(sample(layout->rows, 1).front().cells, holds_number)) {
            found = *header;
          }
        }
      }
      if (!row.marked) run.clear();
      run.emplace_back(reader, row, below);
      return !found || !reader.is_complete(found->layout.names);
    };
    visit_rows({content, separator}, kMaxRowsAboveHeader + 2, consider);
    if (!found) continue;
    if (!best || found->required > best->required ||
        (found->required == best->required && !fitted(*best, source) && fitted(*found, source))) {
      best = std::move(found);
    }
  }
  return best;
}

/// A row whose words hold all the names, though no numbers follow, so that an error can point below
/// it. It is the first that is no comment, or else the next row fits it.
std::optional<Header> sentence_with_names(std::string_view content, const HeaderReader& reader) {
  std::optional<Header> found;
  bool first = true;
  const auto consider = [&](const CsvRecord& row, const auto&, const CsvRecords& below) {
    Header header(reader, row, below);
    if (reader.is_complete(header.layout.names) &&
        (first || all_fit(header.layout, sample(below, 1)))) {
      found = std::move(header);
    }
    first = first && row.marked;
    return !found;
  };
  visit_rows({content, kAnyBlanks}, kMaxRowsAboveHeader, consider);
  return found;
}

bool is_index_and_value(const std::string& cell) {
  std::string_view value = cell;
  const std::string_view index = take_until(value, ':');
  return !index.empty() && (index == "qid" || std::ranges::all_of(index, is_digit)) &&
         is_decimal(value);
}

void refuse_sparse_formats(std::string_view content, std::string_view source) {
  const auto refusal = [&](const std::string& format, const std::string& function) {
    return InputError(std::string(source) + ": this is a file in the sparse " + format +
                      " format, and not a table; in Python, read it with " + function +
                      ", and give f and its gradient to ppgtr.minimize");
  };
  if (content.starts_with("%%MatrixMarket")) throw refusal("Matrix Market", "scipy.io.mmread");
  bool has_pair = false;
  for (const CsvRecord& row : sample({content, kAnyBlanks})) {
    const auto end = std::ranges::find_if(row.cells, comment_sign_length);
    if (end == row.cells.begin() || !std::all_of(row.cells.begin() + 1, end, is_index_and_value)) {
      return;
    }
    has_pair = has_pair || end - row.cells.begin() > 1;
  }
  if (has_pair) throw refusal("LIBSVM", "sklearn.datasets.load_svmlight_file");
}

/// Gives a notice for the first row above the table that looks like data.
void note_numbers_above(std::string_view content, std::string_view source, std::size_t least_cells,
                        CsvLayout& layout) {
  const auto consider = [&](const CsvRecord& row, const auto&, const auto&) {
    if (row.line >= layout.line) return false;
    const auto numbers = static_cast<std::size_t>(std::ranges::count_if(row.cells, holds_number));
    if (row.marked || numbers < least_cells || !is_all_numbers(row)) return true;
    layout.notices.push_back(at_line(
        source, row.line,
        "these numbers were left out, as the table starts at line " + std::to_string(layout.line)));
    return false;
  };
  visit_rows({content, layout.rows.separator()}, kMaxRowsAboveHeader, consider);
}

/// Gives a notice if the file's own header has one of the given names in another place.
void note_other_order(const CsvRecord& above, std::string_view source, CsvLayout& layout) {
  if (above.cells.empty()) return;
  const std::vector<std::string> own = HeaderReader({}).names(above, layout.rows.separator());
  if (own.size() != layout.names.size()) return;
  const HeaderReader given(layout.names);
  for (std::size_t i = 0; i < own.size(); ++i) {
    if (own[i].empty() || upper(own[i]) == upper(layout.names[i])) continue;
    if (given.count({own[i]}) == 0) continue;
    layout.notices.push_back(at_line(source, above.line,
                                     "the file calls column " + std::to_string(i + 1) + " " +
                                         in_quotes(own[i]) + ", but it was read as " +
                                         in_quotes(layout.names[i]) + ", as --columns says"));
    return;
  }
}

/// Where a table with no header starts.
struct FirstRow {
  CsvLayout layout;
  CsvRecord above;
  long numbers = 0;
  bool sure = false;

  /// The least is the best.
  auto rank() const { return std::tuple(!sure, layout.line, -numbers); }
};

// A row with one number and a word may be data, or a sentence such as "14 observations". It is data
// if only such rows lie between it and a row of numbers, or else if the file has no row of numbers.
std::optional<FirstRow> first_row(const CsvLayout& layout) {
  std::optional<FirstRow> run;  // the first of the rows that fit, since the last that did not
  std::optional<FirstRow> doubtful;
  CsvRecord above;
  const auto consider = [&](const CsvRecord& row, const CsvRecords& here, const auto&) {
    if (is_decoration(row)) return true;
    const bool fits = !row.marked && layout.fits(row) && !row.cells.front().ends_with(':');
    const long numbers = fits ? std::ranges::count_if(row.cells, holds_number) : 0;
    if (numbers == 0) {
      if (!row.marked) run.reset();
      above = row;
      return true;
    }
    if (run && !doubtful) doubtful = run;
    if (!run) run = FirstRow{{here, layout.names, row.line}, above, numbers};
    run->sure = numbers > 1 || is_all_numbers(row);
    return !run->sure;
  };
  visit_rows(layout.rows, kMaxRowsAboveHeader + 1, consider);
  return (run && run->sure) || !doubtful ? run : doubtful;
}

InputError no_rows_fit(std::string_view content, std::string_view source, std::size_t width) {
  const std::string expected = "expected " + std::to_string(width) +
                               (width == 1 ? " cell" : " cells") + " in a row, as --columns names";
  std::optional<CsvRecord> widest;
  for (const char separator : kSeparators) {
    visit_rows({content, separator}, kMaxRowsAboveHeader,
               [&](const CsvRecord& row, const auto&, const auto&) {
                 if (row.marked || !holds_number(row.cells.back())) return true;
                 if (row.cells.size() > 1 && !holds_number(row.cells[1])) return true;
                 if (!widest || row.cells.size() > widest->cells.size()) widest = row;
                 return false;
               });
  }
  if (!widest) return InputError(std::string(source) + ": " + expected + ", but found no numbers");
  return error_at(source, widest->line,
                  widest->fault.empty()
                      ? expected + ", but found " + std::to_string(widest->cells.size())
                      : widest->fault);
}

}  // namespace

std::size_t CsvLayout::width() const {
  std::size_t count = names.size();
  while (count > 1 && names[count - 1].empty()) --count;
  return count;
}

bool CsvLayout::fits(const CsvRecord& row) const {
  if (!row.fault.empty()) return false;
  if (row.cells.size() == names.size()) return true;
  const std::size_t wanted = width();
  if (row.cells.size() < wanted) return false;
  const auto extra = std::find_if(row.cells.begin() + static_cast<std::ptrdiff_t>(wanted),
                                  row.cells.end(), [](const auto& cell) { return !cell.empty(); });
  if (extra == row.cells.end() || *extra == "#" || extra->starts_with("# ")) return true;
  const std::string& last = row.cells[wanted - 1];
  return without_comment(last).size() < last.size() && holds_number(last);
}

std::string at_line(std::string_view source, std::size_t line, std::string_view message) {
  return error_at(source, line, message).what();
}

std::string_view without_comment(std::string_view cell) {
  return cell.substr(0, std::min(cell.find(" #"), cell.find("\t#")));
}

bool holds_number(std::string_view cell) {
  cell = without_comment(cell);
  return read_number(cell, '.') || read_number(cell, ',') || read_truth(cell);
}

bool is_decoration(const CsvRecord& row) {
  if (row.cells.size() == 1 && row.cells.front() == "```") return true;
  return row.fault.empty() && std::ranges::all_of(row.cells, [](const std::string& cell) {
           return cell.empty() ||
                  (cell.size() > 2 && cell.find_first_not_of("-=+:| ") == std::string::npos);
         });
}

CsvLayout find_header(std::string_view content, std::string_view source,
                      const std::vector<std::string>& required) {
  const HeaderReader reader(required);
  std::optional<Header> header = header_with_signs(content, source, reader);
  if (!header) {
    throw InputError(std::string(source) + ": the file is empty; expected a row of column names");
  }
  const auto is_complete = [&](const std::optional<Header>& each) {
    return each && reader.is_complete(each->layout.names);
  };
  std::optional<CsvLayout> layout = is_complete(header) ? fitted(*header, source) : std::nullopt;
  if (!layout && (!is_complete(header) || header->filled == 1 || header->marked)) {
    std::optional<Header> other = header_with_blanks(content, source, reader);
    if (!is_complete(other) && !is_complete(header)) {
      refuse_sparse_formats(content, source);
      if (std::optional<Header> sentence = sentence_with_names(content, reader)) other = sentence;
    }
    if (is_complete(other) || (other && header->required == 0 && header->filled == 1) ||
        (other && other->required > header->required)) {
      header = std::move(other);
      layout = fitted(*header, source);
    }
  }
  if (!header->fault.empty()) throw error_at(source, header->layout.line, header->fault);
  // If only the first row fits, the error is to name the row that does not.
  if (!layout) layout = fitted(*header, source, 1);
  if (!layout) layout = header->layout;
  note_numbers_above(content, source, std::max<std::size_t>(layout->width(), 2), *layout);
  return *layout;
}

CsvLayout find_rows(std::string_view content, std::string_view source,
                    const std::vector<std::string>& required,
                    const std::vector<std::string>& names) {
  if (required.size() != 1 || upper(required.front()) != upper(names.front())) {
    refuse_sparse_formats(content, source);
  }
  std::optional<FirstRow> first;
  for (const char separator : kSeparators) {
    std::optional<FirstRow> found = first_row({{content, separator}, names});
    if (found && (!first || found->rank() < first->rank())) first = std::move(found);
  }
  if (!first) throw no_rows_fit(content, source, names.size());
  CsvLayout& layout = first->layout;
  // Tabs and spaces may take turns.
  if (layout.rows.separator() == '\t' && !all_fit(layout, sample(layout.rows))) {
    const CsvRecords by_blanks = layout.rows.separated_by(kAnyBlanks);
    if (all_fit(layout, sample(by_blanks))) layout.rows = by_blanks;
  }
  note_numbers_above(content, source, 1, layout);
  note_other_order(first->above, source, layout);
  return layout;
}

}  // namespace ppgtr::text
