#include "theory_checks/core/parallel.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <cstdio>

#include "problems/workers.hpp"

namespace ppgtr::theory {

void run_tasks(std::size_t count, int jobs, std::string_view title,
               const std::function<void(std::size_t)>& task) {
  const bool shown = isatty(STDERR_FILENO) != 0;
  std::atomic<std::size_t> done = 0;
  for_each_index(count, jobs, [&](std::size_t i) {
    task(i);
    if (shown) fmt::print(stderr, "\r{}: {} of {}", title, ++done, count);
  });
  if (shown) fmt::print(stderr, "\r\033[K");
}

}  // namespace ppgtr::theory
