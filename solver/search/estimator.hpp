// Estimating the optimum without pivoting, beside a primal simplex that is taking long.
//
// The cost of the interior-point method is known beforehand, from the pattern of its factor. It runs once the
// simplex has spent a fair share of that, so neither choice can lose by much. Where its factor is too costly,
// or it fails, the first-order method gets most of the turns. It keeps them for longer once it is close.
#pragma once

#include "solver/interior/interior_point.hpp"
#include "solver/monitor.hpp"
#include "solver/search/first_order.hpp"
#include "solver/search/race_schedule.hpp"

namespace lpcert {

class Estimator {
 public:
  /// `problem` and `should_stop` must outlive it.
  Estimator(const Problem<double>& problem, const RaceSchedule& schedule, int threads,
            const std::function<bool()>& should_stop)
      : problem_(problem), schedule_(schedule), threads_(threads), should_stop_(should_stop) {}

  std::int64_t work() const { return analysis_work_ + interior_work_ + first_order_work_; }
  /// Works a little if it is its turn, given how long the simplex has run. False if it is not.
  bool take_turn(std::int64_t simplex_work);
  /// The phase of the last turn.
  std::string_view method() const { return method_; }
  /// Whether the interior-point method is under way. It then takes every turn.
  bool is_inside() const { return interior_ && is_finite(interior_->error()); }
  /// Whether the next turn is an analysis so large that the simplex should make room for it.
  bool needs_room(std::int64_t simplex_work) const;
  /// Its turns then count as less work.
  bool has_all_threads() const { return is_inside() && is_shared_; }
  /// The relative error that the method of that turn has reached.
  double error() const { return error_; }
  /// Once there is one.
  const std::optional<BasicSolution<double>>& estimate() const { return estimate_; }

 private:
  std::int64_t size() const { return std::int64_t{problem_.matrix.entries()} + problem_.variables(); }
  bool is_due(std::int64_t cost, std::int64_t simplex_work) const;
  bool is_analysis_due(std::int64_t simplex_work) const;
  void analyse();
  void advance_interior();
  void advance_first_order();

  const Problem<double>& problem_;
  RaceSchedule schedule_;
  int threads_;
  const std::function<bool()>& should_stop_;
  std::string_view method_ = phase::interior_point;
  bool analysed_ = false, is_shared_ = false;
  double error_ = infinity;
  std::optional<InteriorPoint> interior_;
  std::optional<FirstOrder> first_order_;
  std::int64_t analysis_work_ = 0, interior_work_ = 0, first_order_work_ = 0;
  std::optional<BasicSolution<double>> estimate_;
};

}  // namespace lpcert
