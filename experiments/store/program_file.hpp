#pragma once

#include <filesystem>

namespace ppgtr {

/// The binary that holds this code: the running program, or a shared library that it has loaded,
/// such as the Python module. Throws `std::runtime_error` if the system does not tell.
std::filesystem::path program_file();

}  // namespace ppgtr
