#include "solver/search/estimator.hpp"

#include <new>
#include "solver/interior/analysis.hpp"

namespace lpcert {

bool Estimator::is_due(std::int64_t cost, std::int64_t simplex_work) const {
  const double patience = schedule_.interior_patience * (first_order_ && first_order_->is_close() ? 4 : 1);
  return static_cast<double>(simplex_work + first_order_work_) >= patience * static_cast<double>(cost);
}

bool Estimator::is_analysis_due(std::int64_t simplex_work) const {
  constexpr int least_interior_work = 2000;  // an entry: no run of the interior-point method costs less
  return !analysed_ && is_due(least_interior_work * size(), simplex_work);
}

bool Estimator::needs_room(std::int64_t simplex_work) const {
  constexpr int large = 100'000;
  return size() >= large && is_analysis_due(simplex_work);
}

bool Estimator::take_turn(std::int64_t simplex_work) {
  constexpr int first_order_turns = 3;  // for each of the simplex
  if (is_analysis_due(simplex_work) || is_inside() ||
      (interior_ && is_due(interior_->expected_work(), simplex_work))) {
    try {
      analysed_ ? advance_interior() : analyse();
    } catch (const std::bad_alloc&) {
      interior_.reset();  // the other methods need far less
    }
  } else if (first_order_work_ < first_order_turns * (simplex_work - schedule_.primal_alone)) {
    advance_first_order();
  } else {
    return false;
  }
  return true;
}

void Estimator::analyse() {
  method_ = phase::interior_point;
  analysed_ = true;
  Analysis analysis = analyse_newton_system(problem_, threads_, should_stop_);
  analysis_work_ = analysis.work;
  if (!analysis.ldl) return;
  interior_.emplace(problem_, std::move(*analysis.ldl), should_stop_);
  is_shared_ = interior_->gains_from_threads(schedule_.least_shared_factor);
}

void Estimator::advance_interior() {
  method_ = phase::interior_point;
  const InteriorPoint::State state = interior_.value().advance(is_shared_ ? threads_ : 1);
  interior_work_ = interior_->work() / (is_shared_ ? schedule_.shared_factor_discount : 1);
  error_ = interior_->error();
  first_order_.reset();
  if (state == InteriorPoint::State::converged) estimate_ = interior_->estimate();
  if (state == InteriorPoint::State::running) return;
  interior_.reset();
  error_ = infinity;
}

void Estimator::advance_first_order() {
  method_ = phase::first_order;
  if (!first_order_) first_order_.emplace(problem_);
  const std::int64_t before = first_order_->work();
  if (first_order_->run_until(before + 100 * schedule_.slice)) estimate_ = first_order_->estimate();
  first_order_work_ += first_order_->work() - before;
  error_ = first_order_->error();
}

}  // namespace lpcert
