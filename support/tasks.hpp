#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

namespace ppgtr {

/// Calls `task(i)` for each i < count, on up to `jobs` threads (0: all cores), and counts them on
/// standard error as so many `unit`, such as "claims".
void run_tasks(std::size_t count, int jobs, std::string_view unit,
               const std::function<void(std::size_t)>& task);

}  // namespace ppgtr
