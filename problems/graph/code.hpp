#pragma once

#include <cstdint>

#include "problems/graph/op.hpp"

namespace ppgtr::graph {

/// Columns are padded to a multiple of this, and sums over rows keep this many partial sums,
/// whatever the width of the processor's vectors: so every processor rounds alike.
inline constexpr Id kLaneCount = 8;
inline constexpr Id kCompensatedParts = 2 * kLaneCount;
/// The rows that one instruction covers: enough to hide its decoding, few enough to stay in cache.
inline constexpr Id kTileRows = 64;

/// `out = op(a, b, c)` on cells of the evaluator's memory. `kGather` reads a list of cells that
/// starts at `a` in the table of indices, and `kSum` one that runs from `a` to `b`.
struct Instruction {
  Op op;
  /// All bits set for a column, which has a cell for every row; none for a temporary, which has
  /// cells for one tile only.
  std::int8_t out_moves = 0, a_moves = 0, b_moves = 0, c_moves = 0;
  Id out = 0, a = 0, b = 0, c = 0;
};

/// A run of instructions, on single numbers if `rows` is 0. Otherwise those before `repeated`
/// broadcast, and the others run for each tile of rows.
struct Block {
  Id first, repeated, last;
  Id rows;
};

/// All that a kernel reads. It has no library types, whose inline functions a kernel compiled for
/// wide instructions could leak into the rest of the program.
struct CodeView {
  const Block* first;
  const Block* last;
  const Instruction* instructions;
  const Id* indices;
};

}  // namespace ppgtr::graph
