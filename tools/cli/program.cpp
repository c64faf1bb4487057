#include "tools/cli/program.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <new>

#include "certify/formats/input.hpp"
#include "tools/cli/output.hpp"
#include "tools/cli/stop.hpp"

namespace lpcert::cli {
namespace {

ExitCode fail(ExitCode code, std::string_view prefix, std::string_view message) {
  print_message(std::string(prefix).append(message));
  return code;
}

ExitCode fail_internally(const std::exception& error) {
  return fail(ExitCode::fault, "internal error (a fault in lpcert, not in its input): ", error.what());
}

}  // namespace

std::string_view version() { return LPCERT_VERSION; }

int run_guarded(std::string_view name, const Words& words, const Command::Action& action) {
  handle_stops();
  const auto run = [&] {
    try {
      const ExitCode code = words == Words{"--version"}
                                ? (print(fmt::format("{} {}\n", name, version())), ExitCode::proved)
                                : action();
      flush_output();
      return code;
    } catch (const UsageError& error) {
      return fail(ExitCode::bad_input, "error: ", error.what());
    } catch (const InputError& error) {
      return fail(ExitCode::bad_input, "", error.what());
    } catch (const OutputError& error) {
      // A reader that has seen enough, such as head, needs no complaint.
      return error.code() == EPIPE ? ExitCode::bad_input : fail(ExitCode::bad_input, "", error.what());
    } catch (const std::bad_alloc&) {
      return fail(ExitCode::undecided, "undecided: ", out_of_memory_reason());
    } catch (const std::logic_error& error) {
      return fail_internally(error);
    } catch (const std::exception& error) {
      return stop_requested() ? fail(ExitCode::undecided, "undecided: ", stop_reason())
                              : fail_internally(error);
    }
  };
  return static_cast<int>(run());
}

ExitCode finish(ExitCode code) {
  flush_output();
#ifndef __SANITIZE_ADDRESS__
  std::_Exit(static_cast<int>(code));
#endif
  return code;
}

}  // namespace lpcert::cli
