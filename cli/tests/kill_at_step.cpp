// Preloaded into a program, it kills that program just before its $KILL_AT_STEP-th change to the
// file system. earlier_test.sh compiles it.

#include <dlfcn.h>
#include <sys/types.h>

#include <csignal>
#include <cstdlib>

namespace {

void count_step() {
  static long steps_left = std::atol(std::getenv("KILL_AT_STEP"));
  if (--steps_left == 0) std::raise(SIGKILL);
}

template <class Result, class... Arguments>
Result step(const char* name, Arguments... arguments) {
  count_step();
  return reinterpret_cast<Result (*)(Arguments...)>(dlsym(RTLD_NEXT, name))(arguments...);
}

}  // namespace

extern "C" {

ssize_t write(int file, const void* bytes, size_t count) {
  return step<ssize_t>("write", file, bytes, count);
}

int fsync(int file) {
  return step<int>("fsync", file);
}

int mkdir(const char* path, mode_t mode) noexcept {
  return step<int>("mkdir", path, mode);
}

int rename(const char* from, const char* to) noexcept {
  return step<int>("rename", from, to);
}

int remove(const char* path) noexcept {
  return step<int>("remove", path);
}

int unlinkat(int folder, const char* path, int flags) noexcept {
  return step<int>("unlinkat", folder, path, flags);
}
}
