#include "support/text/csv.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "support/text/csv_layout.hpp"
#include "support/text/number.hpp"
#include "support/text/strings.hpp"

namespace ppgtr {
namespace {

using text::CsvRecord;
using text::holds_number;
using text::in_quotes;

constexpr std::size_t kMaxCells = 20'000'000;

std::string wrong_width(const CsvRecord& row, std::size_t width, char separator, bool has_header) {
  std::size_t count = row.cells.size();
  while (count > width && row.cells[count - 1].empty()) --count;
  const char* advice = count < width                   ? ""
                       : separator == ','              ? "; a cell that holds a comma needs quotes"
                       : separator == text::kAnyBlanks ? "; a cell that holds a blank needs quotes"
                                                       : "";
  return "expected " + std::to_string(width) + " cells, as " +
         (has_header ? "in the header" : "--columns names") + ", but found " +
         std::to_string(count) + advice;
}

}  // namespace

CsvTable::CsvTable(std::string_view content, std::string source,
                   const std::vector<std::string>& required, char decimal_mark,
                   const std::vector<std::string>& names)
    : source_(std::move(source)), decimal_mark_(decimal_mark), has_header_(names.empty()) {
  text::CsvLayout layout = has_header_ ? text::find_header(content, source_, required)
                                       : text::find_rows(content, source_, required, names);
  separator_ = layout.rows.separator();
  header_line_ = layout.line;
  notices_ = std::move(layout.notices);
  columns_ = layout.names;
  columns_.resize(layout.width());
  std::vector<std::size_t> used;
  used.reserve(required.size());
  for (const std::string& name : required) used.push_back(column(name));
  read_rows(layout, used);
  note_doubts(used);
  gather_evidence();
}

void CsvTable::read_rows(text::CsvLayout& layout, const std::vector<std::size_t>& used) {
  std::vector<std::size_t> marked;
  for (CsvRecord row; layout.rows.next(row);) {
    const bool fits = layout.fits(row);
    const bool lone_sign = separator_ == text::kAnyBlanks &&
                           text::comment_sign_length(row.cells[0]) == row.cells[0].size();
    if (row.marked && (!fits || lone_sign)) {
      layout.rows.end_as_comment(row);
      continue;
    }
    // Further down, a row of dashes may stand for missing values.
    if (text::is_decoration(row) && (!fits || lines_.empty() || row.cells[0] == "```")) continue;
    if (!fits) {
      throw text::error_at(source_, row.line,
                           row.fault.empty()
                               ? wrong_width(row, columns_.size(), separator_, has_header_)
                               : row.fault);
    }
    if (cells_.size() + columns_.size() > kMaxCells) {
      throw text::error_at(source_, row.line,
                           "more than the limit of " + std::to_string(kMaxCells) + " cells");
    }
    if (row.marked) marked.push_back(rows());
    std::copy_n(std::make_move_iterator(row.cells.begin()), columns_.size(),
                std::back_inserter(cells_));
    lines_.push_back(row.line);
  }
  if (!marked.empty()) drop_comments(marked, used);
}

// A marked row with a cell for each column may be a comment, or data with a label such as #1. It is
// a comment if it cannot be read as the other rows are.
void CsvTable::drop_comments(const std::vector<std::size_t>& marked,
                             const std::vector<std::size_t>& used) {
  std::size_t plain = 0;
  while (plain < marked.size() && marked[plain] == plain) ++plain;
  const bool all_marked = plain == rows();
  std::vector<std::size_t> numeric = used;
  std::erase_if(numeric,
                [&](std::size_t k) { return !all_marked && !holds_number(text(plain, k)); });
  const auto is_comment = [&](std::size_t row) {
    if (!all_marked && std::ranges::count(numeric, 0) > 0) return true;
    return !numeric.empty() &&
           std::ranges::none_of(numeric, [&](std::size_t k) { return holds_number(text(row, k)); });
  };
  std::size_t kept = 0;
  bool noted = all_marked;
  auto next_marked = marked.begin();
  std::vector<bool> dropped(rows());
  for (const std::size_t row : marked) dropped[row] = is_comment(row);
  for (std::size_t row = 0; row < dropped.size(); ++row) {
    const bool is_marked = next_marked != marked.end() && *next_marked == row;
    if (is_marked) ++next_marked;
    if (dropped[row]) continue;
    if (is_marked && !std::exchange(noted, true)) {
      notices_.push_back(text::at_line(source_, line(row),
                                       "this line starts like a comment, but has a cell for each "
                                       "column and was read as a row; delete it to leave it out"));
    }
    for (std::size_t k = 0; k < columns_.size() && kept != row; ++k) {
      cells_[kept * columns_.size() + k] = std::move(cells_[row * columns_.size() + k]);
    }
    lines_[kept++] = lines_[row];
  }
  lines_.resize(kept);
  cells_.resize(kept * columns_.size());
}

void CsvTable::note_doubts(const std::vector<std::size_t>& used) {
  const auto named_by_number = [&](std::size_t k) { return holds_number(columns_[k]); };
  if (has_header_ && !used.empty() && std::ranges::all_of(used, named_by_number)) {
    notices_.push_back(text::at_line(source_, header_line_,
                                     "these numbers were taken for the names of the columns; if "
                                     "they are data, name the columns with --columns"));
  }
  if (columns_.size() > 1 || rows() == 0) return;
  // "2 135" and "2,13" may each be a number, or the number of a row and then its value.
  bool spaced = true;
  bool counted = rows() > 1 && decimal_mark_ == 0;
  const std::size_t first = cells_.front().starts_with('0') ? 0 : 1;
  for (std::size_t row = 0; row < rows() && (spaced || counted); ++row) {
    spaced = spaced && text::without_comment(cells_[row]).find(' ') != std::string::npos;
    counted = counted && cells_[row].starts_with(std::to_string(first + row) + ",");
  }
  if ((spaced || counted) && holds_number(cells_.front())) {
    notices_.push_back(text::at_line(
        source_, line(0),
        in_quotes(cells_.front()) + " was read as one number, and so were the rows below; if " +
            "they hold two columns, name both, as in --columns row," + columns_.front()));
  }
}

std::optional<std::size_t> CsvTable::find_column(std::string_view name) const {
  for (const bool exact : {true, false}) {
    std::optional<std::size_t> found;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      if (columns_[i].size() != name.size()) continue;
      if (exact ? columns_[i] != name : text::upper(columns_[i]) != text::upper(name)) continue;
      if (found) {
        throw text::error_at(source_, header_line_,
                             "columns " + std::to_string(*found + 1) + " and " +
                                 std::to_string(i + 1) + " are both named " + in_quotes(name));
      }
      found = i;
    }
    if (found) return found;
  }
  return std::nullopt;
}

