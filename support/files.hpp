#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>

namespace ppgtr {

/// An open file. Each failure is a `std::system_error` that names the file and the cause.
class OpenFile {
 public:
  /// `flags` are those of open(2).
  OpenFile(std::filesystem::path path, int flags);
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile();

  int descriptor() const { return descriptor_; }
  std::string read_all() const;
  void write(std::string_view bytes) const;
  /// Returns once what was written would survive a power cut.
  void sync() const;

  /// The error "cannot `verb` FILE", with the cause that errno gives.
  std::system_error failure(std::string_view verb) const;

 private:
  std::filesystem::path path_;
  int descriptor_;
};

std::string read_bytes(const std::filesystem::path& file);

/// What `replace_file` adds to the name of its draft.
inline constexpr std::string_view kDraftSuffix = ".draft";

/// Readers see the old content or the new, whenever the writer dies.
void replace_file(const std::filesystem::path& file, std::string_view content);

/// Creates it, with its parents. Throws `InputError` if that fails.
void make_folder(const std::filesystem::path& folder);

/// `replace_file`, in a folder that is created if need be.
void write_file(const std::filesystem::path& file, std::string_view content);

/// In hexadecimal, as sha256sum prints it.
std::string sha256(std::string_view bytes);

}  // namespace ppgtr
