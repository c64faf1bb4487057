#include "tools/commands/threads_flag.hpp"

#include <sched.h>

#include <algorithm>
#include <thread>

namespace lpcert::cli {
namespace {

int available_processors() {
#ifdef __linux__
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace

void declare_threads(Arguments& arguments, int& threads) {
  threads = available_processors();
  arguments.count("--threads", threads, 1,
                  "The most threads to use (default: all processors); no result depends on it");
}

}  // namespace lpcert::cli
