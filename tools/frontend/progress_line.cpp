#include "tools/frontend/progress_line.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <chrono>
#include <condition_variable>
#include <cstdlib>
#include <mutex>
#include <string>
#include <thread>

#include "tools/cli/output.hpp"
#include "tools/cli/stop.hpp"
#include "tools/frontend/signals_held.hpp"

namespace lpcert::cli {
namespace {

bool terminal_can_redraw() {
  if (isatty(STDERR_FILENO) == 0) return false;
  const char* terminal = std::getenv("TERM");
  return terminal == nullptr || std::string_view(terminal) != "dumb";
}

/// A line that wrapped could not be redrawn.
std::size_t usable_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 1 ? size.ws_col - 1 : 79;
}

}  // namespace

/// It has its own thread, so the clock runs on through phases that report nothing.
class ProgressLine::Painter {
 public:
  Painter() {
    const SignalsHeld held;  // the thread inherits this, and leaves signals to the others
    thread_ = std::thread([this] { paint(); });
  }
  Painter(const Painter&) = delete;
  Painter& operator=(const Painter&) = delete;
  ~Painter() {
    {
      const std::lock_guard lock(mutex_);
      closed_ = true;
    }
    closing_.notify_one();
    thread_.join();
    show_transient_line("");
  }

  void update(std::string_view phase, std::int64_t iterations, std::optional<double> objective,
              std::string_view rival) {
    const std::lock_guard lock(mutex_);
    phase_ = phase;
    iterations_ = iterations;
    objective_ = objective;
    rival_ = rival;
  }

 private:
  void paint() {
    using std::chrono::steady_clock;
    const auto start = steady_clock::now();
    std::chrono::milliseconds pause(1000);
    std::unique_lock lock(mutex_);
    while (!closing_.wait_for(lock, pause, [this] { return closed_; })) {
      std::string line = phase_;
      if (iterations_ > 0) line += fmt::format("  {} iterations", iterations_);
      if (objective_) line += fmt::format("  objective {:.9g}", *objective_);
      line += fmt::format("  {:.1f} s", std::chrono::duration<double>(steady_clock::now() - start).count());
      if (!rival_.empty()) line += "; " + rival_;
      lock.unlock();
      show_transient_line(line.substr(0, usable_width()));
      lock.lock();
      pause = std::chrono::milliseconds(100);
    }
  }

  std::mutex mutex_;
  std::condition_variable closing_;
  bool closed_ = false;
  std::string phase_ = "reading", rival_;
  std::int64_t iterations_ = 0;
  std::optional<double> objective_;
  std::thread thread_;
};

ProgressLine::ProgressLine(bool enabled) {
  if (enabled && terminal_can_redraw()) painter_ = std::make_unique<Painter>();
}

ProgressLine::~ProgressLine() = default;

void ProgressLine::update(std::string_view phase, std::int64_t iterations, std::optional<double> objective,
                          std::string_view rival) {
  if (painter_) painter_->update(phase, iterations, objective, rival);
}

void ProgressLine::close() { painter_.reset(); }

}  // namespace lpcert::cli
