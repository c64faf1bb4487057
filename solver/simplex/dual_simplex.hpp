// The bounded dual simplex method. It keeps the reduced costs feasible, shifting costs where rounding would
// break that, and pivots out the basic variable with the largest excess² / ‖B⁻ᵀeᵣ‖² (steepest edge: Forrest
// and Goldfarb 1992). Huangfu and Hall (2018) describe an iteration of this form.
#pragma once

#include "solver/simplex/best_merit.hpp"
#include "solver/simplex/dual_ratio_test.hpp"

namespace lpcert {

template <class Real>
class DualSimplex {
 public:
  explicit DualSimplex(SimplexState<Real>& state)
      : s_(state),
        ratio_test_(state),
        merits_(state.rows()),
        weights_(state.rows(), Real(1)),
        products_(state.rows()),
        flip_effect_(state.rows()),
        has_true_weights_(
            std::ranges::all_of(state.basic, [&](Var j) { return state.problem.is_logical(j); })) {}

  std::int64_t work() const { return merits_.work(); }

  /// Pushes each cost a little to its feasible side, so that ratios seldom tie.
  void perturb_costs(const Real& size) {
    for (const Var j : s_.all_variables()) {
      const bool has_lower = is_finite(s_.lower[j]);
      const bool has_upper = is_finite(s_.upper[j]);
      if ((!has_lower && !has_upper) || s_.lower[j] == s_.upper[j]) continue;
      // A cost on a basic logical would spread over its whole row, so those get far less.
      const double share = s_.problem.is_logical(j) ? 0.001 : 1;
      const Real amount = size * (magnitude(s_.cost[j]) + 1) * (share * s_.jitter.next());
      const bool up =
          has_lower && has_upper ? (s_.is_basic(j) ? s_.cost[j] >= 0 : s_.move[j] == Move::up) : has_lower;
      s_.cost[j] += up ? amount : -amount;
    }
  }

  /// For a basis that is nearly optimal, in place of flips that would throw the point far away.
  void shift_costs(const Real& most) {
    s_.compute_reduced_costs();
    for (const Var j : s_.all_variables()) {
      if (const Real excess = s_.dual_excess(j); excess > s_.tolerances.feasibility && excess < most)
        shift_to_feasible(j);
    }
  }

  /// Makes the basis dual feasible by flips and shifts, and computes everything afresh.
  void rebuild() {
    if (!s_.refactor()) forget_weights();
    recompute();
  }

  /// The same with the present factors, after a change to costs or bounds.
  void recompute() {
    s_.compute_reduced_costs();
    for (const Var j : s_.all_variables()) {
      if (!(s_.dual_excess(j) > s_.tolerances.feasibility)) continue;
      if (s_.is_boxed(j)) {
        s_.flip(j);
      } else {
        shift_to_feasible(j);
      }
    }
    s_.compute_values();
    for (const Position position : s_.positions()) rate(position);
  }

  /// After pivots by another method.
  void forget_weights() {
    std::fill(weights_.begin(), weights_.end(), Real(1));
    has_true_weights_ = false;
  }

  Step iterate() {
    if (s_.needs_refactorisation()) rebuild();
    const Position position = choose_row();
    if (position == no_position) return Step::optimal;
    const int side = s_.basic_value[position] > s_.basic_upper[position] ? 1 : -1;
    s_.compute_row(Layout::any);
    const auto choice = ratio_test_.choose(side, s_.primal_excess(position));
    if (choice.variable == no_variable) {
      if (s_.lu.updates() > 0) return retry();
      return conclude_infeasible(position, side);
    }
    if (magnitude(choice.pivot) < s_.comfortable_pivot() && postpone(position)) return Step::continuing;
    s_.compute_column(choice.variable);
    if (!s_.pivots_agree(choice.pivot, s_.column.value[position])) {
      if (s_.lu.updates() > 0) return retry();
      if (s_.lu.pivot_more_carefully()) {
        s_.factor();
        return retry();
      }
      if (postpone(position)) return Step::continuing;
      if (!(choice.pivot * s_.column.value[position] > 0)) return Step::failed;
    }
    pivot(position, side, choice);
    return Step::continuing;
  }

 private:
  Step retry() {
    rebuild();
    return Step::continuing;
  }

  /// A slight excess may be rounding. It is passed over, and exact arithmetic decides later.
  Step conclude_infeasible(Position position, int side) {
    if (s_.primal_excess(position) < s_.tolerances.slight) {
      s_.cover(position);
      rate(position);
      return Step::continuing;
    }
    s_.witnesses = {{number_of(s_.basic[position]), side}};
    return Step::infeasible;
  }

