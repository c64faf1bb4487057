// The definition of Simplex: which method runs when.
//
// Each round starts from the true costs and bounds. The dual method perturbs costs and the primal perturbs
// bounds, so each may leave a little for the other to clean up, and the perturbations shrink from round to
// round.
#pragma once

#include <optional>

#include "solver/simplex/crossover.hpp"
#include "solver/simplex/dual_simplex.hpp"
#include "solver/simplex/primal_simplex.hpp"
#include "solver/simplex/simplex.hpp"

namespace lpcert {

template <class Real>
class Simplex<Real>::Driver {
 public:
  Driver(const Problem<Real>& problem, const Tolerances<Real>& tolerances, BasisStatuses start,
         Algorithm first, const std::function<bool()>& should_stop)
      : s_(problem, tolerances, std::move(start), should_stop),
        first_(first),
        perturbation_(tolerances.perturbation),
        steps_left_(least_steps + steps_per_variable * std::int64_t{problem.variables()}) {}

  void cross_over_from(const BasicSolution<Real>& estimate) {
    crossover_.emplace(s_, estimate);
    first_ = Algorithm::either;
    perturbation_ *=
        Real(perturbation_decay * perturbation_decay);  // as in a third round: little is left to do
    stage_ = Stage::crossover;
  }

  bool run_until(std::int64_t work_limit) {
    while (stage_ != Stage::finished && work() < work_limit) {
      if (stage_ == Stage::crossover) {
        if (!crossover_->advance()) stage_ = Stage::between_rounds;
      } else if (stage_ == Stage::between_rounds) {
        start_round();
      } else if (--steps_left_ < 0) {
        finish(Conjecture::Kind::unknown);
      } else if (stage_ == Stage::dual_phase_one && s_.needs_refactorisation() && is_nearly_dual_feasible()) {
        end_dual_phase_one();
      } else if (const Step step = primal_ ? primal_->iterate() : dual_->iterate();
                 step != Step::continuing) {
        end_stage(step);
      }
    }
    return stage_ == Stage::finished;
  }

  std::int64_t work() const {
    return s_.work() + (dual_ ? dual_->work() : 0) + (primal_ ? primal_->work() : 0);
  }
  const SimplexState<Real>& state() const { return s_; }
  Conjecture conjecture() const { return {kind_, s_.status.values(), s_.witnesses}; }

 private:
  enum class Stage {
    between_rounds,
    dual_phase_one,
    dual_phase_two,
    dual_for_feasibility,
    primal,
    crossover,
    finished
  };
  // Past these the method is taken to be cycling, and a later stage goes on. A solve seldom needs three
  // pivots a variable, and four rounds bring the perturbation down to the feasibility tolerance.
  static constexpr int most_rounds = 12, least_steps = 10'000, steps_per_variable = 60;
  static constexpr double perturbation_decay = 1.0 / 32;

  void restore() {
    s_.restore_costs();
    s_.restore_bounds();
    s_.refactor();
    s_.compute_values();
    s_.compute_reduced_costs();
  }

  void finish(Conjecture::Kind kind) {
    if (kind != Conjecture::Kind::optimal) restore();
    if (kind == Conjecture::Kind::infeasible) price_witness();
    kind_ = kind;
    stage_ = Stage::finished;
  }

  /// Leaves the Farkas multipliers in place of the reduced costs.
  void price_witness() {
    const Var variable{s_.witnesses.front().variable};
    const int side = s_.witnesses.front().sign;
    std::fill(s_.cost.begin(), s_.cost.end(), Real(0));
    s_.cost[variable] = Real(side);
    s_.compute_reduced_costs();
    s_.reduced[variable] = Real(-side);
  }

  bool is_primal_feasible() const {
    for (const Position i : s_.positions()) {
      if (!(s_.primal_excess(i) <= s_.tolerances.feasibility)) return false;
    }
    return true;
  }

  bool is_dual_feasible() const {
    for (const Var j : s_.all_variables()) {
      if (!(s_.dual_excess(j) <= s_.tolerances.feasibility)) return false;
    }
    return true;
  }

  /// For the true bounds, once boxed variables are flipped. What remains is slight enough to shift away.
  bool is_nearly_dual_feasible() const {
    const Real slight = s_.tolerances.slight * Real(64);
    for (const Var j : s_.all_variables()) {
      if (s_.reduced[j] > slight && !is_finite(s_.problem.lower_of(j))) return false;
      if (s_.reduced[j] < -slight && !is_finite(s_.problem.upper_of(j))) return false;
    }
    return true;
  }

