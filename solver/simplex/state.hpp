// A basis with its factors, values and reduced costs: what the primal and the dual method both work on.
//
//     x_B = −B⁻¹N·x_N,      y = B⁻ᵀc_B,      d = c − [A −I]ᵀy.
#pragma once

#include "solver/lu/lu.hpp"
#include "solver/simplex/row_pricer.hpp"
#include "solver/simplex/simplex_invariants.hpp"

namespace lpcert {

/// What one iteration came to.
enum class Step { continuing, optimal, infeasible, unbounded, failed };

template <class Real>
struct SimplexState {
  const Problem<Real>& problem;
  Tolerances<Real> tolerances;

  // Costs and bounds are working copies, which the methods perturb, shift and replace.
  ByVariable<Real> cost, lower, upper;
  ByVariable<BasisStatus> status;
  ByVariable<Move> move;
  ByVariable<Real> value;    // of the nonbasic variables
  ByVariable<Real> reduced;  // zero if basic; between rebuilds, stale for fixed variables

  ByPosition<Var> basic;
  ByPosition<Real> basic_value, basic_lower, basic_upper;

  Lu<Real> lu;
  RowPricer<Real> pricer;
  WorkVector<Position, Real> column;  // B⁻¹aⱼ of the entering variable
  WorkVector<Row, Real> inverse_row;  // B⁻ᵀeᵣ of the leaving position
  PivotRow<Real> row;
  WorkVector<Position, Real> fresh_values;
  WorkVector<Row, Real> multipliers;  // y, as of the last compute_reduced_costs
  SimplexInvariants<Real> checks{*this};
  std::vector<SignedVariable> witnesses;
  Jitter jitter;
  std::int64_t iterations = 0, own_work = 0;

  /// `start` need not be a basis.
  SimplexState(const Problem<Real>& source, const Tolerances<Real>& limits, BasisStatuses start,
               const std::function<bool()>& should_stop)
      : problem(source),
        tolerances(limits),
        cost(source.cost),
        lower(source.lower),
        upper(source.upper),
        status(std::move(start)),
        move(source.variables()),
        value(source.variables()),
        reduced(source.variables()),
        basic_value(source.rows),
        basic_lower(source.rows),
        basic_upper(source.rows),
        lu(source.matrix, source.rows, limits, should_stop),
        pricer(source),
        column(source.rows),
        inverse_row(source.rows),
        row(source.variables()),
        fresh_values(source.rows),
        multipliers(source.rows) {
    for (const Var j : all_variables()) {
      if (is_basic(j)) {
        basic.add(j);
      } else {
        make_nonbasic(j, status[j]);
      }
    }
    factor();
  }

  int rows() const { return problem.rows; }
  int variables() const { return problem.variables(); }
  IndexRange<Var> all_variables() const { return {variables()}; }
  IndexRange<Position> positions() const { return {rows()}; }
  bool is_basic(Var j) const { return status[j] == BasisStatus::basic; }
  bool is_boxed(Var j) const { return is_finite(lower[j]) && is_finite(upper[j]); }
  std::int64_t work() const { return own_work + lu.work() + pricer.work(); }
  std::int64_t rebuild_work() const {
    return work::rebuild_entry * std::int64_t{problem.matrix.entries()} +
           work::rebuild_variable * variables();
  }
  bool needs_refactorisation() const { return lu.needs_refactorisation(rebuild_work()); }

  /// Puts a nonbasic variable on the working bound nearest to `wanted`.
  void settle(Var j, BasisStatus wanted) {
    status[j] = allowed_status(wanted, is_finite(lower[j]), is_finite(upper[j]));
    if (status[j] == BasisStatus::at_zero) {
      value[j] = Real(0);
      move[j] = Move::either;
      return;
    }
    const bool at_lower = status[j] == BasisStatus::at_lower;
    value[j] = at_lower ? lower[j] : upper[j];
    move[j] = at_lower ? Move::up : Move::down;
    if (lower[j] == upper[j]) move[j] = Move::none;
  }

  void flip(Var j) {
    settle(j, status[j] == BasisStatus::at_lower ? BasisStatus::at_upper : BasisStatus::at_lower);
  }

  /// After a change to the working bounds.
  void settle_all() {
    for (const Var j : all_variables()) {
      if (!is_basic(j)) settle(j, status[j]);
    }
  }

  void restore_costs() { cost.values() = problem.cost; }

  void restore_bounds() {
    lower.values() = problem.lower;
    upper.values() = problem.upper;
    settle_all();
  }

  /// If the basis is singular, logicals replace the dependent variables. False if so.
  bool factor() {
    bool intact = true;
    while (!lu.factor(basic)) {
      // Should rounding find the mended basis singular too, it loses more columns, so this ends.
      intact = false;
      mend();
      checks.note_mended_basis();
    }
    return intact;
  }

  /// Goes to another basis. Variables that stay basic keep their positions.
  void load(const BasisStatuses& wanted) {
    std::vector<Var> entering;
    for (const Var j : all_variables()) {
      const BasisStatus next = wanted[number_of(j)];
      if (next == status[j]) continue;
      if (next == BasisStatus::basic) {
        entering.push_back(j);
        make_basic(j);
      } else {
        make_nonbasic(j, next);
      }
    }
    if (entering.empty()) return;
    for (Var& j : basic) {
      if (is_basic(j)) continue;
      j = entering.back();
      entering.pop_back();
    }
    factor();
  }

  bool refactor() { return lu.updates() == 0 || factor(); }

