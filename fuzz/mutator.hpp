#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

namespace ppgtr::fuzz {

/// Makes inputs by damaging seeds. A random seed gives the same inputs on every machine.
class Mutator {
 public:
  Mutator(std::vector<std::string> seeds, std::uint64_t random_seed);

  std::string next();

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  void mutate(std::string& input);

  std::vector<std::string> seeds_;
  std::vector<std::string> words_;  ///< those of the seeds, and awkward ones
  std::vector<std::string> lines_;
  std::mt19937_64 random_;
};

}  // namespace ppgtr::fuzz
