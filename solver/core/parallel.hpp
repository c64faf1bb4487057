// Several jobs at once.
#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <system_error>

namespace lpcert {

/// Runs `second` on another thread if `wanted` and one can be had. Either job's exception is passed on.
template <class First, class Second>
void run_both(bool wanted, First&& first, Second&& second) {
  std::future<void> other;
  try {
    if (wanted) other = std::async(std::launch::async, std::ref(second));
  } catch (const std::system_error&) {
    other = {};  // no thread to be had, so the jobs take turns
  }
  first();
  if (other.valid()) {
    other.get();
  } else {
    second();
  }
}

/// Runs the job once for each thread. Where threads are not to be had, some of the runs follow one another.
template <class Job>
void run_on_threads(int threads, const Job& job) {
  if (threads <= 1) return job();
  run_both(true, job, [&] { run_on_threads(threads - 1, job); });
}

/// Calls job(k) for each k below `count`, each on whichever thread is free.
template <class Job>
void share_out(int threads, int count, const Job& job) {
  std::atomic<int> next = 0;
  run_on_threads(std::min(threads, count), [&] {
    for (int k = next++; k < count; k = next++) job(k);
  });
}

}  // namespace lpcert
