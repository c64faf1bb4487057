// Writing files so that a failure or a stop leaves the old ones as they were.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "tools/cli/output.hpp"

namespace lpcert::cli {

/// A file's new content, which takes the file's place whole, on commit, or not at all.
///
/// A replaced file keeps its permissions, and a symbolic link keeps pointing to it. "-" is standard output.
/// That, devices and pipes cannot be replaced, so they are written on commit. All of it throws OutputError.
class PendingFile {
 public:
  /// Hands the content over in pieces. It is run once, and at the latest on commit.
  using Producer = std::function<void(const std::function<void(std::string_view)>& write)>;

  PendingFile(std::string path, Producer produce);
  PendingFile(std::string path, std::string content)
      : PendingFile(std::move(path), [content = std::move(content)](const auto& write) { write(content); }) {}
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  void commit();

 private:
  void write_and_close(int descriptor) const;
  void discard();

  std::string path_;
  Producer produce_;
  std::string destination_;  // with links followed; empty for a stream
  std::string temporary_;
};

inline void write_file(std::string path, std::string content) {
  PendingFile(std::move(path), std::move(content)).commit();
}

/// Throws the OutputError that writing `path` is bound to meet, if there is one.
void require_writable(const std::string& path);

/// Whether `path` is "-" or another name of standard output, such as /dev/stdout.
bool is_standard_output(const std::string& path);

}  // namespace lpcert::cli
