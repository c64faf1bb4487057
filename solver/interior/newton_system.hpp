// The linear system of an interior-point step. With Ā = [A −I] and a weight W ≥ 0 on each variable, it is
//
//     −(W + ρ)Δv + ĀᵀΔy = g,      ĀΔv + δΔy = h.
//
// The slight ρ and δ make it quasidefinite in spite of free variables and dependent rows. They only damp the
// step, and do not move the optimum. The logicals are eliminated by hand, and the ordering decides the rest:
// whether columns or rows go first, and which are so long that they go last.
#pragma once

#include <algorithm>
#include "solver/cholesky/ldl.hpp"
#include "solver/core/problem.hpp"

namespace lpcert {

struct PrimalDual {
  std::vector<double> primal;  // by variable
  std::vector<double> dual;    // by row
};

class NewtonSystem {
 public:
  /// `problem` must outlive it.
  NewtonSystem(const Problem<double>& problem, Ldl ldl);

  std::int64_t factor_work() const { return ldl_.factor_work(); }
  std::int64_t solve_work() const { return ldl_.solve_work(); }
  std::int64_t work() const { return work_; }

  /// `typical_weight` is a typical reduced cost over a typical value. Fixed variables do not move, whatever
  /// their weights.
  void factor(const std::vector<double>& weights, double typical_weight, int threads,
              const std::function<bool()>& should_stop);
  /// Trades one kind of damping for the other: ρ grows by the factor and δ shrinks by it.
  void tilt(double factor) { tilt_ = std::clamp(tilt_ * factor, 1 / most_tilt, most_tilt); }
  void solve(const std::vector<double>& g, const std::vector<double>& h, PrimalDual& step);
  /// Improves a solution while its error, as a reduced cost, is above the tolerance and falling. False if it
  /// was good as it stood.
  bool refine(const std::vector<double>& g, const std::vector<double>& h, double tolerance, PrimalDual& step);

 private:
  static constexpr double most_tilt = 1e5;

  void load(const std::vector<double>& g, const std::vector<double>& h, std::vector<double>& rhs) const;
  void unload(const std::vector<double>& g, PrimalDual& step) const;
  double error_of(const std::vector<double>& solution, std::vector<double>& rest);

  const Problem<double>& problem_;
  Ldl ldl_;
  std::vector<double> diagonal_, solution_, rest_, better_;  // by column and then by row
  std::vector<double> logical_inverse_;                      // by row: 1 / weight
  double typical_weight_ = 1, tilt_ = 1;
  double damping_ = 1e-11;  // δ and 10ρ, relatively. It grows after a solve that refinement could not mend.
  bool is_inaccurate_ = false;
  std::int64_t work_ = 0;
};

}  // namespace lpcert