  /// Lets other rows go first, in the hope of a better pivot.
  bool postpone(Position position) {
    if (++postponements_ > most_postponements) return false;
    merits_.set(position, merits_[position] * Real(postponed_merit));
    return true;
  }

  void shift_cost(Var j, const Real& new_reduced) {
    s_.cost[j] += new_reduced - s_.reduced[j];
    s_.reduced[j] = new_reduced;
  }

  void shift_to_feasible(Var j) {
    const double direction = s_.move[j] == Move::either ? 0 : static_cast<double>(s_.move[j]);
    shift_cost(j, s_.tolerances.feasibility * (direction * s_.jitter.next()));
  }

  void rate(Position position) {
    const Real counted = if_above(s_.primal_excess(position), s_.tolerances.feasibility);
    merits_.set(position, counted * counted / weights_[position]);
  }

  /// CHUZR. Updated weights drift. The true one comes free with B⁻ᵀeᵣ, and if it is much larger we choose
  /// again.
  Position choose_row() {
    while (true) {
      const Position position = merits_.best();
      if (position == no_position) return position;
      s_.compute_inverse_row(position);
      Real weight(0);
      for (const Row i : s_.inverse_row.nonzeros())
        weight += s_.inverse_row.value[i] * s_.inverse_row.value[i];
      if (has_true_weights_ && invariants::are_checked())
        s_.checks.check_edge_weight(weights_[position], weight);
      const bool underrated = weights_[position] * 4 < weight;
      weights_[position] = std::max(weight, s_.tolerances.zero);
      if (!underrated) return position;
      rate(position);
    }
  }

  void apply_flips() {
    if (ratio_test_.flips().empty()) return;
    for (const Var j : ratio_test_.flips()) {
      const Real before = s_.value[j];
      s_.flip(j);
      s_.add_column(j, s_.value[j] - before);
    }
    s_.lu.ftran(flip_effect_);
    for (const Position i : flip_effect_.nonzeros()) {
      s_.basic_value[i] -= flip_effect_.value[i];
      rate(i);
    }
    s_.own_work += work::rated_entry * flip_effect_.count;
  }

  void pivot(Position position, int side, const typename DualRatioTest<Real>::Choice& choice) {
    const Var entering = choice.variable;
    if (choice.wrong_sign) shift_cost(entering, Real(0));
    const Real dual_step = s_.reduced[entering] / choice.pivot;
    s_.step_reduced_costs(dual_step);
    s_.reduced[s_.basic[position]] = -dual_step;
    apply_flips();

    // Row i of B⁻¹ loses αᵢ/αᵣ times row r, so its squared norm needs their product: entry i of B⁻¹B⁻ᵀeᵣ.
    for (const Row i : s_.inverse_row.nonzeros()) s_.lu.add_to_row(i, s_.inverse_row.value[i]);
    s_.lu.ftran(products_);
    const Real inverse = 1 / s_.column.value[position];
    const Real& bound = side > 0 ? s_.basic_upper[position] : s_.basic_lower[position];
    const Real step = (s_.basic_value[position] - bound) * inverse;
    const Real new_weight = weights_[position] * inverse * inverse;
    const Real cross = inverse * Real(-2);
    const Real least_weight(1e-4);  // cancellation must not make a weight zero or negative
    for (const Position i : s_.column.nonzeros()) {
      const Real entry = s_.column.value[i];
      s_.basic_value[i] -= step * entry;
      weights_[i] =
          std::max(weights_[i] + entry * (entry * new_weight + cross * products_.value[i]), least_weight);
      rate(i);
    }
    weights_[position] = std::max(new_weight, least_weight);
    s_.exchange(position, entering, s_.value[entering] + step,
                side > 0 ? BasisStatus::at_upper : BasisStatus::at_lower);
    rate(position);
    postponements_ = 0;
    s_.own_work += work::weighted_entry * s_.column.count + work::inverse_row_entry * s_.inverse_row.count;
  }

  SimplexState<Real>& s_;
  DualRatioTest<Real> ratio_test_;
  BestMerit<Position, Real> merits_;
  ByPosition<Real> weights_;
  WorkVector<Position, Real> products_, flip_effect_;
  bool has_true_weights_;  // which are all 1 for the basis of logicals
  int postponements_ = 0;
};

}  // namespace lpcert
