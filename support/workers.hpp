#pragma once

#include <cstddef>
#include <functional>

namespace ppgtr {

/// The cores that this process may use, which a batch system may have made fewer than it has.
int available_cores();

/// Calls `work(0)`, `work(1)` and so on, starting them in that order, on `jobs` threads (0: all
/// cores). After an exception no more are started, and that of the lowest index is thrown again.
void for_each_index(std::size_t count, int jobs, const std::function<void(std::size_t)>& work);

}  // namespace ppgtr
