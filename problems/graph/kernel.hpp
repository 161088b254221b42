#pragma once

#include <type_traits>

#include "problems/graph/arithmetic.hpp"
#include "problems/graph/code.hpp"

namespace ppgtr::graph {

template <class T>
T compensated_sum(const Id* first, const Id* last, const T* memory) {
  T total = memory[*first];
  T error = 0;
  while (++first != last) add_compensated(total, error, memory[*first]);
  using std::isnan;
  return isnan(error) ? total : total + error;  // the error of an infinite total is NaN
}

/// Runs instructions on single numbers.
template <class T>
void run_scalar(const Instruction* step, const Instruction* last, const Id* indices, T* memory) {
  for (; step != last; ++step) {
    memory[step->out] =
        step->op == Op::kSum
            ? compensated_sum(indices + step->a, indices + step->b, memory)
            : apply<OneLane<T>>(step->op, memory[step->a], memory[step->b], memory[step->c]);
  }
}

/// The same, tuned: small problems spend most of their time here.
void run_scalar(const Instruction* step, const Instruction* last, const Id* indices,
                double* memory);

/// Runs the instructions of a block across its rows.
template <class Lanes>
class RowKernel {
 public:
  using T = typename Lanes::Scalar;
  using Pack = typename Lanes::Pack;

  static void run(const Block& block, const Instruction* instructions, const Id* indices,
                  T* memory) {
    const Id width = block.rows < kTileRows ? block.rows : kTileRows;
    for (Id k = block.first; k < block.repeated; ++k) {
      const Pack value = Lanes::all(memory[instructions[k].a]);
      T* out = memory + instructions[k].out;
      for (Id i = 0; i < width; i += kWidth) Lanes::store(out + i, value);
    }
    const Instruction* last = instructions + block.last;
    for (Id row = 0; row < block.rows; row += kTileRows) {
      const bool ends = block.rows - row <= kTileRows;
      const auto at = [&](Id cell, std::int8_t moves) {
        return memory + cell + (row & static_cast<Id>(int{moves}));
      };
      for (const Instruction* step = instructions + block.repeated; step != last; ++step) {
        const Tile tile{at(step->out, step->out_moves),
                        at(step->a, step->a_moves),
                        at(step->b, step->b_moves),
                        at(step->c, step->c_moves),
                        ends ? block.rows - row : kTileRows,
                        row == 0,
                        ends};
        if (step->op == Op::kGather) {
          gather(tile, memory, indices + step->a + row);
        } else {
          execute(step->op, tile);
        }
      }
    }
  }

 private:
  static constexpr Id kWidth = Lanes::kWidth;
  static constexpr Id kPacks = kLaneCount / kWidth;

  struct Tile {
    T* out;
    const T *a, *b, *c;
    Id rows;
    bool starts, ends;
  };

  [[gnu::always_inline]] static void execute(Op op, const Tile& tile) {
    if constexpr (std::is_same_v<T, double>) {
      // A loop of its own for each cheap operation, so that none decides per row what to do.
      // clang-format off
      switch (op) {
        case Op::kNegate: return map_cheap(Op::kNegate, tile);
        case Op::kSquare: return map_cheap(Op::kSquare, tile);
        case Op::kAdd: return map_cheap(Op::kAdd, tile);
        case Op::kSubtract: return map_cheap(Op::kSubtract, tile);
        case Op::kMultiply: return map_cheap(Op::kMultiply, tile);
        case Op::kTimes: return map_cheap(Op::kTimes, tile);
        case Op::kDivide: return map(Op::kDivide, tile);
        case Op::kExp: return map(Op::kExp, tile);
        case Op::kPowerOfBase: return map(Op::kPowerOfBase, tile);
        case Op::kMultiplyAdd: return map_cheap(Op::kMultiplyAdd, tile);
        case Op::kMultiplySubtract: return map_cheap(Op::kMultiplySubtract, tile);
        case Op::kTimesAdd: return map_cheap(Op::kTimesAdd, tile);
        case Op::kTimesSubtract: return map_cheap(Op::kTimesSubtract, tile);
        default: break;
      }
      // clang-format on
    }
    if (op == Op::kReduceTimes) return reduce<true>(tile);
    if (op == Op::kReduce) return reduce<false>(tile);
    if (op == Op::kReduceCompensated) return reduce_compensated(tile);
    map(op, tile);
  }

