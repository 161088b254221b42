#include <array>

#include "problems/graph/kernel.hpp"

namespace ppgtr::graph {
namespace {

// Each handler ends by calling the next one, which the compiler turns into a jump. The processor
// then takes one branch for an instruction, where a loop around a switch takes three.
using Handler = void (*)(const Instruction* step, const Instruction* last, const Id* indices,
                         double* memory);
constexpr std::size_t kOpCount = static_cast<std::size_t>(kLastOp) + 1;
extern const std::array<Handler, kOpCount> kHandlers;

template <Op Which>
void handle(const Instruction* step, const Instruction* last, const Id* indices, double* memory) {
  if constexpr (Which == Op::kSum) {
    memory[step->out] = compensated_sum(indices + step->a, indices + step->b, memory);
  } else {
    memory[step->out] =
        apply<OneLane<double>>(Which, memory[step->a], memory[step->b], memory[step->c]);
  }
  if (++step != last) [[likely]]
    kHandlers[static_cast<std::size_t>(step->op)](step, last, indices, memory);
}

constexpr std::array<Handler, kOpCount> kHandlers =
    []<std::size_t... Code>(std::index_sequence<Code...>) {
      return std::array<Handler, kOpCount>{handle<static_cast<Op>(Code)>...};
    }(std::make_index_sequence<kOpCount>());

}  // namespace

void run_scalar(const Instruction* step, const Instruction* last, const Id* indices,
                double* memory) {
  // In an unoptimised build the calls stay calls, so each chain is short enough for the stack.
  constexpr std::ptrdiff_t kLongestChain = 128;
  while (step != last) {
    const Instruction* end = last - step > kLongestChain ? step + kLongestChain : last;
    kHandlers[static_cast<std::size_t>(step->op)](step, end, indices, memory);
    step = end;
  }
}

}  // namespace ppgtr::graph
