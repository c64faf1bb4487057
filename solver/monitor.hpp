// What one solve tells the outside: progress, time by phase, and the bounds proved so far.
#pragma once

#include <algorithm>
#include <chrono>

#include "solver/core/interrupt.hpp"
#include "solver/solve.hpp"

namespace lpcert {

namespace phase {
inline constexpr std::string_view presolve = "presolve";
inline constexpr std::string_view sifting = "sifting";
inline constexpr std::string_view dual_simplex = "dual simplex";
inline constexpr std::string_view primal_simplex = "primal simplex";
inline constexpr std::string_view interior_point = "interior point";
inline constexpr std::string_view first_order = "first order";
inline constexpr std::string_view crossover = "crossover";
inline constexpr std::string_view warm_simplex = "warm simplex";
inline constexpr std::string_view lifting = "lifting";
inline constexpr std::string_view enclosing = "enclosing";
inline constexpr std::string_view refinement = "refinement";
inline constexpr std::string_view high_precision = "high precision";
inline constexpr std::string_view rational_simplex = "rational simplex";
inline constexpr std::string_view verify = "verify";
}  // namespace phase

class Monitor {
 public:
  Monitor(const SolveOptions& options, Solution& solution) : options_(options), solution_(solution) {}

  const std::function<bool()>& should_stop() const { return options_.should_stop; }
  int threads() const { return std::min(options_.threads, most_threads); }

  /// Ends the phase before it.
  void begin(std::string_view phase);
  void end();
  void count_pivots(std::int64_t pivots);
  /// Ends the phase of a race. Its methods ran at once, so each is charged its share of the time.
  void end_race(const std::vector<PhaseStatistics>& methods);
  /// `uncounted` pivots are shown on top of those counted. Throws Interrupted if the run should stop.
  void report(std::int64_t uncounted = 0, std::optional<double> objective = {},
              std::string_view rival = {}) const;
  bool wants_objective() const { return static_cast<bool>(options_.on_progress); }

  /// The objective of a feasible point, and the bound of feasible multipliers. The best of each kind is kept.
  void prove_primal_bound(Sense sense, Rational bound) {
    keep_best(sense == Sense::maximize, std::move(bound));
  }
  void prove_dual_bound(Sense sense, Rational bound) {
    keep_best(sense == Sense::minimize, std::move(bound));
  }

 private:
  static constexpr int most_threads = 256;

  int index_of(std::string_view phase);
  void keep_best(bool is_lower, Rational bound);

  const SolveOptions& options_;
  Solution& solution_;
  int current_ = -1;
  std::chrono::steady_clock::time_point since_;
};

}  // namespace lpcert
