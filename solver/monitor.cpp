#include "solver/monitor.hpp"

#include <algorithm>

namespace lpcert {

void Monitor::begin(std::string_view phase) {
  end();
  std::vector<PhaseStatistics>& phases = solution_.statistics.phases;
  current_ = static_cast<int>(std::ranges::find(phases, phase, &PhaseStatistics::name) - phases.begin());
  if (current_ == std::ssize(phases)) phases.push_back({std::string(phase)});
  report();
}

void Monitor::end() {
  const auto now = std::chrono::steady_clock::now();
  if (current_ >= 0)
    solution_.statistics.phases[current_].seconds += std::chrono::duration<double>(now - since_).count();
  since_ = now;
  current_ = -1;
}

void Monitor::count_pivots(std::int64_t pivots) {
  solution_.statistics.phases[current_].iterations += pivots;
  solution_.statistics.pivots += pivots;
}

void Monitor::count_win(std::string_view method, std::int64_t pivots) {
  count_pivots(pivots);
  if (plan_.on_winner) plan_.on_winner(method);
}

void Monitor::report(std::int64_t uncounted, std::optional<double> objective) const {
  poll(options_.should_stop);
  if (!options_.on_progress) return;
  const Statistics& statistics = solution_.statistics;
  options_.on_progress({statistics.phases[current_].name, statistics.pivots + uncounted, objective});
}

void Monitor::keep_best(bool is_lower, Rational bound) {
  std::optional<Rational>& best =
      is_lower ? solution_.objective_bounds.lower : solution_.objective_bounds.upper;
  if (!best || (bound > *best) == is_lower) best = std::move(bound);
}

}  // namespace lpcert
