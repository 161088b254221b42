#include "theory_checks/core/parallel.hpp"

#include <fmt/core.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstdio>

namespace ppgtr::theory {

void run_tasks(std::size_t count, int jobs, std::string_view title,
               const std::function<void(std::size_t)>& task) {
  const bool shown = isatty(STDERR_FILENO) != 0;
  const int cores = tbb::info::default_concurrency();
  std::atomic<std::size_t> done = 0;
  const auto run_one = [&](std::size_t i) {
    task(i);
    if (shown) fmt::print(stderr, "\r{}: {} of {}", title, ++done, count);
  };
  tbb::task_arena(jobs > 0 ? std::min(jobs, cores) : cores).execute([&] {
    tbb::parallel_for(std::size_t{0}, count, run_one, tbb::simple_partitioner());
  });
  if (shown) fmt::print(stderr, "\r\033[K");
}

}  // namespace ppgtr::theory