std::size_t CsvTable::column(std::string_view name) const {
  if (const std::optional<std::size_t> found = find_column(name)) return *found;
  constexpr std::size_t kMostListed = 20;
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < std::min(columns_.size(), kMostListed); ++i) {
    shown.push_back(in_quotes(columns_[i]));
  }
  if (columns_.size() > kMostListed) shown.emplace_back("...");
  const bool is_data = std::ranges::all_of(columns_, holds_number);
  std::string advice = is_data ? "; the file needs a header row" : suggestion(name, columns_);
  if (has_header_) {
    advice += is_data ? ", or " : advice.empty() ? "; " : " Or ";
    advice += "name the columns in their order, as in --columns t,y";
  }
  throw text::error_at(source_, header_line_,
                       "no column is named " + in_quotes(name) +
                           (has_header_ ? " (found " : " (--columns gives ") + listed(shown) + ")" +
                           advice);
}

void CsvTable::gather_evidence() {
  column_marks_.resize(columns_.size());
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    if (cells_[i].find_first_of(".,") == std::string::npos) continue;
    const auto with_point = text::read_number(cells_[i], '.');
    const auto with_comma = text::read_number(cells_[i], ',');
    if (with_point.has_value() == with_comma.has_value()) continue;
    for (Marks* marks : {&column_marks_[i % columns_.size()], &file_marks_}) {
      Evidence& evidence = with_point ? marks->point : marks->comma;
      evidence.decimal = true;
      evidence.thousands |= (with_point ? with_point : with_comma)->grouped;
    }
  }
}

// The decimal mark for a cell such as 1.234 or 1,234, or 0 if the table does not settle it. To drop
// a mark as a thousands separator takes more evidence than to keep it: a file that uses them.
char CsvTable::mark_of(std::size_t column, bool holds_point) const {
  const char own_mark = holds_point ? '.' : ',';
  for (const Marks& marks : {column_marks_[column], file_marks_}) {
    const Evidence& own = own_mark == '.' ? marks.point : marks.comma;
    const Evidence& other = own_mark == '.' ? marks.comma : marks.point;
    if (own.decimal && other.decimal) return 0;
    if (own.decimal) return own_mark;
    if (other.decimal) {
      const Evidence& in_file = own_mark == '.' ? file_marks_.comma : file_marks_.point;
      return in_file.thousands ? (own_mark == '.' ? ',' : '.') : '\0';
    }
  }
  // Spreadsheets that write decimal commas separate cells with semicolons or tabs.
  const bool commas_likely = columns_.size() > 1 && (separator_ == ';' || separator_ == '\t');
  return own_mark == '.' && !commas_likely ? '.' : '\0';
}

std::string CsvTable::number(std::size_t row, std::size_t column) const {
  std::string_view cell = text(row, column);
  if (column + 1 == columns_.size()) cell = text::without_comment(cell);
  auto with_point = decimal_mark_ == ',' ? std::nullopt : text::read_number(cell, '.');
  auto with_comma = decimal_mark_ == '.' ? std::nullopt : text::read_number(cell, ',');
  if (!with_point && !with_comma) {
    std::string message = "expected a number";
    if (decimal_mark_ != 0) message += decimal_mark_ == '.' ? " like 1.5" : " like 1,5";
    message += ", found " + (cell.empty() ? "an empty cell" : in_quotes(cell));
    if (row == 0 && !cell.empty()) message += "; if this row holds units, remove it";
    throw error(row, column, message);
  }
  if (!with_comma) return std::move(with_point->decimal);
  if (!with_point || with_point->decimal == with_comma->decimal) {
    return std::move(with_comma->decimal);
  }
  const char mark = mark_of(column, with_comma->grouped);
  if (mark == 0) {
    throw error(row, column,
                in_quotes(cell) + " is ambiguous: " + with_point->decimal +
                    " with --decimal point, " + with_comma->decimal + " with --decimal comma");
  }
  return std::move((mark == '.' ? with_point : with_comma)->decimal);
}

InputError CsvTable::error(std::size_t row, std::size_t column, std::string_view message) const {
  return text::error_at(source_, line(row),
                        "column " + in_quotes(columns_[column]) + ": " + std::string(message));
}

CsvTable read_csv(const std::filesystem::path& file, const std::vector<std::string>& required,
                  const CsvOptions& options) {
  return {read_text(file, options.decoding), file.string(), required, options.decimal_mark,
          options.columns};
}

}  // namespace ppgtr
