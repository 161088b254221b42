#include "support/tasks.hpp"

#include <string>

#include "support/progress_meter.hpp"
#include "support/workers.hpp"

namespace ppgtr {

void run_tasks(std::size_t count, int jobs, std::string_view unit,
               const std::function<void(std::size_t)>& task) {
  ProgressMeter meter(standard_progress(), 0, count, std::string(unit));
  for_each_index(count, jobs, [&](std::size_t i) {
    task(i);
    meter.advance();
  });
}

}  // namespace ppgtr
