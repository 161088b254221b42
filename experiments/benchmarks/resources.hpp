#pragma once

#include <malloc.h>

#include <ctime>
#include <fstream>
#include <limits>
#include <string>

namespace ppgtr {

/// The processor time of this process so far, over all threads.
inline double cpu_seconds() {
  timespec time{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

template <class Work>
double cpu_seconds_of(Work&& work) {
  const double start = cpu_seconds();
  work();
  return cpu_seconds() - start;
}

/// A field of Linux's /proc/self/status, in megabytes.
inline double status_megabytes(const std::string& field) {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != field) {
  }
  double kibibytes = 0;
  return status >> kibibytes ? kibibytes * 1024 / 1e6 : std::numeric_limits<double>::quiet_NaN();
}

struct Resources {
  double cpu_seconds = 0;
  double megabytes = 0;  ///< the most by which resident memory rose
};

template <class Work>
Resources resources_of(Work&& work) {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";  // resets the high-water mark
  const double before = status_megabytes("VmRSS:");
  const double seconds = cpu_seconds_of(work);
  return {.cpu_seconds = seconds, .megabytes = status_megabytes("VmHWM:") - before};
}

}  // namespace ppgtr
