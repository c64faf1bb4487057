#include "tools/cli/stop.hpp"

#include <gmp.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <cstdint>
#include <cstdlib>
#include <tuple>

#include "tools/cli/command.hpp"

namespace lpcert::cli {
namespace {

constexpr std::int64_t grace_microseconds = 600'000;

std::atomic<int> first_signal{0};
std::atomic<bool> answer_is_long{false};
std::array<std::atomic<const char*>, 16> temporary_files{};

/// Zero disarms it.
void set_alarm(std::int64_t microseconds) {
  itimerval timer{};
  timer.it_value.tv_sec = microseconds / 1'000'000;
  timer.it_value.tv_usec = microseconds % 1'000'000;
  setitimer(ITIMER_REAL, &timer, nullptr);
}

/// Safe in a signal handler.
[[noreturn]] void backstop(std::string_view reason) {
  for (const auto& file : temporary_files) {
    if (const char* path = file.load()) unlink(path);
  }
  // Standard error may be a full pipe. Then the next alarm ends the program without the message.
  static std::atomic<bool> reporting{false};
  if (!reporting.exchange(true)) {
    set_alarm(grace_microseconds / 4);
    const std::string_view erase_line = isatty(STDERR_FILENO) != 0 ? "\r\033[K" : "";
    for (const std::string_view part : {erase_line, {"undecided: "}, reason, {"\n"}}) {
      std::ignore = write(STDERR_FILENO, part.data(), part.size());
    }
  }
  _exit(static_cast<int>(ExitCode::undecided));
}

void on_stopping_signal(int number) {
  const int saved_errno = errno;
  int none = 0;
  if (first_signal.compare_exchange_strong(none, number)) {
    set_alarm(grace_microseconds);
  } else if (number == SIGALRM || number == SIGINT) {
    backstop(stop_reason());
  }
  errno = saved_errno;
}

void set_handler(int number, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART | SA_NODEFER;
  struct sigaction previous {};
  sigaction(number, &action, &previous);
  // nohup and a shell's background jobs ask for a signal to be ignored.
  if (previous.sa_handler == SIG_IGN && number != SIGALRM) sigaction(number, &previous, nullptr);
}

void* or_out_of_memory(void* block) {
  if (block == nullptr) backstop(out_of_memory_reason());
  return block;
}

}  // namespace

void handle_stops() {
  for (const int number : stopping_signals) set_handler(number, on_stopping_signal);
  // With a handler that does nothing, the write fails with an error that can be reported.
  for (const int number : {SIGPIPE, SIGXFSZ}) set_handler(number, [](int) {});
  mp_set_memory_functions(
      [](std::size_t size) { return or_out_of_memory(std::malloc(size)); },
      [](void* block, std::size_t, std::size_t size) { return or_out_of_memory(std::realloc(block, size)); },
      nullptr);
}

void set_time_limit(double seconds) {
  const auto microseconds = static_cast<std::int64_t>(std::min(seconds, 1e8) * 1e6);
  if (microseconds == 0) return on_stopping_signal(SIGALRM);
  set_alarm(microseconds);
}

void cancel_stop() {
  set_alarm(0);
  first_signal = 0;
}

bool stop_requested() { return first_signal.load(std::memory_order_relaxed) != 0; }

std::string_view stop_reason() {
  return first_signal == SIGALRM ? "the time limit was reached" : "interrupted";
}

std::string_view out_of_memory_reason() {
  return answer_is_long ? "out of memory: the exact answer is very long; try --proof short" : "out of memory";
}

void note_long_answer() { answer_is_long = true; }

void remove_on_stop(const char* path) {
  for (auto& file : temporary_files) {
    const char* vacant = nullptr;
    if (file.compare_exchange_strong(vacant, path)) return;
  }
}

void keep_on_stop(const char* path) {
  for (auto& file : temporary_files) {
    if (file == path) file = nullptr;
  }
}

}  // namespace lpcert::cli
