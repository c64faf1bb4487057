// One side of a race: a simplex that runs in slices.
//
// In doubles, a primal simplex that takes long gives most of its turns to a first-order
// method. If that converges, crossover from its estimate takes the place of the primal simplex.
#pragma once

#include <optional>
#include <string_view>

#include "solver/search/crash.hpp"
#include "solver/search/first_order.hpp"
#include "solver/search/pace.hpp"

namespace lpcert {

/// What both sides start from. All of it must outlive them.
template <class Real>
struct Course {
  const Problem<Real>& problem;
  const Tolerances<Real>& tolerances;
  const Places* start;  // null for a cold start
  const std::function<bool()>& should_stop;
  Pace pace;
};

template <class Real>
class Lane {
 public:
  Lane(const Course<Real>& course, Algorithm algorithm) : course_(course), algorithm_(algorithm) {}

  std::int64_t work() const { return simplex_work() + other_work_; }
  bool has_ended() const { return ended_; }
  /// Null before the first slice.
  const Simplex<Real>* simplex() const { return simplex_.get(); }
  std::string_view method() const {
    if (crossed_over_) return "crossover";
    return algorithm_ == Algorithm::dual ? "dual" : "primal";
  }

  void run_slice() {
    if (!simplex_) start_simplex(course_.start != nullptr ? *course_.start : cold_start());
    if constexpr (std::is_same_v<Real, double>) {
      const bool may_estimate = algorithm_ == Algorithm::primal && !crossed_over_;
      if (may_estimate && other_work_ < 3 * (simplex_work() - course_.pace.primal_alone)) return estimate();
    }
    ended_ = simplex_->run_until(simplex_work() + course_.pace.slice);
  }

 private:
  std::int64_t simplex_work() const { return simplex_ ? simplex_->work() : 0; }

  Places logicals() const { return logical_basis(course_.problem.columns(), course_.problem.rows); }

  /// The dual method does best from the logicals, where its edge weights are exact.
  Places cold_start() const {
    if constexpr (std::is_same_v<Real, double>) {
      if (algorithm_ == Algorithm::primal) return crash_basis(course_.problem);
    }
    return logicals();
  }

  void start_simplex(Places start) {
    simplex_.reset();
    simplex_ = std::make_unique<Simplex<Real>>(course_.problem, course_.tolerances, std::move(start),
                                               algorithm_, course_.should_stop);
  }

  void estimate() {
    if (!first_order_) first_order_.emplace(course_.problem);
    crossed_over_ = first_order_->run_until(first_order_->work() + 100 * course_.pace.slice);
    other_work_ = first_order_->work();
    if (!crossed_over_) return;
    other_work_ += simplex_work();
    start_simplex(logicals());
    simplex_->cross_over_from(first_order_->estimate());
    first_order_.reset();
  }

  Course<Real> course_;
  Algorithm algorithm_;
  std::unique_ptr<Simplex<Real>> simplex_;
  std::optional<FirstOrder> first_order_;
  std::int64_t other_work_ = 0;
  bool crossed_over_ = false, ended_ = false;
};

}  // namespace lpcert
