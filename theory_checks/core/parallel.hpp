#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

namespace ppgtr::theory {

/// Calls `task(i)` for each i < count, on up to `jobs` threads (0: all cores). If standard error is
/// a terminal, it shows `title` and the number done.
void run_tasks(std::size_t count, int jobs, std::string_view title,
               const std::function<void(std::size_t)>& task);

}  // namespace ppgtr::theory
