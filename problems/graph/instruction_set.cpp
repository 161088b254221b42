#include "problems/graph/instruction_set.hpp"

#include <cstdlib>

#include <ppgtr/error.hpp>

#include "problems/graph/kernel.hpp"

namespace ppgtr::graph {

#ifdef __x86_64__
void run_rows_avx(const Block&, const Instruction*, const Id* indices, double* memory);
void run_rows_avx512(const Block&, const Instruction*, const Id* indices, double* memory);
#endif

namespace {

struct PortableLane : OneLane<double> {
  static double function(Op op, double a, double b) { return portable_elementary(op, a, b); }
};

}  // namespace

std::vector<InstructionSet> supported_instruction_sets() {
  std::vector<InstructionSet> sets{{"portable", RowKernel<PortableLane>::run}};
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx")) sets.push_back({"avx", run_rows_avx});
  if (__builtin_cpu_supports("avx512f")) sets.push_back({"avx512", run_rows_avx512});
#endif
  return sets;
}

InstructionSet chosen_instruction_set() {
  const std::vector<InstructionSet> sets = supported_instruction_sets();
  const char* wanted = std::getenv("PPGTR_INSTRUCTIONS");
  if (wanted == nullptr || *wanted == '\0') return sets.back();
  std::vector<std::string_view> names;
  for (const InstructionSet& set : sets) {
    if (set.name == wanted) return set;
    names.push_back(set.name);
  }
  throw unknown_name("value of PPGTR_INSTRUCTIONS", wanted, names);
}

}  // namespace ppgtr::graph
