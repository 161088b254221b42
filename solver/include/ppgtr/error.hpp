#pragma once

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <numeric>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace ppgtr {

/// Input that the caller can mend. The message names the cause and the place. Numerical trouble is
/// never an exception: it is a `Status`.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// The fewest insertions, deletions, substitutions and swaps of neighbours between two words,
/// ignoring case.
inline std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [&](std::size_t i, std::size_t j) {
    return std::tolower(static_cast<unsigned char>(a[i])) ==
           std::tolower(static_cast<unsigned char>(b[j]));
  };
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (same(i - 1, j - 1) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i - 1, j - 2) && same(i - 2, j - 1)) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

/// "; did you mean 'x'?" for the known name nearest to `name`, or nothing if none is near.
template <class Names>
std::string suggestion(std::string_view name, const Names& known) {
  std::size_t limit = 2 + name.size() / 4;
  std::string text;
  for (const auto& entry : known) {
    const std::string_view candidate = entry;
    if (std::max(name.size(), candidate.size()) - std::min(name.size(), candidate.size()) >=
        limit) {
      continue;
    }
    if (const std::size_t distance = edit_distance(name, candidate); distance < limit) {
      limit = distance;
      text = "; did you mean '" + std::string(candidate) + "'?";
    }
  }
  return text;
}

/// The names, separated by commas.
template <class Names>
std::string listed(const Names& names) {
  std::string text;
  for (const auto& name : names) text.append(text.empty() ? "" : ", ").append(name);
  return text;
}

/// The error for a name that is none of a short list: it gives the list and the nearest entry.
template <class Names>
InputError unknown_name(std::string_view kind, std::string_view name, const Names& known) {
  return InputError("unknown " + std::string(kind) + " '" + std::string(name) + "' (expected " +
                    listed(known) + ")" + suggestion(name, known));
}

}  // namespace ppgtr
