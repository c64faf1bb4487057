// Ctrl-C, SIGTERM and --time-limit.
//
// Each first sets a flag for the work to poll, so that it can end in order and say what it has proved. Work
// that does not notice in time, such as a blocked read or one long GMP call, meets the backstop: the signal
// handler removes the temporary files and exits with code 3. A second Ctrl-C does so at once.
#pragma once

#include <array>
#include <csignal>
#include <string_view>

namespace lpcert::cli {

inline constexpr std::array stopping_signals{SIGALRM, SIGINT, SIGTERM, SIGHUP};

/// Installs the handlers, and makes GMP running out of memory end the program as the backstop does.
void handle_stops();

/// Counted from now.
void set_time_limit(double seconds);
/// For work that has its answer: a stop that is under way no longer cuts the output short.
void cancel_stop();

/// Fits every should_stop.
bool stop_requested();
/// "the time limit was reached" or "interrupted".
std::string_view stop_reason();

/// "out of memory", with the advice to ask for a short proof once an answer is known to be very long.
std::string_view out_of_memory_reason();
void note_long_answer();

/// The backstop removes this file until keep_on_stop gets the same pointer.
void remove_on_stop(const char* path);
void keep_on_stop(const char* path);

}  // namespace lpcert::cli
