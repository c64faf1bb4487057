// One side of a race: a simplex that runs in slices.
//
// In doubles, a primal simplex that takes long shares its turns with an estimator, and then with crossover
// from the estimate. That nearly always ends first, but a poor estimate must not cost the primal simplex its
// win.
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

/// How far a racer has come, for the other's thread to read.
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

  std::int64_t work() const { return work_of(simplex_) + work_of(crossover_) + other_work_; }
  bool has_ended() const { return ended_; }
  /// Null before the first slice.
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
    publish(ran);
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

  void publish(std::string_view ran) {
    const std::lock_guard lock(standing_mutex_);
    standing_ = {work(), false, method_, simplex_->iterations()};
    if (crossover_) {
      standing_.method = phase::crossover;
      standing_.pivots = crossover_->iterations();
    } else if (estimator_ && is_finite(estimator_->error())) {
      standing_.has_all_threads = ran == phase::interior_point && estimator_->has_all_threads();
      standing_.method = estimator_->method();
      standing_.error = estimator_->error();
    }
  }

  /// Returns the phase that had it.
  std::string_view take_turn() {
    if (!simplex_) simplex_ = simplex_from(setup_.start != nullptr ? *setup_.start : cold_start());
    if constexpr (std::is_same_v<Real, double>) {
      if (estimator_ && estimator_->take_turn(simplex_->work())) return after_estimating();
    }
    if (crossover_ && 10 * crossover_->work() < 9 * work()) {
      cross_over();
      return phase::crossover;
    }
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
      std::swap(simplex_, crossover_);
      method_ = estimated_by_;
    }
    other_work_ += crossover_->work();
    crossover_.reset();
  }

  RaceSetup<Real> setup_;
  Algorithm algorithm_;
  Pointer simplex_, crossover_;
  std::optional<Estimator> estimator_;
  std::int64_t other_work_ = 0;
  std::string_view method_, estimated_by_;
  std::vector<PhaseStatistics> times_;
  bool ended_ = false;
  mutable std::mutex standing_mutex_;
  Standing standing_;
};

}  // namespace lpcert
