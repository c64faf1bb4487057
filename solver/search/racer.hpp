// One side of a race: a simplex that runs in slices.
//
// In doubles, a primal simplex that takes long gives way to an estimator, and then to crossover from the
// estimate. That nearly always ends first. Should it be slow, the primal simplex gets a tenth of the turns
// back.
#pragma once

#include <chrono>
#include <mutex>
#include <optional>
#include <string_view>

#include "solver/search/crash.hpp"
#include "solver/search/estimator.hpp"
#include "solver/search/guessed_basis.hpp"
#include "solver/simplex/simplex.hpp"

namespace lpcert {

/// What both sides start from. All of it must outlive them.
template <class Real>
struct RaceSetup {
  const Problem<Real>& problem;
  const Tolerances<Real>& tolerances;
  const BasisStatuses* start;  // null for a cold start
  const std::function<bool()>& should_stop;
  RaceSchedule schedule;
  int threads;
};

/// How far the primal racer has come, for the dual's thread to read.
struct Standing {
  std::int64_t work = 0;
  bool has_all_threads = false;
  std::string_view method;
  std::int64_t pivots = 0;
  std::optional<double> error;  // of an estimate, in place of pivots
};

template <class Real>
class Racer {
 public:
  Racer(const RaceSetup<Real>& setup, Algorithm algorithm)
      : setup_(setup),
        algorithm_(algorithm),
        method_(algorithm == Algorithm::dual ? phase::dual_simplex : phase::primal_simplex) {
    if constexpr (std::is_same_v<Real, double>) {
      if (algorithm == Algorithm::primal)
        estimator_.emplace(setup.problem, setup.schedule, setup.threads, setup.should_stop);
    }
  }

  std::int64_t work() const { return final_work_.value_or(simplex_work() + crossover_work() + other_work_); }
  bool has_ended() const { return ended_; }
  /// Null before the first slice, and while it rests.
  const Simplex<Real>* simplex() const { return simplex_.get(); }
  std::string_view method() const { return method_; }

  Standing standing() const {
    const std::lock_guard lock(standing_mutex_);
    return standing_;
  }

  void run_slice() {
    const auto start = std::chrono::steady_clock::now();
    const std::string_view ran = take_turn();
    auto entry = std::ranges::find(times_, ran, &PhaseStatistics::name);
    if (entry == times_.end()) entry = times_.insert(entry, {std::string(ran)});
    entry->seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (algorithm_ == Algorithm::primal) publish();
  }

  /// The time of each method that has run, and with `pivots` those of the simplex that leads.
  void add_statistics(std::vector<PhaseStatistics>& methods, bool pivots) const {
    methods.insert(methods.end(), times_.begin(), times_.end());
    if (pivots && simplex_)
      methods.push_back(
          {std::string(method_ == estimated_by_ ? phase::crossover : method_), 0, simplex_->iterations()});
  }

 private:
  using Pointer = std::unique_ptr<Simplex<Real>>;

  static std::int64_t work_of(const Pointer& simplex) { return simplex ? simplex->work() : 0; }

  std::int64_t simplex_work() const { return rested_work_ + work_of(simplex_); }
  /// It counts half. The race then seldom waits for the dual method to catch up with a finished crossover.
  std::int64_t crossover_work() const { return work_of(crossover_) / 2; }

  /// Frees the simplex's memory, and keeps its basis to go on from.
  void rest() {
    if (!simplex_) return;
    rested_basis_ = simplex_->conjecture().statuses;
    rested_work_ += simplex_->work();
    simplex_.reset();
  }

  void publish() {
    const std::lock_guard lock(standing_mutex_);
    standing_ = {work(), false, method_, simplex_ ? simplex_->iterations() : 0};
    if (crossover_) {
      standing_.method = phase::crossover;
      standing_.pivots = crossover_->iterations();
    } else if (estimator_ && is_finite(estimator_->error())) {
      standing_.has_all_threads = estimator_->has_all_threads();
      standing_.method = estimator_->method();
      standing_.error = estimator_->error();
    }
  }

  /// Returns the phase that had it.
  std::string_view take_turn() {
    if constexpr (std::is_same_v<Real, double>) {
      if (estimator_ && estimator_->needs_room(simplex_work())) rest();
      if (estimator_ && estimator_->take_turn(simplex_work())) return after_estimating();
    }
    if (crossover_ && (crossover_work() < other_work_ || crossover_work() < 9 * simplex_work())) {
      cross_over();
      return phase::crossover;
    }
    if (!simplex_)
      simplex_ = simplex_from(rested_basis_             ? *rested_basis_
                              : setup_.start != nullptr ? *setup_.start
                                                        : cold_start());
    ended_ = ends_in_a_slice(*simplex_);
    return method_;
  }

  bool ends_in_a_slice(Simplex<Real>& simplex) const {
    return simplex.run_until(simplex.work() + setup_.schedule.slice);
  }

  BasisStatuses logicals() const { return logical_basis(setup_.problem.columns(), setup_.problem.rows); }

  /// The dual method does best from the logicals, where its edge weights are exact.
  BasisStatuses cold_start() const {
    if constexpr (std::is_same_v<Real, double>) {
      if (algorithm_ == Algorithm::primal) return crash_basis(setup_.problem);
    }
    return logicals();
  }

  Pointer simplex_from(BasisStatuses start) const {
    return std::make_unique<Simplex<Real>>(setup_.problem, setup_.tolerances, std::move(start), algorithm_,
                                           setup_.should_stop);
  }

  std::string_view after_estimating() {
    const std::string_view ran = estimator_.value().method();
    other_work_ = estimator_->work();
    if (estimator_->is_inside()) rest();
    if (const std::optional<BasicSolution<double>>& estimate = estimator_->estimate()) {
      estimated_by_ = ran;
      crossover_ = simplex_from(guessed_basis(setup_.problem, *estimate));
      crossover_->cross_over_from(*estimate);
      estimator_.reset();
    }
    return ran;
  }

  void cross_over() {
    if (!ends_in_a_slice(*crossover_)) return;
    ended_ = crossover_->conjecture().kind != Conjecture::Kind::unknown;
    if (ended_) {
      final_work_ = work();
      simplex_ = std::move(crossover_);
      method_ = estimated_by_;
      return;
    }
    other_work_ += crossover_work();
    crossover_.reset();
  }

  RaceSetup<Real> setup_;
  Algorithm algorithm_;
  Pointer simplex_, crossover_;
  std::optional<Estimator> estimator_;
  std::optional<BasisStatuses> rested_basis_;
  std::int64_t rested_work_ = 0, other_work_ = 0;
  std::optional<std::int64_t> final_work_;  // once the crossover has taken the simplex's place
  std::string_view method_, estimated_by_;
  std::vector<PhaseStatistics> times_;
  bool ended_ = false;
  mutable std::mutex standing_mutex_;
  Standing standing_;
};

}  // namespace lpcert
