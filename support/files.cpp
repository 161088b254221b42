#include "support/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <openssl/sha.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <utility>

#include <ppgtr/error.hpp>

namespace ppgtr {

OpenFile::OpenFile(std::filesystem::path path, int flags)
    : path_(std::move(path)), descriptor_(::open(path_.c_str(), flags | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) throw failure("open");
}

OpenFile::~OpenFile() {
  ::close(descriptor_);
}

std::string OpenFile::read_all() const {
  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (true) {
    const ssize_t count = ::read(descriptor_, block.data(), block.size());
    if (count == 0) return bytes;
    if (count < 0 && errno != EINTR) throw failure("read");
    if (count > 0) bytes.append(block.data(), count);
  }
}

void OpenFile::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) throw failure("write");
    if (count > 0) bytes.remove_prefix(count);
  }
}

void OpenFile::sync() const {
  if (::fsync(descriptor_) != 0 && errno != EINVAL) throw failure("write");
}

std::system_error OpenFile::failure(std::string_view verb) const {
  const int cause = errno;
  return {cause, std::generic_category(), fmt::format("cannot {} {}", verb, path_.string())};
}

std::string read_bytes(const std::filesystem::path& file) {
  return OpenFile(file, O_RDONLY).read_all();
}

void replace_file(const std::filesystem::path& file, std::string_view content) {
  const std::filesystem::path draft = file.string().append(kDraftSuffix);
  try {
    const OpenFile output(draft, O_WRONLY | O_CREAT | O_TRUNC);
    output.write(content);
    output.sync();
    if (::rename(draft.c_str(), file.c_str()) != 0) {
      const int cause = errno;
      throw std::system_error(cause, std::generic_category(), "cannot write " + file.string());
    }
  } catch (const std::system_error&) {
    ::unlink(draft.c_str());
    throw;
  }
}

void make_folder(const std::filesystem::path& folder) {
  std::error_code error;
  if (!folder.empty()) std::filesystem::create_directories(folder, error);
  if (error) {
    throw InputError("cannot create the folder '" + folder.string() + "': " + error.message());
  }
}

void write_file(const std::filesystem::path& file, std::string_view content) {
  make_folder(file.parent_path());
  replace_file(file, content);
}

std::string sha256(std::string_view bytes) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  SHA256(reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(), digest.data());
  return fmt::format("{:02x}", fmt::join(digest, ""));
}

}  // namespace ppgtr
