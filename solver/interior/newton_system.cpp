#include "solver/interior/newton_system.hpp"

#include "solver/core/work.hpp"

namespace lpcert {

NewtonSystem::NewtonSystem(const Problem<double>& problem, Ldl ldl)
    : problem_(problem), ldl_(std::move(ldl)) {}

void NewtonSystem::factor(const std::vector<double>& weights, double typical_weight, int threads,
                          const std::function<bool()>& should_stop) {
  if (std::exchange(is_inaccurate_, false)) damping_ = std::min(10 * damping_, 1e-8);
  constexpr double immovable = 1e50;
  const int columns = problem_.columns();
  typical_weight_ = typical_weight;
  diagonal_.resize(problem_.variables());
  logical_inverse_.resize(problem_.rows);
  const double rho = 0.1 * damping_ * typical_weight * tilt_;
  const double delta = damping_ / (typical_weight * tilt_);
  for (int j = 0; j < problem_.variables(); ++j) {
    const double weight = problem_.lower[j] == problem_.upper[j] ? immovable : weights[j] + rho;
    diagonal_[j] = j < columns ? -weight : (logical_inverse_[j - columns] = 1 / weight) + delta;
  }
  ldl_.factor(diagonal_, threads, should_stop);
  work_ += factor_work();
}

void NewtonSystem::load(const std::vector<double>& g, const std::vector<double>& h,
                        std::vector<double>& rhs) const {
  const int columns = problem_.columns();
  rhs.resize(g.size());
  std::copy_n(g.begin(), columns, rhs.begin());
  for (int row = 0; row < problem_.rows; ++row)
    rhs[columns + row] = h[row] - g[columns + row] * logical_inverse_[row];
}

void NewtonSystem::unload(const std::vector<double>& g, PrimalDual& step) const {
  const int columns = problem_.columns();
  step.primal.resize(g.size());
  std::copy_n(solution_.begin(), columns, step.primal.begin());
  step.dual.assign(solution_.begin() + columns, solution_.end());
  for (int row = 0; row < problem_.rows; ++row)
    step.primal[columns + row] = -(g[columns + row] + step.dual[row]) * logical_inverse_[row];
}

void NewtonSystem::solve(const std::vector<double>& g, const std::vector<double>& h, PrimalDual& step) {
  load(g, h, solution_);
  ldl_.solve(solution_);
  work_ += solve_work();
  unload(g, step);
}

/// Subtracts K·solution from `rest`, and returns the size of what remains.
double NewtonSystem::error_of(const std::vector<double>& solution, std::vector<double>& rest) {
  const int columns = problem_.columns();
  double largest = 0;
  for (int j = 0; j < problem_.variables(); ++j) {
    double sum = diagonal_[j] * solution[j];
    if (j < columns) {
      problem_.matrix.for_each(j, [&, own = solution[j]](int row, double value) {
        sum += value * solution[columns + row];
        rest[columns + row] -= value * own;
      });
    }
    rest[j] -= sum;
    largest = std::max(largest, std::abs(rest[j]) * (j < columns ? 1 : typical_weight_));
  }
  work_ += work::interior_entry * (std::int64_t{problem_.matrix.entries()} + problem_.variables());
  return largest;
}

bool NewtonSystem::refine(const std::vector<double>& g, const std::vector<double>& h, double tolerance,
                          PrimalDual& step) {
  std::copy_n(step.primal.begin(), problem_.columns(), solution_.begin());
  std::ranges::copy(step.dual, solution_.begin() + problem_.columns());
  load(g, h, rest_);
  double error = error_of(solution_, rest_);
  if (error <= tolerance) return false;
  for (int round = 0; round < 3 && error > tolerance; ++round) {
    std::swap(better_, rest_);
    ldl_.solve(better_);
    work_ += solve_work();
    std::ranges::transform(better_, solution_, better_.begin(), std::plus());
    load(g, h, rest_);
    const double before = std::exchange(error, error_of(better_, rest_));
    if (error < before) std::swap(solution_, better_);
    if (!(error < before / 4)) break;
  }
  is_inaccurate_ = is_inaccurate_ || !(error < 100 * tolerance);
  unload(g, step);
  return true;
}

}  // namespace lpcert
