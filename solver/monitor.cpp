#include "solver/monitor.hpp"

#include <algorithm>
#include <utility>

namespace lpcert {

int Monitor::index_of(std::string_view phase) {
  std::vector<PhaseStatistics>& phases = solution_.statistics.phases;
  const auto index = std::ranges::find(phases, phase, &PhaseStatistics::name) - phases.begin();
  if (index == std::ssize(phases)) phases.push_back({std::string(phase)});
  return static_cast<int>(index);
}

void Monitor::begin(std::string_view phase) {
  end();
  current_ = index_of(phase);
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

void Monitor::end_race(const std::vector<PhaseStatistics>& methods) {
  const auto now = std::chrono::steady_clock::now();
  const double elapsed = std::chrono::duration<double>(now - std::exchange(since_, now)).count();
  double busy = 0;
  for (const PhaseStatistics& method : methods) busy += method.seconds;
  for (const PhaseStatistics& method : methods) {
    const int index = index_of(method.name);
    if (busy > 0) solution_.statistics.phases[index].seconds += elapsed * method.seconds / busy;
    solution_.statistics.phases[index].iterations += method.iterations;
    solution_.statistics.pivots += method.iterations;
  }
}

void Monitor::report(std::int64_t uncounted, std::optional<double> objective, std::string_view rival) const {
  poll(options_.should_stop);
  if (!options_.on_progress) return;
  const Statistics& statistics = solution_.statistics;
  options_.on_progress({statistics.phases[current_].name, statistics.pivots + uncounted, objective, rival});
}

void Monitor::keep_best(bool is_lower, Rational bound) {
  std::optional<Rational>& best =
      is_lower ? solution_.objective_bounds.lower : solution_.objective_bounds.upper;
  if (!best || (bound > *best) == is_lower) best = std::move(bound);
}

}  // namespace lpcert
