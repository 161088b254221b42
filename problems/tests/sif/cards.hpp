#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "problems/sif/reader.hpp"
#include "support/text/strings.hpp"

namespace ppgtr::sif {

/// The text of a SIF file, from lines whose fields are separated by bars: "IE|N||5". A line without
/// a bar starts in column 1. The NAME card is added, and takes the place of the first, empty line.
inline std::string in_columns(std::string_view lines) {
  constexpr std::array<std::size_t, 6> kOffsets{1, 4, 14, 24, 39, 49};
  std::string file = "NAME          TEST";
  while (!lines.empty()) {
    std::string_view line = text::trimmed(text::take_until(lines, '\n'));
    std::string card;
    if (line.find('|') == std::string_view::npos) card = std::exchange(line, "");
    for (std::size_t field = 0; !line.empty(); ++field) {
      card.resize(kOffsets.at(field), ' ');
      card += text::take_until(line, '|');
    }
    file += card + "\n";
  }
  return file;
}

inline Problem problem_from(std::string_view lines, const ParameterValues& values = {}) {
  return parse_problem(in_columns(lines), "t.SIF", values);
}

/// f = e(x, y), where the type of e has these temporaries and statements. They start at line 19.
inline std::string one_element(std::string_view definition) {
  return R"(
    VARIABLES
    |X
    |Y
    GROUPS
    N|OBJ
    BOUNDS
    FR|B|'DEFAULT'
    ELEMENT TYPE
    EV|E|U||V
    ELEMENT USES
    T|E1|E
    V|E1|U||X
    V|E1|V||Y
    GROUP USES
    E|OBJ|E1
    ENDATA
    ELEMENTS)" +
         std::string(definition) + "\nENDATA";
}

}  // namespace ppgtr::sif
