// From a nearly optimal pair that is not basic to a nearly optimal basis, in at most one pivot per variable
// (Megiddo 1991; Bixby and Saltzman 1994).
//
// The pair is first made complementary: each variable keeps its distance from a bound or its reduced cost,
// whichever is larger. Primal pushes then move each nonbasic variable to a bound or into the basis, holding
// still those with a reduced cost. Dual pushes take each basic variable's reduced cost to zero or pivot it
// out. Neither changes the objective. Values are never recomputed on the way, since a poor basis in between
// would magnify their errors. A primal push that needs a small pivot waits for a later, less choosy pass.
#pragma once

#include "solver/simplex/dual_ratio_test.hpp"
#include "solver/simplex/primal_ratio_test.hpp"
#include "solver/simplex/simplex.hpp"

namespace lpcert {

template <class Real>
class Crossover {
 public:
  Crossover(SimplexState<Real>& state, const BasicSolution<Real>& estimate)
      : s_(state),
        strict_(state.tolerances),
        outside_(state.rows()),
        primal_test_(state, outside_),
        dual_test_(state),
        basic_reduced_(state.variables()) {
    // The estimate is less accurate than a basic solution, and small pivots would magnify its errors.
    s_.tolerances.feasibility *= Real(64);
    s_.tolerances.pivot *= Real(256);
    ByVariable<Real> values(s_.variables());
    for (const Var j : s_.all_variables())
      values[j] = adopt(j, estimate.value[number_of(j)], estimate.reduced_cost[number_of(j)]);
    for (const Position i : s_.positions()) {
      s_.basic_value[i] = values[s_.basic[i]];
      s_.basic_lower[i] = s_.lower[s_.basic[i]];
      s_.basic_upper[i] = s_.upper[s_.basic[i]];
    }
    // Short columns go first, which keeps the factors sparse for longer.
    std::ranges::stable_sort(inside_, std::greater{}, [&](Var j) {
      return s_.problem.is_logical(j) ? 1 : s_.problem.matrix.length(number_of(j));
    });
  }

  /// One push. False when none is left.
  bool advance() {
    if (s_.needs_refactorisation()) s_.factor();
    if (inside_.empty() && !put_off_.empty()) {
      inside_.assign(put_off_.rbegin(), put_off_.rend());
      put_off_.clear();
      least_share_ *= Real(1.0 / 16);
    }
    if (!inside_.empty()) {
      push_primal(inside_.back());
      inside_.pop_back();
      return true;
    }
    if (next_position_ == 0) s_.restore_bounds();
    if (next_position_ < s_.rows()) {
      push_dual(Position{next_position_++});
      return true;
    }
    s_.tolerances = strict_;
    return false;
  }

 private:
  /// Returns the variable's value.
  Real adopt(Var j, Real value, const Real& reduced) {
    value = std::clamp(value, s_.lower[j], s_.upper[j]);
    const BasisStatus leant_on = reduced > 0 ? BasisStatus::at_lower : BasisStatus::at_upper;
    const Real bound = leant_on == BasisStatus::at_lower ? s_.lower[j] : s_.upper[j];
    const bool is_held = magnitude(reduced) > std::max(magnitude(value - bound), s_.tolerances.feasibility);
    if (is_held) {
      value = s_.lower[j] = s_.upper[j] = bound;
      (s_.is_basic(j) ? basic_reduced_ : s_.reduced)[j] = reduced;
    }
    if (s_.is_basic(j)) return value;
    s_.settle(j, is_held ? leant_on : nearer_bound(j, value));
    if (magnitude(value - s_.value[j]) > s_.tolerances.feasibility) inside_.push_back(j);
    return s_.value[j] = value;
  }

  BasisStatus nearer_bound(Var j, const Real& value) const {
    return value - s_.lower[j] <= s_.upper[j] - value ? BasisStatus::at_lower : BasisStatus::at_upper;
  }

  Real largest_in_column() const {
    Real largest(0);
    for (const Position i : s_.column.nonzeros()) largest = std::max(largest, magnitude(s_.column.value[i]));
    return largest;
  }

  void push_primal(Var j) {
    const Real start = s_.value[j];
    s_.settle(j, s_.status[j]);
    const int direction = s_.value[j] > start ? 1 : -1;
    s_.compute_column(j);
    const auto choice = primal_test_.choose(direction, Real(0));
    const Real distance = magnitude(s_.value[j] - start);
    if (choice.step < distance && choice.rate < least_share_ * largest_in_column()) {
      s_.value[j] = start;
      return put_off_.push_back(j);
    }
    const Real change = std::clamp(choice.step, Real(0), distance) * Real(direction);
    for (const Position i : s_.column.nonzeros()) s_.basic_value[i] -= change * s_.column.value[i];
    if (choice.step >= distance) return;
    s_.lu.add_to_position(choice.position, Real(1));
    s_.lu.half_btran();
    exchange(choice.position, j, start + change, choice.status, s_.column.value[choice.position]);
  }

  void push_dual(Position position) {
    Real& reduced = basic_reduced_[s_.basic[position]];
    if (reduced == 0) return;
    s_.compute_inverse_row(position);
    s_.compute_row(Layout::any);
    const auto choice = dual_test_.choose(reduced > 0 ? 1 : -1, Real(0));
    Real step = reduced;
    if (choice.variable != no_variable)
      step = choice.wrong_sign ? Real(0) : s_.reduced[choice.variable] / choice.pivot;
    const bool is_blocked = magnitude(step) < magnitude(reduced);
    if (!is_blocked) step = reduced;
    s_.step_reduced_costs(step);
    reduced -= step;
    if (!is_blocked) return;
    s_.add_column(choice.variable, Real(1));
    s_.lu.half_ftran();
    if (const Real pivot = s_.lu.pivot_of_halves(); pivot * choice.pivot > 0)
      exchange(position, choice.variable, s_.value[choice.variable], BasisStatus::at_lower, pivot);
  }

  void exchange(Position position, Var entering, const Real& value, BasisStatus status, const Real& pivot) {
    const Var leaving = s_.basic[position];
    s_.reduced[leaving] = std::exchange(basic_reduced_[leaving], Real(0));
    if (s_.reduced[leaving] != 0)
      status = s_.reduced[leaving] > 0 ? BasisStatus::at_lower : BasisStatus::at_upper;
    s_.exchange(position, entering, value, status, pivot);
  }

  SimplexState<Real>& s_;
  Tolerances<Real> strict_;
  ByPosition<int> outside_;  // all zero: no variable counts as outside its bounds
  PrimalRatioTest<Real> primal_test_;
  DualRatioTest<Real> dual_test_;
  ByVariable<Real> basic_reduced_;
  std::vector<Var> inside_;   // the nonbasic variables that are not yet on a bound
  std::vector<Var> put_off_;  // to the next pass, by a pivot below the least share of its column
  Real least_share_ = Real(1.0 / 16);
  int next_position_ = 0;
};

}  // namespace lpcert
