// parser_fuzzer KIND RANDOM_SEED COUNT SEED_FILE...
//
// Whatever the input, a parser must return or throw `InputError`. The input that breaks this is
// left in the file fuzz-failure.txt.

#include <sanitizer/common_interface_defs.h>

#include <cstdio>
#include <exception>
#include <fstream>
#include <string>
#include <vector>

#include "fuzz/mutator.hpp"
#include "fuzz/targets.hpp"
#include "support/text/decode.hpp"
#include "support/text/strings.hpp"

// A failed assertion of the standard library aborts, and should leave its input too.
extern "C" const char* __asan_default_options() {
  return "handle_abort=1";
}

namespace ppgtr::fuzz {
namespace {

std::string current_input;

void save_current_input() {
  std::ofstream("fuzz-failure.txt", std::ios::binary) << current_input;
  std::fputs("the input is in fuzz-failure.txt\n", stderr);
}

/// A file is one seed, but a file of formulas has one on each line.
std::vector<std::string> read_seeds(const std::vector<std::string>& files, bool by_line) {
  std::vector<std::string> seeds;
  for (const std::string& file : files) {
    const std::string content = read_text(file);
    for (std::string_view rest = content; by_line && !rest.empty();) {
      seeds.emplace_back(text::take_until(rest, '\n'));
    }
    if (!by_line) seeds.push_back(content);
  }
  return seeds;
}

int fuzz(const std::vector<std::string>& arguments) {
  if (arguments.size() < 4 || !targets().contains(arguments[0])) {
    std::fputs("usage: parser_fuzzer KIND RANDOM_SEED COUNT SEED_FILE...\nkinds:", stderr);
    for (const auto& [kind, target] : targets()) std::fprintf(stderr, " %s", kind.c_str());
    std::fputs("\n", stderr);
    return 2;
  }
  const auto [target, by_line] = targets().at(arguments[0]);
  const std::vector<std::string> seeds =
      read_seeds({arguments.begin() + 3, arguments.end()}, by_line);
  for (const std::string& seed : seeds) target(current_input = seed);  // each must be valid

  Mutator mutator(seeds, std::stoull(arguments[1]));
  const std::size_t count = std::stoull(arguments[2]);
  std::size_t refused = 0;
  for (std::size_t i = 0; i < count; ++i) {
    try {
      target(current_input = mutator.next());
    } catch (const InputError&) {
      ++refused;
    }
  }
  std::printf("%zu inputs: %zu read, %zu refused\n", count, count - refused, refused);
  // A run that is nearly all one or the other has not reached far into the parser.
  return refused > count / 20 && refused < count - count / 20 ? 0 : 1;
}

}  // namespace
}  // namespace ppgtr::fuzz

int main(int argc, char** argv) {
  __sanitizer_set_death_callback(ppgtr::fuzz::save_current_input);
  try {
    return ppgtr::fuzz::fuzz({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "unexpected exception: %s\n", error.what());
    ppgtr::fuzz::save_current_input();
    return 1;
  }
}
