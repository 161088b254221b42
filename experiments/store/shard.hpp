#pragma once

#include <cstddef>
#include <string>

namespace ppgtr {

/// One of `count` parts of a study. The default is the whole.
struct Shard {
  long index = 1;  ///< from 1
  long count = 1;

  bool whole() const { return count == 1; }
  std::string name() const { return std::to_string(index) + "/" + std::to_string(count); }
};

/// The index of the shard that makes the run of this turn. Runs are dealt out like cards, the
/// longest first, so that the shards take about as long as each other.
inline long shard_of(std::size_t turn, long shard_count) {
  return static_cast<long>(turn % static_cast<std::size_t>(shard_count)) + 1;
}

}  // namespace ppgtr
