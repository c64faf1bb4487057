#include "tools/frontend/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "tools/cli/stop.hpp"
#include "tools/frontend/signals_held.hpp"

namespace lpcert::cli {
namespace {

bool is_same_file(int descriptor, const struct stat& file) {
  struct stat open_file {};
  return fstat(descriptor, &open_file) == 0 && open_file.st_dev == file.st_dev &&
         open_file.st_ino == file.st_ino;
}

/// The regular file, present or not, that `path` leads to. Empty if it leads to a stream.
std::string replaceable_file(const std::string& path) {
  if (is_standard_output(path)) return "";
  struct stat file {};
  if (stat(path.c_str(), &file) == 0) {
    if (S_ISDIR(file.st_mode)) throw OutputError(path, EISDIR);
    if (access(path.c_str(), W_OK) != 0) throw OutputError(path, errno);
    if (!S_ISREG(file.st_mode) || is_same_file(STDERR_FILENO, file)) return "";
  } else if (errno != ENOENT) {
    throw OutputError(path, errno);
  }
  std::filesystem::path destination = path;
  std::error_code not_a_link;
  while (true) {  // stat has ruled out a cycle
    const std::filesystem::path target = std::filesystem::read_symlink(destination, not_a_link);
    if (not_a_link) return destination;
    destination = destination.parent_path() / target;
  }
}

/// With its final slash.
std::string folder_of(const std::string& file) {
  const std::size_t slash = file.rfind('/');
  return slash == std::string::npos ? "./" : file.substr(0, slash + 1);
}

}  // namespace

PendingFile::PendingFile(std::string path, Producer produce)
    : path_(std::move(path)), produce_(std::move(produce)), destination_(replaceable_file(path_)) {
  if (destination_.empty()) return;
  struct stat old {};
  const bool replaces = stat(destination_.c_str(), &old) == 0;
  const mode_t mode = replaces ? old.st_mode & 0777 : 0666;
  int descriptor = -1;
  for (int attempt = 0; descriptor < 0; ++attempt) {
    const SignalsHeld held;
    temporary_ = fmt::format("{}.lpcert-{}-{}.tmp", folder_of(destination_), getpid(), attempt);
    descriptor = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (descriptor < 0 && errno != EEXIST) throw OutputError(path_, errno);
    if (descriptor >= 0) remove_on_stop(temporary_.c_str());
  }
  if (replaces) {
    // Only root may give a file away, and some file systems have no permissions. Neither is an error.
    std::ignore = fchown(descriptor, old.st_uid, old.st_gid);
    std::ignore = fchmod(descriptor, mode);
  }
  try {
    write_and_close(descriptor);
  } catch (...) {
    discard();
    throw;
  }
}

void PendingFile::write_and_close(int descriptor) const {
  try {
    produce_([&](std::string_view piece) {
      if (const int error = write_all(descriptor, piece)) throw OutputError(path_, error);
    });
  } catch (...) {
    close(descriptor);
    throw;
  }
  if (close(descriptor) != 0)
    throw OutputError(path_, errno);  // some file systems report a full disk only now
}

PendingFile::~PendingFile() { discard(); }

void PendingFile::discard() {
  if (temporary_.empty()) return;
  unlink(temporary_.c_str());
  keep_on_stop(temporary_.c_str());
  temporary_.clear();
}

void PendingFile::commit() {
  if (!destination_.empty()) {
    if (std::rename(temporary_.c_str(), destination_.c_str()) != 0) throw OutputError(path_, errno);
    keep_on_stop(temporary_.c_str());
    temporary_.clear();
  } else if (is_standard_output(path_)) {
    produce_([](std::string_view piece) { print(piece); });
    flush_output();
  } else {
    const int descriptor = open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor < 0) throw OutputError(path_, errno);
    write_and_close(descriptor);
  }
}

void require_writable(const std::string& path) {
  const std::string file = replaceable_file(path);
  if (!file.empty() && access(folder_of(file).c_str(), W_OK | X_OK) != 0) throw OutputError(path, errno);
}

bool is_standard_output(const std::string& path) {
  if (path == "-") return true;
  struct stat file {};
  return stat(path.c_str(), &file) == 0 && is_same_file(STDOUT_FILENO, file);
}

}  // namespace lpcert::cli
