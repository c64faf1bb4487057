#include "solver/search/first_order.hpp"

#include <algorithm>

#include "solver/core/work.hpp"

namespace lpcert {
namespace {

double line_times(const SparseMatrix<double>& matrix, int line, const std::vector<double>& vector) {
  double sum = 0;
  matrix.for_each(line, [&](int i, double value) { sum += value * vector[i]; });
  return sum;
}

}  // namespace

inline void FirstOrder::Half::advance(int i, double next, double anchor_share) {
  const double move = next - current[i];
  squared_move += move * move;
  stepped[i] = next;
  current[i] = (1 - anchor_share) * (next + move) + anchor_share * anchor[i];
}

double FirstOrder::Half::restart() {
  double squares = 0;
  for (std::size_t i = 0; i < anchor.size(); ++i)
    squares += (stepped[i] - anchor[i]) * (stepped[i] - anchor[i]);
  current = anchor = stepped;
  return std::sqrt(squares);
}

FirstOrder::FirstOrder(Problem<double> problem)
    : problem_(std::move(problem)),
      x_(problem_.columns()),
      y_(problem_.rows),
      extrapolated_(problem_.columns()) {
  rescale();
  rows_ = transposed(problem_.matrix, problem_.rows);
  for (int j = 0; j < problem_.variables(); ++j) {
    cost_size_ += problem_.cost[j] * problem_.cost[j];
    const double nearest = std::clamp(0.0, problem_.lower[j], problem_.upper[j]);
    const double bound = is_finite(problem_.upper[j]) ? problem_.upper[j] : problem_.lower[j];
    const double counted = j >= problem_.columns() && nearest == 0 && is_finite(bound) ? bound : nearest;
    bound_size_ += counted * counted;
  }
  cost_size_ = std::sqrt(cost_size_) + 1;
  bound_size_ = std::sqrt(bound_size_) + 1;
  balance_ = cost_size_ / bound_size_;
}

// Dividing each entry by the square roots of its row's and its column's sums makes ‖A‖₂ ≤ 1, so στ = 1 is
// stable.
void FirstOrder::rescale() {
  SparseMatrix<double>& matrix = problem_.matrix;
  const int columns = problem_.columns();
  unit_.assign(problem_.variables(), 0);
  for (int j = 0; j < columns; ++j) {
    matrix.for_each(j, [&](int row, double value) {
      unit_[j] += std::abs(value);
      unit_[columns + row] += std::abs(value);
    });
  }
  for (int j = 0; j < problem_.variables(); ++j) {
    const double root = unit_[j] > 0 ? 1.001 * std::sqrt(unit_[j]) : 1;
    unit_[j] = j < columns ? 1 / root : root;
    problem_.cost[j] *= unit_[j];
    problem_.lower[j] /= unit_[j];
    problem_.upper[j] /= unit_[j];
  }
  for (int j = 0; j < columns; ++j) {
    for (int k = matrix.start[j]; k < matrix.start[j + 1]; ++k) {
      matrix.value[k] *= unit_[j] / unit_[columns + matrix.index[k]];
    }
  }
}

void FirstOrder::step() {
  const double anchor_share = 1 / static_cast<double>(steps_since_restart_ + 2);
  const double sigma = balance_;
  const double tau = 1 / balance_;
  const int columns = problem_.columns();
  const auto clamped = [&](int j, double value) {
    return std::min(std::max(value, problem_.lower[j]), problem_.upper[j]);
  };
  x_.squared_move = y_.squared_move = 0;
  for (int j = 0; j < columns; ++j) {
    const double reduced = problem_.cost[j] - line_times(problem_.matrix, j, y_.current);
    const double next = clamped(j, x_.current[j] - tau * reduced);
    extrapolated_[j] = 2 * next - x_.current[j];
    x_.advance(j, next, anchor_share);
  }
  for (int i = 0; i < problem_.rows; ++i) {
    const double shifted = line_times(rows_, i, extrapolated_) - tau * y_.current[i];
    y_.advance(i, sigma * (clamped(columns + i, shifted) - shifted), anchor_share);
  }
  ++steps_;
  ++steps_since_restart_;
  work_ += work::first_order_entry * std::int64_t{rows_.entries()} +
           work::first_order_variable * problem_.variables();
}

// The move of x over τ measures dual infeasibility, and that of y over σ primal infeasibility.
void FirstOrder::review() {
  const double dual_error = std::sqrt(x_.squared_move) * balance_ / cost_size_;
  const double primal_error = std::sqrt(y_.squared_move) / balance_ / bound_size_;
  const double error = error_ = std::max(primal_error, dual_error);
  is_close_ = is_close_ || error < 1e-5;
  // A rough estimate will do, but each further digit saves pivots, so it may go on for twice as long again.
  if (error < 1e-6) last_step_ = std::min(last_step_, error < 1e-8 ? steps_ : 3 * steps_);

  const double residual = std::sqrt(x_.squared_move * balance_ + y_.squared_move / balance_);
  if (steps_since_restart_ == 1) residual_at_restart_ = residual;
  const bool has_stalled = residual > last_residual_ && residual < 0.8 * residual_at_restart_;
  const bool is_overdue = steps_since_restart_ > 32 && steps_since_restart_ * 3 > steps_;
  last_residual_ = residual;
  if (residual > 0.2 * residual_at_restart_ && !has_stalled && !is_overdue) return;
  const double primal_distance = x_.restart();
  const double dual_distance = y_.restart();
  if (primal_distance > 1e-12 && dual_distance > 1e-12)
    balance_ = std::sqrt(balance_ * dual_distance / primal_distance);
  steps_since_restart_ = 0;
}

bool FirstOrder::run_until(std::int64_t work_limit) {
  constexpr int steps_between_reviews = 32;
  while (steps_ < last_step_ && work_ < work_limit) {
    step();
    if (steps_since_restart_ == 1 || steps_ % steps_between_reviews == 1) review();
  }
  return steps_ >= last_step_;
}

BasicSolution<double> FirstOrder::estimate() const {
  BasicSolution<double> result;
  for (int j = 0; j < problem_.variables(); ++j) {
    const int row = j - problem_.columns();
    const double value = row < 0 ? x_.stepped[j] : line_times(rows_, row, x_.stepped);
    const double reduced =
        row < 0 ? problem_.cost[j] - line_times(problem_.matrix, j, y_.stepped) : y_.stepped[row];
    result.value.push_back(value * unit_[j]);
    result.reduced_cost.push_back(reduced / unit_[j]);
  }
  return result;
}

}  // namespace lpcert
