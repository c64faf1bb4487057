// Sifting (Bixby, Gregory, Lustig, Marsten and Shanno 1992). Where columns far outnumber rows, few of them
// are ever basic. The simplex gets a working set of them, and after each optimum those join it whose reduced
// costs are most wrong. A tall problem is sifted as its dual would be: the rows join that are most violated.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "solver/core/interrupt.hpp"
#include "solver/core/work.hpp"
#include "solver/search/race_schedule.hpp"
#include "solver/simplex/simplex.hpp"

namespace lpcert {

template <class Real>
class Sifting {
 public:
  static bool suits(const Problem<Real>& problem, const RaceSchedule& schedule) {
    const auto [few, many] = std::minmax({problem.rows, problem.columns()});
    if (few == 0 || many < schedule.least_sifted || many / few < schedule.sifted_ratio) return false;
    // Columns that may as well end on an upper bound are better left to the dual method's bound flipping.
    int drawn_up = 0;
    for (int j = 0; j < problem.columns(); ++j)
      drawn_up += static_cast<int>(problem.cost[j] < 0 && is_finite(problem.upper[j]));
    return drawn_up <= 2 * problem.rows;
  }

  /// The arguments must outlive it. `start` is mended if it is not a basis.
  Sifting(const Problem<Real>& problem, const Tolerances<Real>& tolerances, BasisStatuses start,
          const std::function<bool()>& should_stop)
      : problem_(problem),
        tolerances_(tolerances),
        should_stop_(should_stop),
        is_tall_(problem.rows > problem.columns()),
        batch_(std::min(problem.rows, problem.columns())),
        statuses_(std::move(start)),
        is_working_(problem.variables(), true) {
    for (int j = first_sifted(); j < end_of_sifted(); ++j) {
      is_working_[j] = (statuses_[j] == BasisStatus::basic) != is_tall_;
      if (!is_working_[j] && !is_tall_)
        statuses_[j] = allowed_status(statuses_[j], is_finite(problem.lower[j]), is_finite(problem.upper[j]));
    }
    add_sample();
    if (!is_tall_) add_best_for_each_row();
  }

  /// True at an optimum. Other answers, and a search that takes long, are left to the race.
  bool run() {
    const std::int64_t size = std::int64_t{problem_.matrix.entries()} + problem_.variables();
    constexpr int least_work = 100'000,
                  work_per_entry = 1000;  // under half of what the interior-point method needs
    const std::int64_t limit = least_work + work_per_entry * size;
    for (; work_ < limit; work_ += work::sifted_entry * size) {
      poll(should_stop_);
      const Conjecture::Kind kind = solve_working_set(limit);
      if (kind == Conjecture::Kind::optimal) {
        if (!add_worst(Real(1))) return true;
      } else if (is_tall_ ? kind != Conjecture::Kind::unbounded || !add_sample()
                          : kind != Conjecture::Kind::infeasible || !add_worst(Real(0))) {
        return false;
      }
    }
    return false;
  }

  Conjecture conjecture() const { return {Conjecture::Kind::optimal, statuses_}; }
  const BasicSolution<Real>& solution() const { return solution_; }
  std::int64_t iterations() const { return iterations_; }
  std::int64_t work() const { return work_; }

 private:
  int first_sifted() const { return is_tall_ ? problem_.columns() : 0; }
  int end_of_sifted() const { return is_tall_ ? problem_.variables() : problem_.columns(); }

  Real resting_value(int j) const {
    if (statuses_[j] == BasisStatus::at_zero) return Real(0);
    return statuses_[j] == BasisStatus::at_upper ? problem_.upper[j] : problem_.lower[j];
  }

  /// Evenly spaced lines, twice as many each time. False if all were working already.
  bool add_sample() {
    const std::int64_t count = end_of_sifted() - first_sifted();
    if (sample_ >= count) return false;
    sample_ = std::min(count, 2 * std::max<std::int64_t>(sample_, 2 * batch_));
    for (std::int64_t k = 0; k < sample_; ++k)
      is_working_[first_sifted() + k * (count - 1) / std::max<std::int64_t>(sample_ - 1, 1)] = true;
    return true;
  }

  /// The shortest column of each row, and the cheapest for its length. They mostly hold a feasible point.
  void add_best_for_each_row() {
    for (const bool counts_cost : {false, true}) {
      std::vector<std::pair<double, int>> best(problem_.rows, {infinity, 0});
      for (int j = 0; j < problem_.columns(); ++j) {
        const double length = problem_.matrix.length(j);
        const std::pair score(counts_cost ? to_double(problem_.cost[j]) / length : length, j);
        problem_.matrix.for_each(j, [&](int row, const Real&) { best[row] = std::min(best[row], score); });
      }
      for (const auto& [score, j] : best) is_working_[j] = true;
    }
  }

