#include "solver/search/guessed_basis.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

#include "solver/core/real.hpp"

namespace lpcert {
namespace {

struct TriangularPivot {
  int line, crossing;
};

/// The line with the fewest open crossings takes one of them as its pivot and closes the others, so later
/// pivots have no entry in earlier lines. A system with random right-hand sides is solved on the way, and a
/// pivot that would make its solution large is refused.
std::vector<TriangularPivot> triangular_part(const SparseMatrix<double>& lines,
                                             const SparseMatrix<double>& crossings,
                                             const std::vector<double>& line_merit,
                                             const std::vector<double>& crossing_merit) {
  constexpr double least_pivot = 0.1, most_growth = 30;
  std::vector<TriangularPivot> pivots;
  std::vector<bool> is_closed(crossings.lines());
  std::vector<double> solution(crossings.lines());
  std::vector<int> open_in(lines.lines());
  std::priority_queue<std::tuple<int, float, int>> queue;
  const auto enqueue = [&](int line) { queue.emplace(-open_in[line], line_merit[line], line); };
  for (int line = 0; line < lines.lines(); ++line) {
    if ((open_in[line] = lines.length(line)) > 0) enqueue(line);
  }
  for (Jitter jitter; !queue.empty();) {
    const int line = std::get<2>(queue.top());
    const bool is_current = -std::get<0>(queue.top()) == open_in[line];
    queue.pop();
    if (!is_current) continue;
    open_in[line] = 0;
    double rest = 2 * jitter.next() - 3;
    double largest = 0;
    lines.for_each(line, [&](int crossing, double value) {
      rest -= value * solution[crossing];
      largest = std::max(largest, std::abs(value));
    });
    const double least = std::max(least_pivot * largest, std::abs(rest) / most_growth);
    int best = -1;
    double pivot = 0;
    lines.for_each(line, [&](int crossing, double value) {
      if (is_closed[crossing] || std::abs(value) < least) return;
      if (best >= 0 && std::abs(value) * crossing_merit[crossing] <= std::abs(pivot) * crossing_merit[best])
        return;
      best = crossing;
      pivot = value;
    });
    if (best < 0) continue;
    pivots.push_back({line, best});
    solution[best] = rest / pivot;
    lines.for_each(line, [&](int crossing, double) {
      if (is_closed[crossing]) return;
      is_closed[crossing] = true;
      crossings.for_each(crossing, [&](int other, double) {
        if (open_in[other] > 0 && --open_in[other] > 0) enqueue(other);
      });
    });
  }
  return pivots;
}

}  // namespace

BasisStatuses guessed_basis(const Problem<double>& problem, const BasicSolution<double>& estimate) {
  constexpr double least_distance = 1e-6;
  const int columns = problem.columns();
  BasisStatuses inside(problem.variables(), BasisStatus::at_lower);
  std::vector<double> distances(problem.variables());
  for (int j = 0; j < problem.variables(); ++j) {
    distances[j] = std::min(estimate.value[j] - problem.lower[j], problem.upper[j] - estimate.value[j]);
    if (distances[j] > std::max(least_distance, std::abs(estimate.reduced_cost[j])))
      inside[j] = BasisStatus::basic;
  }
  // At a unique optimum they are the basis. With many too few or too many, elimination would choose among
  // them by sparsity, and often badly. So then only a safe triangle is taken, and pushes choose the rest.
  constexpr double most_misfit = 0.03;
  const auto misfit =
      static_cast<double>(std::abs(std::ranges::count(inside, BasisStatus::basic) - problem.rows));
  if (misfit <= most_misfit * problem.rows) return inside;

  SparseMatrix<double> by_column;
  for (int j = 0; j < columns; ++j) {
    problem.matrix.for_each(j, [&](int row, double value) {
      if (inside[j] == BasisStatus::basic && inside[columns + row] != BasisStatus::basic)
        by_column.add(row, value);
    });
    by_column.finish_line();
  }
  const SparseMatrix<double> by_row = transposed(by_column, problem.rows);
  std::vector<double> row_merit(problem.rows);
  for (int row = 0; row < problem.rows; ++row) {
    const int j = columns + row;
    row_merit[row] = problem.lower[j] == problem.upper[j] ? 1e9 : std::abs(estimate.reduced_cost[j]);
  }
  std::vector<TriangularPivot> pivots = triangular_part(by_row, by_column, row_merit, distances);
  if (auto other = triangular_part(by_column, by_row, distances, row_merit); other.size() > pivots.size()) {
    pivots = std::move(other);
    for (TriangularPivot& pivot : pivots) std::swap(pivot.line, pivot.crossing);
  }
  BasisStatuses statuses = logical_basis(columns, problem.rows);
  for (const auto [row, column] : pivots) std::swap(statuses[column], statuses[columns + row]);
  return statuses;
}

}  // namespace lpcert