  void start_round() {
    restore();
    const bool feasible = is_primal_feasible();
    if (feasible && is_dual_feasible()) return finish(Conjecture::Kind::optimal);
    const bool is_stuck = round_ > 1 && s_.iterations == iterations_before_round_;
    // What the methods pass over is slight, and is left to exact arithmetic.
    if (is_stuck) return finish(Conjecture::Kind::optimal);
    if (++round_ > most_rounds) return finish(Conjecture::Kind::unknown);
    iterations_before_round_ = s_.iterations;
    if (round_ > 1)
      perturbation_ = std::max(perturbation_ * Real(perturbation_decay), s_.tolerances.feasibility);
    const Algorithm algorithm = std::exchange(first_, Algorithm::either);
    if (algorithm == Algorithm::primal || (algorithm == Algorithm::either && feasible)) return start_primal();
    if (!dual_) dual_.emplace(s_);
    // After a crossover the prices are nearly right, and phase 1 would lose them. Shifted costs keep them.
    const bool follows_crossover = crossover_ && round_ == 1;
    const bool needs_phase_one = !follows_crossover && !is_nearly_dual_feasible();
    dual_->perturb_costs(perturbation_);
    if (needs_phase_one) {
      box_all_variables();
    } else if (algorithm == Algorithm::either) {
      dual_->shift_costs(follows_crossover ? Real(infinity) : s_.tolerances.slight * Real(1024));
    }
    stage_ = needs_phase_one ? Stage::dual_phase_one : Stage::dual_phase_two;
    dual_->rebuild();
  }

  void start_primal() {
    if (dual_) dual_->forget_weights();
    primal_.emplace(s_, perturbation_);
    stage_ = Stage::primal;
  }

  // With these bounds every basis is dual feasible, and the objective is minus the total dual excess under
  // the true bounds. Free variables weigh more, so that they become basic.
  void box_all_variables() {
    for (const Var j : s_.all_variables()) {
      const bool has_lower = is_finite(s_.lower[j]);
      const bool has_upper = is_finite(s_.upper[j]);
      const double reach = has_lower || has_upper ? 1 : 1000;
      s_.lower[j] = Real(has_lower ? 0 : -reach);
      s_.upper[j] = Real(has_upper ? 0 : reach);
    }
    s_.settle_all();
  }

  /// The dual method with the present costs, shifted as needed, which either finds a feasible basis or one
  /// row that proves there is none.
  void seek_feasibility() {
    if (++round_ > most_rounds) return finish(Conjecture::Kind::unknown);
    if (!dual_) dual_.emplace(s_);
    s_.settle_all();
    dual_->rebuild();
    dual_->perturb_costs(s_.tolerances.perturbation);
    dual_->rebuild();
    stage_ = Stage::dual_for_feasibility;
  }

  void end_stage(Step step) {
    if (primal_) s_.own_work += primal_->work();
    primal_.reset();
    if (stage_ == Stage::dual_phase_one) return end_dual_phase_one();
    if (step == Step::optimal && stage_ == Stage::dual_for_feasibility) {
      start_primal();
    } else if (step == Step::optimal) {
      stage_ = Stage::between_rounds;
    } else if (step == Step::infeasible && stage_ == Stage::primal) {
      seek_feasibility();
    } else if (step == Step::infeasible) {
      finish(Conjecture::Kind::infeasible);
    } else if (step == Step::unbounded) {
      confirm_unbounded();
    } else {
      finish(Conjecture::Kind::unknown);
    }
  }

  void end_dual_phase_one() {
    s_.restore_bounds();
    if (!is_nearly_dual_feasible()) return seek_feasibility();
    stage_ = Stage::dual_phase_two;
    dual_->rebuild();
  }

  /// A ray needs a point that is feasible for the true bounds.
  void confirm_unbounded() {
    restore();
    if (is_primal_feasible()) return finish(Conjecture::Kind::unbounded);
    perturbation_ = std::max(perturbation_ * Real(perturbation_decay), s_.tolerances.feasibility);
    seek_feasibility();
  }

  SimplexState<Real> s_;
  std::optional<DualSimplex<Real>> dual_;
  std::optional<PrimalSimplex<Real>> primal_;
  std::optional<Crossover<Real>> crossover_;
  Algorithm first_;
  Real perturbation_;
  std::int64_t steps_left_, iterations_before_round_ = 0;
  int round_ = 0;
  Stage stage_ = Stage::between_rounds;
  Conjecture::Kind kind_ = Conjecture::Kind::unknown;
};

template <class Real>
Simplex<Real>::Simplex(const Problem<Real>& problem, const Tolerances<Real>& tolerances, BasisStatuses start,
                       Algorithm first, const std::function<bool()>& should_stop)
    : driver_(std::make_unique<Driver>(problem, tolerances, std::move(start), first, should_stop)) {}

template <class Real>
Simplex<Real>::~Simplex() = default;

template <class Real>
void Simplex<Real>::cross_over_from(const BasicSolution<Real>& estimate) {
  driver_->cross_over_from(estimate);
}

template <class Real>
bool Simplex<Real>::run_until(std::int64_t work_limit) {
  return driver_->run_until(work_limit);
}

template <class Real>
std::int64_t Simplex<Real>::work() const {
  return driver_->work();
}

template <class Real>
std::int64_t Simplex<Real>::iterations() const {
  return driver_->state().iterations;
}

template <class Real>
Real Simplex<Real>::objective() const {
  const std::vector<Real> point = driver_->state().point();
  return std::inner_product(point.begin(), point.end(), driver_->state().problem.cost.begin(), Real(0));
}

template <class Real>
Conjecture Simplex<Real>::conjecture() const {
  return driver_->conjecture();
}

template <class Real>
BasicSolution<Real> Simplex<Real>::solution() const {
  return {driver_->state().point(), driver_->state().reduced.values()};
}

}  // namespace lpcert
