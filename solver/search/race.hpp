// Concurrent optimisation: the dual and the primal simplex side by side. Either can be many times faster than
// the other, and nothing in a model says reliably which.
//
// The winner is the one that ends with less work done, which is counted and not timed. So the result is the
// same on any number of threads, and on any machine that has the memory for the interior-point method.
#pragma once

#include <array>
#include <atomic>
#include <thread>

#include "solver/core/interrupt.hpp"
#include "solver/core/parallel.hpp"
#include "solver/search/racer.hpp"

namespace lpcert {

template <class Real>
class Race {
 public:
  /// Called on the caller's thread between slices of work. It may throw.
  using Observer = std::function<void(const Simplex<Real>&, const Standing& rival)>;

  Race(const RaceSetup<Real>& setup, Observer observe)
      : should_stop_(setup.should_stop),
        head_start_(setup.schedule.head_start),
        threads_(setup.threads),
        observe_(std::move(observe)),
        racers_{Racer(setup, Algorithm::dual), Racer(setup, Algorithm::primal)} {}

  /// Returns the racer that won, at its end.
  const Racer<Real>& run() {
    while (clock(dual) < head_start_ && advance(dual, true)) {
    }
    if (finish_[dual] > head_start_) {
      if (threads_ > 1) {
        run_both(
            true, [&] { run_to_end(dual); }, [&] { run_to_end(primal); });
      } else {
        take_turns();
      }
    }
    return racers_[leader()];
  }

  /// Only the winner's pivots count, or the dual method's if there is none.
  std::vector<PhaseStatistics> statistics() const {
    std::vector<PhaseStatistics> methods;
    for (const int index : {dual, primal}) racers_[index].add_statistics(methods, index == leader());
    return methods;
  }

  /// Wherever it stands, also after an interrupt. Null if it never started.
  const Simplex<Real>* dual_simplex() const { return racers_[dual].simplex(); }

 private:
  static constexpr int dual = 0;
  static constexpr int primal = 1;
  static constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();

  Standing rival() const { return racers_[primal].standing(); }
  int leader() const { return finish_[primal] < finish_[dual] ? primal : dual; }

  /// A unit of the primal method's work takes a little longer.
  std::int64_t primal_clock(std::int64_t work) const { return head_start_ + work + work / 8; }
  std::int64_t clock(int index) const {
    return index == dual ? racers_[dual].work() : primal_clock(racers_[primal].work());
  }

  /// One slice. False if the racer has ended or can no longer win. One that gives up does not win.
  bool advance(int index, bool observed) {
    Racer<Real>& racer = racers_[index];
    if (racer.has_ended() || clock(index) > finish_[1 - index] || abandoned_) return false;
    racer.run_slice();
    if (racer.has_ended() && racer.simplex()->conjecture().kind != Conjecture::Kind::unknown)
      finish_[index] = clock(index);
    if (observed && racer.simplex() != nullptr) observe_(*racer.simplex(), rival());
    poll(should_stop_);
    return true;
  }

  /// The dual method waits while it is ahead of a rival that has a use for its thread.
  void lend_thread() {
    for (Standing other = rival(); other.has_all_threads && clock(dual) > primal_clock(other.work);
         other = rival()) {
      if (abandoned_ || primal_has_left_ || racers_[dual].has_ended()) return;
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
      observe_(*racers_[dual].simplex(), other);
      poll(should_stop_);
    }
  }

  void run_to_end(int index) {
    try {
      while (advance(index, index == dual)) {
        if (index == dual) lend_thread();
      }
      if (index == primal) primal_has_left_ = true;
    } catch (...) {
      abandoned_ = true;
      throw;
    }
  }

  // Long turns keep each racer's data in the cache.
  void take_turns() {
    for (bool moved = true; moved;) {
      moved = false;
      for (const int index : {dual, primal}) {
        const std::int64_t limit = clock(1 - index) + clock(1 - index) / 8;
        for (bool more = true; more && advance(index, index == dual || racers_[dual].has_ended());) {
          moved = true;
          more = clock(index) < limit;
        }
      }
    }
  }

  const std::function<bool()>& should_stop_;
  std::int64_t head_start_;
  int threads_;
  Observer observe_;
  std::array<Racer<Real>, 2> racers_;
  std::array<std::atomic<std::int64_t>, 2> finish_{never, never};
  std::atomic<bool> abandoned_ = false, primal_has_left_ = false;
};

}  // namespace lpcert
