#include "solver/search/estimator.hpp"

namespace lpcert {

bool Estimator::take_turn(std::int64_t simplex_work) {
  const double patience = pace_.interior_patience * (first_order_ && first_order_->is_close() ? 4 : 1);
  const auto is_due = [&](std::int64_t cost) {
    return static_cast<double>(simplex_work + first_order_work_) >= patience * static_cast<double>(cost);
  };
  // No run of the interior-point method costs less than this.
  if (!analysed_ && is_due(2000 * size())) {
    analyse();
  } else if (interior_ && is_due(interior_->expected_work())) {
    advance_interior();
  } else if (first_order_work_ < 3 * (simplex_work - pace_.primal_alone)) {
    advance_first_order();
  } else {
    return false;
  }
  return true;
}

void Estimator::analyse() {
  analysed_ = true;
  analysis_work_ = 150 * size();
  if (auto system = NewtonSystem::analyse(problem_))
    interior_.emplace(problem_, std::move(*system), should_stop_);
}

void Estimator::advance_interior() {
  const InteriorPoint::State state = interior_.value().advance();
  interior_work_ = interior_->work();
  if (state == InteriorPoint::State::converged) estimate_ = {"interior point", interior_->estimate()};
  if (state != InteriorPoint::State::running) interior_.reset();
}

void Estimator::advance_first_order() {
  if (!first_order_) first_order_.emplace(problem_);
  if (first_order_->run_until(first_order_->work() + 100 * pace_.slice))
    estimate_ = {"first order", first_order_->estimate()};
  first_order_work_ = first_order_->work();
}

}  // namespace lpcert