  void compute_values() {
    for (const Var j : all_variables()) {
      if (!is_basic(j) && value[j] != 0) add_column(j, -value[j]);
    }
    fresh_values.density = 1;
    lu.ftran(fresh_values);
    for (const Position position : positions()) {
      basic_value[position] = fresh_values.value[position];
      basic_lower[position] = lower[basic[position]];
      basic_upper[position] = upper[basic[position]];
    }
    if (invariants::are_checked()) {
      checks.check_statuses();
      checks.check_values();
    }
  }

  void compute_reduced_costs() {
    for (const Position position : positions()) lu.add_to_position(position, cost[basic[position]]);
    multipliers.density = 1;
    lu.btran(multipliers);
    for (const Var j : all_variables()) reduced[j] = is_basic(j) ? Real(0) : cost[j] - dot(j, multipliers);
    own_work += rebuild_work();
  }

  Real dot(Var j, const WorkVector<Row, Real>& y) const {
    Real sum(0);
    problem.for_each_entry(j, [&](Row i, const Real& entry) { sum += entry * y.value[i]; });
    return sum;
  }

  /// Adds a multiple of a variable's column to the right-hand side of the next FTRAN.
  void add_column(Var j, const Real factor) {
    problem.for_each_entry(j, [&](Row i, const Real& entry) { lu.add_to_row(i, entry * factor); });
  }

  void compute_column(Var j) {
    add_column(j, Real(1));
    lu.ftran(column, ForUpdate::yes);
  }

  void compute_inverse_row(Position position) {
    lu.add_to_position(position, Real(1));
    lu.btran(inverse_row, ForUpdate::yes);
  }

  void compute_row(Layout layout = Layout::list) {
    pricer.multiply(inverse_row, tolerances.zero, layout, row);
  }

  /// d ← d − step · (the pivot row).
  void step_reduced_costs(const Real step) {
    if (step == 0) return;
    if (row.is_full) {
      best_kernels<Real>().add_multiple(reduced.values().data(), row.value.data(), -step, variables());
    } else {
      for (int k = 0; k < row.count; ++k) reduced[row.variable(k)] -= step * row.value[k];
    }
    own_work += row.is_full ? variables() / work::reduced_costs_per_unit : row.count;
  }

  /// How far a basic variable is outside its bounds; not positive if it is inside.
  Real primal_excess(Position position) const {
    return std::max(basic_lower[position] - basic_value[position],
                    basic_value[position] - basic_upper[position]);
  }

  /// Moves a working bound over the excess of a basic variable.
  void cover(Position position) {
    const Var j = basic[position];
    const Real& reached = basic_value[position];
    const bool is_fixed = lower[j] == upper[j];
    basic_lower[position] = lower[j] = is_fixed ? reached : std::min(lower[j], reached);
    basic_upper[position] = upper[j] = is_fixed ? reached : std::max(upper[j], reached);
  }

  /// The rate at which moving a variable lowers the objective; not positive if it cannot.
  Real dual_excess(Var j) const {
    if (move[j] == Move::either) return magnitude(reduced[j]);
    return reduced[j] * Real(-static_cast<double>(move[j]));
  }

  /// Pivots must be larger as the factors age, since noise grows with them.
  Real least_pivot() const { return lu.updates() == 0 ? tolerances.pivot : tolerances.pivot * Real(64); }
  /// A smaller pivot would cost a third of the digits, so other candidates are tried first.
  Real comfortable_pivot() const { return tolerances.pivot * Real(4096); }

  bool pivots_agree(const Real& in_row, const Real& in_column) const {
    return magnitude(in_row - in_column) <= tolerances.disagreement * magnitude(in_column);
  }

  /// Completes a pivot, after compute_column and compute_inverse_row.
  void exchange(Position position, Var entering, const Real& entering_value, BasisStatus leaving_status) {
    if (invariants::are_checked()) checks.check_pivot(position, entering);
    exchange(position, entering, entering_value, leaving_status, column.value[position]);
  }

  /// The same where one of the two solves went only half way.
  void exchange(Position position, Var entering, const Real& entering_value, BasisStatus leaving_status,
                const Real pivot) {
    make_nonbasic(basic[position], leaving_status);
    make_basic(entering);
    basic[position] = entering;
    basic_value[position] = entering_value;
    basic_lower[position] = lower[entering];
    basic_upper[position] = upper[entering];
    lu.update(position, pivot);
    ++iterations;
    own_work += work::exchange;
  }

  /// The value of every variable.
  std::vector<Real> point() const {
    ByVariable<Real> result = value;
    for (const Position position : positions()) result[basic[position]] = basic_value[position];
    return std::move(result.values());
  }

 private:
  void make_nonbasic(Var j, BasisStatus wanted) {
    settle(j, wanted);
    pricer.set_candidate(j, problem.lower_of(j) != problem.upper_of(j));
  }

  void make_basic(Var j) {
    status[j] = BasisStatus::basic;
    move[j] = Move::none;
    reduced[j] = Real(0);
    pricer.set_candidate(j, false);
  }

  void mend() {
    std::vector<Var> missing;
    for (int i = rows() - 1; i >= 0; --i) {
      if (!lu.has_pivot_in_row(Row{i})) missing.push_back(problem.logical_of(Row{i}));
    }
    for (const Var logical : missing) make_basic(logical);
    for (const Position position : basic.indices()) {
      if (lu.has_pivot_in_position(position)) continue;
      make_nonbasic(std::exchange(basic[position], no_variable), BasisStatus::at_lower);
      if (missing.empty()) continue;
      basic[position] = missing.back();
      missing.pop_back();
    }
    std::erase(basic.values(), no_variable);
    basic.values().insert(basic.end(), missing.begin(), missing.end());
  }
};

}  // namespace lpcert
