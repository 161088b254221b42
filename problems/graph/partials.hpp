#pragma once

#include <array>

#include "problems/graph/program.hpp"

namespace ppgtr::graph {

/// The derivatives of one operation in its operands, with `kNone` for those that vanish.
struct Partials {
  std::array<Id, 3> first{kNone, kNone, kNone};
  /// In (a, a), (a, b) and (b, b). No operation curves in its third operand.
  std::array<Id, 3> second{kNone, kNone, kNone};
};

/// The table of derivatives. Those in constant operands are also listed, and never computed.
Partials partials(Program& program, Id value);

}  // namespace ppgtr::graph
