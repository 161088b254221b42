#include "fuzz/mutator.hpp"

#include <algorithm>
#include <sstream>
#include <utility>

namespace ppgtr::fuzz {

Mutator::Mutator(std::vector<std::string> seeds, std::uint64_t random_seed)
    : seeds_(std::move(seeds)),
      words_{"0", "-1", "2147483647", "-2147483648", "1D308",    "1e-999",   "99999",
             "(", ")",  "[",          "]",           ",",        ";",        "\"",
             "$", "\t", "\r",         "\n",          ".",        "**",       "..",
             "#", "=",  "{",          "nan",         "\xFF\xFE", "\xE2\x88", std::string(1, '\0')},
      random_(random_seed) {
  for (const std::string& seed : seeds_) {
    std::istringstream words(seed);
    for (std::string word; words >> word;) words_.push_back(word);
    std::istringstream lines(seed);
    for (std::string line; std::getline(lines, line);) lines_.push_back(line + "\n");
  }
}

std::string Mutator::next() {
  std::string input = seeds_[below(seeds_.size())];
  do {
    mutate(input);
  } while (below(2) == 0);
  return input;
}

void Mutator::mutate(std::string& input) {
  const std::size_t at = below(input.size() + 1);
  // Each search gives npos, or -1, if it finds nothing, so that these are then 0.
  const std::size_t line_start = input.rfind('\n', at) + 1;
  const std::size_t word_start = input.find_last_of(" \n,;(", at) + 1;
  const std::size_t word_length =
      std::min(input.find_first_of(" \n,;)", word_start), input.size()) - word_start;
  std::string word = words_[below(words_.size())];
  switch (below(10)) {
    case 0:
      input.replace(at, 1, 1, static_cast<char>(below(256)));
      break;
    case 1:
      input.erase(at, 1 + below(8));
      break;
    case 2:
      input.insert(at, word);
      break;
    case 3:
      input.insert(line_start, lines_[below(lines_.size())]);
      break;
    case 4:
      input.erase(line_start, input.find('\n', line_start) - line_start);
      break;
    case 5:
      input.resize(below(4) == 0 ? at : input.size());
      break;
    case 6: {  // a piece many times over, for depth and length
      const std::string piece = input.substr(at, 1 + below(6));
      for (std::size_t copies = below(300); copies > 0; --copies) input.insert(at, piece);
      break;
    }
    default:  // another word in the same columns, so that a card stays a card
      word.resize(std::max(word.size(), word_length), ' ');
      input.replace(word_start, std::min(word.size(), input.find('\n', word_start) - word_start),
                    word);
  }
}

}  // namespace ppgtr::fuzz
