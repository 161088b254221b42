#pragma once

#include <string_view>
#include <vector>

#include "problems/graph/code.hpp"

namespace ppgtr::graph {

/// A kernel for rows of doubles. All give the same bits, and differ only in speed.
struct InstructionSet {
  std::string_view name;
  void (*run_rows)(const Block&, const Instruction*, const Id* indices, double* memory);
};

/// Those that this processor runs, from the portable one to the widest.
std::vector<InstructionSet> supported_instruction_sets();

/// The widest, unless the environment variable PPGTR_INSTRUCTIONS names another. Throws
/// `InputError` if this processor lacks that one.
InstructionSet chosen_instruction_set();

}  // namespace ppgtr::graph
