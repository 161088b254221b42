#include "experiments/store/program_file.hpp"

#include <dlfcn.h>

#include <cstdlib>
#include <sstream>
#include <stdexcept>
#include <string>

namespace ppgtr {
namespace {

bool is_loaded_library(const std::string& name) {
  void* library = ::dlopen(name.c_str(), RTLD_LAZY | RTLD_NOLOAD);
  if (library != nullptr) ::dlclose(library);
  return library != nullptr;
}

std::filesystem::path found_as_a_shell_would(const std::string& command) {
  if (command.find('/') != std::string::npos) return command;
  const char* search_path = std::getenv("PATH");
  std::istringstream folders(search_path == nullptr ? "" : search_path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    std::error_code ignored;
    std::filesystem::path file = std::filesystem::path(folder) / command;
    if (is_regular_file(file, ignored)) return file;
  }
  throw std::runtime_error("cannot find the file of this program, whose hash identifies its runs");
}

}  // namespace

std::filesystem::path program_file() {
  Dl_info holder{};
  const bool known =
      ::dladdr(reinterpret_cast<void*>(&program_file), &holder) != 0 && holder.dli_fname != nullptr;
  const std::string name = known ? holder.dli_fname : "";
  if (!name.empty() && is_loaded_library(name)) return name;
  // Linux's link still leads to this program after a rebuild has replaced its file.
  if (std::error_code ignored; std::filesystem::exists("/proc/self/exe", ignored)) {
    return "/proc/self/exe";
  }
  return found_as_a_shell_would(name);
}

}  // namespace ppgtr