  [[gnu::always_inline]] static void map_pack(Op op, const Tile& tile, std::size_t i) {
    Lanes::store(tile.out + i, apply<Lanes>(op, Lanes::load(tile.a + i), Lanes::load(tile.b + i),
                                            Lanes::load(tile.c + i)));
  }

  [[gnu::always_inline]] static void map(Op op, const Tile& tile) {
    for (std::size_t i = 0; i < tile.rows; i += kWidth) map_pack(op, tile, i);
  }

  /// Counting the rows would cost as much as the operation, so a full tile is unrolled.
  [[gnu::always_inline]] static void map_cheap(Op op, const Tile& tile) {
    if (kWidth == 1 || tile.rows != kTileRows) return map(op, tile);
#pragma GCC unroll 8
    for (std::size_t i = 0; i < kTileRows; i += kWidth) map_pack(op, tile, i);
  }

  [[gnu::always_inline]] static void gather(const Tile& tile, const T* memory, const Id* indices) {
    for (Id i = 0; i < tile.rows; i += kWidth) {
      Lanes::store(tile.out + i, Lanes::gather(memory, indices + i));
    }
  }

  /// Calls add(k, terms) for each pack of rows, where k is its place among the `kLaneCount` lanes.
  template <class Term, class Add>
  [[gnu::always_inline]] static void for_each_pack(Id rows, const Term& term, const Add& add) {
    std::size_t i = 0;
    if constexpr (kWidth > 1) {
      for (; i + kLaneCount <= rows; i += kLaneCount) {
#pragma GCC unroll 4
        for (Id k = 0; k < kPacks; ++k) add(k, term(i + k * kWidth));
      }
#pragma GCC unroll 4
      for (Id k = 0; k < kPacks; ++k, i += kWidth) {
        if (i < rows) add(k, Lanes::first_lanes(term(i), rows - i));
      }
    } else {
      for (; i < rows; ++i) add(i % kLaneCount, term(i));
    }
  }

  /// Sums by lane, then by tile, then across lanes: the error grows far slower than the rows.
  template <bool OfProducts>
  [[gnu::always_inline]] static void reduce(const Tile& tile) {
    Pack parts[kPacks] = {};
    const auto term = [&](std::size_t i) -> Pack {
      if constexpr (OfProducts)
        return Lanes::times(Lanes::load(tile.a + i), Lanes::load(tile.b + i));
      return Lanes::load(tile.a + i);
    };
    for_each_pack(tile.rows, term, [&](Id k, const Pack& terms) { parts[k] += terms; });
    T* lane = tile.out;
#pragma GCC unroll 2
    for (Id k = 0; k < kPacks; ++k) {
      if (!tile.starts) parts[k] += Lanes::load(lane + k * kWidth);
      Lanes::store(lane + k * kWidth, parts[k]);
    }
    if (!tile.ends) return;
    lane[0] =
        ((lane[0] + lane[4]) + (lane[2] + lane[6])) + ((lane[1] + lane[5]) + (lane[3] + lane[7]));
  }

  [[gnu::always_inline]] static void reduce_compensated(const Tile& tile) {
    Pack totals[kPacks] = {};
    Pack errors[kPacks] = {};
    for (Id k = 0; k < kPacks && !tile.starts; ++k) {
      totals[k] = Lanes::load(tile.out + k * kWidth);
      errors[k] = Lanes::load(tile.out + kLaneCount + k * kWidth);
    }
    for_each_pack(
        tile.rows, [&](std::size_t i) -> Pack { return Lanes::load(tile.a + i); },
        [&](Id k, const Pack& terms) { add_compensated(totals[k], errors[k], terms); });
    const Pack zero = Lanes::all(0);
    for (Id k = 0; k < kPacks; ++k) {
      Lanes::store(tile.out + k * kWidth, totals[k]);
      // An infinite total has a NaN for its error, which must not replace it.
      Lanes::store(tile.out + kLaneCount + k * kWidth,
                   Lanes::magnitude(errors[k]) > zero ? errors[k] : zero);
    }
  }
};

template <class T>
using RunRows = void (*)(const Block&, const Instruction*, const Id* indices, T* memory);

template <class T>
void run_code(const CodeView& code, RunRows<T> run_rows, T* memory) {
  for (const Block* block = code.first; block != code.last; ++block) {
    if (block->rows == 0) {
      run_scalar(code.instructions + block->first, code.instructions + block->last, code.indices,
                 memory);
    } else {
      run_rows(*block, code.instructions, code.indices, memory);
    }
  }
}

}  // namespace ppgtr::graph