  /// The columns that are left out rest on their bounds, which moves the rows' bounds.
  Problem<Real> working_problem(const std::vector<int>& working) const {
    const int columns = problem_.columns();
    std::vector<Real> resting(problem_.variables(), Real(0));
    std::vector<int> place(problem_.rows, -1);
    Problem<Real> part;
    for (int row = 0; row < problem_.rows; ++row) place[row] = is_working_[columns + row] ? part.rows++ : -1;
    for (int j = 0; j < columns; ++j) {
      if (is_working_[j]) {
        problem_.matrix.for_each(j, [&](int row, const Real& entry) {
          if (place[row] >= 0) part.matrix.add(place[row], entry);
        });
        part.matrix.finish_line();
      } else if (const Real value = resting_value(j); value != 0) {
        problem_.matrix.for_each(
            j, [&](int row, const Real& entry) { resting[columns + row] += entry * value; });
      }
    }
    const auto moved = [&](const Real& bound, int j) {
      return is_finite(bound) ? bound - resting[j] : bound;
    };
    for (const int j : working) {
      part.cost.push_back(problem_.cost[j]);
      part.lower.push_back(moved(problem_.lower[j], j));
      part.upper.push_back(moved(problem_.upper[j], j));
    }
    return part;
  }

  Conjecture::Kind solve_working_set(std::int64_t limit) {
    constexpr std::int64_t slice = 1'000'000;
    std::vector<int> working;
    BasisStatuses start;
    for (int j = 0; j < problem_.variables(); ++j) {
      if (!is_working_[j]) continue;
      working.push_back(j);
      start.push_back(statuses_[j]);
    }
    const Problem<Real> part = working_problem(working);
    Simplex<Real> simplex(part, tolerances_, std::move(start), Algorithm::either, should_stop_);
    while (!simplex.run_until(simplex.work() + slice) && work_ + simplex.work() < limit) poll(should_stop_);
    work_ += simplex.work();
    iterations_ += simplex.iterations();
    const Conjecture found = simplex.conjecture();
    const BasicSolution<Real> partial = simplex.solution();
    solution_.value.assign(problem_.variables(), Real(0));
    solution_.reduced_cost = solution_.value;
    for (std::size_t k = 0; k < working.size(); ++k) {
      statuses_[working[k]] = found.statuses[k];
      solution_.value[working[k]] = partial.value[k];
      solution_.reduced_cost[working[k]] = partial.reduced_cost[k];
    }
    return found.kind;
  }

  /// Extends the solution to the lines that were left out.
  void complete_solution(const Real& cost_weight) {
    const int columns = problem_.columns();
    auto& [value, reduced] = solution_;
    std::fill(value.begin() + columns, value.end(), Real(0));
    for (int j = 0; j < columns; ++j) {
      if (!is_working_[j]) {
        value[j] = resting_value(j);
        Real rest = cost_weight * problem_.cost[j];
        problem_.matrix.for_each(
            j, [&](int row, const Real& entry) { rest -= entry * solution_.reduced_cost[columns + row]; });
        reduced[j] = rest;
      }
      if (const Real level = value[j]; level != 0)
        problem_.matrix.for_each(
            j, [&](int row, const Real& entry) { solution_.value[columns + row] += entry * level; });
    }
  }

  Real excess_of(int j) const {
    if (is_tall_)
      return std::max(problem_.lower[j] - solution_.value[j], solution_.value[j] - problem_.upper[j]);
    const Real& reduced = solution_.reduced_cost[j];
    if (problem_.lower[j] == problem_.upper[j]) return Real(0);
    if (statuses_[j] == BasisStatus::at_zero) return magnitude(reduced);
    return statuses_[j] == BasisStatus::at_upper ? reduced : -reduced;
  }

  /// False if no line is wrong. Farkas multipliers price the columns without their costs.
  bool add_worst(const Real& cost_weight) {
    complete_solution(cost_weight);
    std::vector<std::pair<double, int>> wrong;
    for (int j = first_sifted(); j < end_of_sifted(); ++j) {
      if (is_working_[j]) continue;
      if (const Real excess = excess_of(j); excess > tolerances_.feasibility)
        wrong.emplace_back(-to_double(excess), j);
    }
    if (std::ssize(wrong) > batch_) {
      std::nth_element(wrong.begin(), wrong.begin() + batch_, wrong.end());
      // The worst are often much alike, so some from all over join them.
      const std::size_t stride = wrong.size() / batch_;
      std::sort(wrong.begin() + batch_, wrong.end(),
                [](const auto& a, const auto& b) { return a.second < b.second; });
      for (std::size_t k = batch_; k < wrong.size(); k += stride) is_working_[wrong[k].second] = true;
      wrong.resize(batch_);
    }
    for (const auto& [excess, j] : wrong) is_working_[j] = true;
    return !wrong.empty();
  }

  const Problem<Real>& problem_;
  const Tolerances<Real>& tolerances_;
  const std::function<bool()>& should_stop_;
  bool is_tall_;
  int batch_;
  BasisStatuses statuses_;
  std::vector<bool> is_working_;
  BasicSolution<Real> solution_;
  std::int64_t sample_ = 0, work_ = 0, iterations_ = 0;
};

}  // namespace lpcert
