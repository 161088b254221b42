#include <cerrno>
#include <fstream>
#include <system_error>

#include <ppgtr/error.hpp>

#include "theory_checks/output/results.hpp"

namespace ppgtr::theory {

void make_folder(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error)
    throw InputError("cannot create the folder '" + folder.string() + "': " + error.message());
}

void write_result(const std::filesystem::path& file, const std::string& text) {
  make_folder(file.parent_path());
  const std::filesystem::path draft = file.string() + ".draft";
  std::ofstream out(draft, std::ios::binary);
  out << text;
  out.close();
  std::error_code error(out ? 0 : (errno == 0 ? EIO : errno), std::generic_category());
  if (!error) std::filesystem::rename(draft, file, error);
  if (!error) return;
  std::error_code ignored;
  std::filesystem::remove(draft, ignored);
  throw std::system_error(error, "cannot write " + file.string());
}

}  // namespace ppgtr::theory
