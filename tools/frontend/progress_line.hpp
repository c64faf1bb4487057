// One updating line on a terminal, for work that lasts more than a second. Elsewhere it does nothing.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

namespace lpcert::cli {

class ProgressLine {
 public:
  /// The first phase is "reading".
  explicit ProgressLine(bool enabled = true);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  /// Cheap enough to call on every pivot.
  void update(std::string_view phase, std::int64_t iterations = 0, std::optional<double> objective = {},
              std::string_view rival = {});
  /// Erases the line for good. Call it before printing the result.
  void close();

  /// Fits SolveOptions::on_progress.
  auto listener() {
    return [this](const auto& progress) {
      update(progress.phase, progress.iterations, progress.objective, progress.rival);
    };
  }

 private:
  class Painter;
  std::unique_ptr<Painter> painter_;
};

}  // namespace lpcert::cli
