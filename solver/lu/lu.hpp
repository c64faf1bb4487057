// FTRAN and BTRAN, the solves with a basis matrix B = LUD and its transpose, and the LU update for a change
// of one column (Forrest and Tomlin 1972). L and U have unit diagonals, and D holds the pivots. A slot is a
// place in pivot order, and a position is a place in the basis. An update needs an FTRAN and a BTRAN with
// ForUpdate::yes.
//
// An update retires the slot p of the old column and opens a new last slot. With z = U⁻ᵀeₚ, the combination
// Σ zⱼ·(row j of U) is zero in every other old column, so it can stand last and U stays triangular. That
// combination becomes a new row of L. Nothing is ever deleted: the row and column of a retired slot become
// zeros.
//
// Because slots are in pivot order, a bitmap of the nonzeros yields them in the order that a triangular solve
// needs, and a sparse solve costs its arithmetic plus one word per 64 rows.
#pragma once

#include "solver/core/work_vector.hpp"
#include "solver/lu/lu_factor.hpp"
#include "solver/lu/slot_marks.hpp"

namespace lpcert {

/// Whether a solve keeps its half-way result, which the next update needs.
enum class ForUpdate { no, yes };

template <class Real>
class Lu {
 public:
  /// The bases will be columns of [A −I]. `columns` is A, and must outlive it.
  Lu(const SparseMatrix<Real>& columns, int rows, const Tolerances<Real>& tolerances,
     const std::function<bool()>& should_stop)
      : rows_(rows),
        most_updates_(std::clamp(rows_ / rows_per_update, fewest_updates, most_updates_ever)),
        field_{tolerances.zero, tolerances.singular, Real(first_threshold)},
        factoriser_(columns, rows, should_stop),
        x_(rows_ + most_updates_),
        marks_(rows_ + most_updates_),
        spike_(rows_ + most_updates_),
        combination_(rows_ + most_updates_),
        outcome_(rows_ + most_updates_) {}

  /// False unless `basic` is a basis. Then has_pivot_in_row and has_pivot_in_position show what to mend.
  bool factor(const ByPosition<Var>& basic) {
    if (!factoriser_.factor(basic, field_, f_)) return false;
    slots_ = rows_;
    retired_.clear();
    lower_links_.reset(rows_);
    upper_links_.reset(rows_);
    fresh_entries_ = entries();
    wasted_work_ = 0;
    work_ += f_.work;
    return true;
  }
  bool has_pivot_in_row(Row row) const { return f_.slot_of_row[row] >= 0; }
  bool has_pivot_in_position(Position position) const { return f_.slot_of_position[position] >= 0; }
  /// Trades sparsity for accuracy in later factorisations. False if there is none left to trade.
  bool pivot_more_carefully() {
    if (field_.threshold > last_threshold) return false;
    field_.threshold *= Real(3);
    return true;
  }

  int updates() const { return slots_ - rows_; }
  /// Whether the updates have slowed the solves by as much as factorising again would cost.
  bool needs_refactorisation(std::int64_t other_costs) const {
    return updates() >= most_updates_ || wasted_work_ > static_cast<double>(f_.work + other_costs);
  }
  std::int64_t work() const { return work_; }

  /// These build the right-hand side of the next FTRAN and of the next BTRAN.
  void add_to_row(Row row, const Real& value) { add(f_.slot_of_row[row], value); }
  void add_to_position(Position position, const Real& value) {
    const int slot = f_.slot_of_position[position];
    add(slot, value * f_.inverse_pivot[slot]);
  }

  /// Solves Bx = b.
  void ftran(WorkVector<Position, Real>& result, ForUpdate keep = ForUpdate::no) {
    const std::int64_t before = work_;
    result.clear();
    const double half_density = keep == ForUpdate::yes ? spike_.density : result.density;
    solve_lower(half_density);
    if (keep == ForUpdate::yes) gather(spike_);
    if (is_sparse(half_density) && is_sparse(result.density)) {
      upper_sparse(result);
    } else {
      upper_dense(result);
    }
    finish(result, before);
  }

  /// Solves Bᵀy = c.
  void btran(WorkVector<Row, Real>& result, ForUpdate keep = ForUpdate::no) {
    const std::int64_t before = work_;
    result.clear();
    const double half_density = keep == ForUpdate::yes ? combination_.density : result.density;
    solve_upper_transposed(half_density);
    if (keep == ForUpdate::yes) gather(combination_);
    if (is_sparse(half_density) && is_sparse(result.density)) {
      lower_transposed_sparse(result);
    } else {
      lower_transposed_dense(result);
    }
    finish(result, before);
  }

  /// Where only the update needs a solve, its first half will do. These stand for an FTRAN and a BTRAN
  /// ForUpdate.
  void half_ftran() {
    const std::int64_t before = work_;
    solve_lower(spike_.density);
    keep_half(spike_, before);
  }
  void half_btran() {
    const std::int64_t before = work_;
    solve_upper_transposed(combination_.density);
    keep_half(combination_, before);
  }

  /// The pivot of the next update, as the product of the two half-way results.
  Real pivot_of_halves() {
    for (int k = 0; k < spike_.count; ++k) x_[spike_.index[k]] = spike_.value[k];
    Real pivot(0);
    for (int k = 0; k < combination_.count; ++k) pivot += combination_.value[k] * x_[combination_.index[k]];
    for (int k = 0; k < spike_.count; ++k) x_[spike_.index[k]] = Real(0);
    work_ += spike_.count + combination_.count;
    return pivot;
  }

  /// Follows an FTRAN ForUpdate of the entering column and a BTRAN of the position's unit vector; `pivot` is
  /// in both.
  void update(Position position, const Real& pivot) {
    const int old = f_.slot_of_position[position];
    const int slot = slots_++;
    const Real old_pivot = 1 / f_.inverse_pivot[old];
    const Real inverse = f_.inverse_pivot[old] / pivot;
    retire(old);
    f_.inverse_pivot.push_back(inverse);
    f_.position_of.push_back(position);
    f_.slot_of_position[position] = slot;
    for (int k = 0; k < combination_.count; ++k) {
      f_.lower_rows.add(combination_.index[k], combination_.value[k] * old_pivot);
    }
    for (int k = 0; k < spike_.count; ++k) {
      if (!is_retired(spike_.index[k])) f_.upper_columns.add(spike_.index[k], -spike_.value[k] * inverse);
    }
    for (auto* triangle : {&f_.lower_rows, &f_.lower_columns, &f_.upper_rows, &f_.upper_columns})
      triangle->finish_line();
    work_ += work::update_entry * (spike_.count + combination_.count);
  }

 private:
  // Counted work calls for new factors well before these limits, which bound the slots and the growth of
  // errors.
  static constexpr int rows_per_update = 8, fewest_updates = 100, most_updates_ever = 3000;
  /// A pivot is at least this share of its column: the usual trade of fill against growth. It may be tripled
  /// twice.
  static constexpr double first_threshold = 0.1, last_threshold = 0.8;
  /// Above this share of nonzeros, marking each costs more than a pass over all slots.
  static constexpr double hypersparse_density = 0.08;

  /// The lines that updates add, chained the other way. Only sparse solves need that, so it waits for one.
  struct Links {
    struct Link {
      int slot, next;
      Real value;
    };
    std::vector<int> first;  // by slot
    std::vector<Link> links;

    void reset(int slots) {
      first.assign(slots, -1);
      links.clear();
    }
    void catch_up(const Triangle<Real>& triangle) {
      for (int slot = static_cast<int>(first.size()); slot < triangle.lines(); ++slot) {
        first.push_back(-1);
        triangle.for_each(slot, [&](int other, const Real& value) {
          links.push_back({slot, first[other], value});
          first[other] = static_cast<int>(links.size()) - 1;
        });
      }
    }
  };
  struct Packed {
    std::vector<int> index;
    std::vector<Real> value;
    int count = 0;
    double density = 0;
    explicit Packed(int size) : index(size + 4), value(size + 4) {}
  };

  std::int64_t entries() const {
    return 2 * f_.corner.work() + f_.lower_rows.entries() + f_.upper_columns.entries() + slots_;
  }
  bool is_sparse(double density) const { return density < hypersparse_density && f_.corner.size() == 0; }
  bool is_noise(const Real& value) const { return field_.negligible(value); }
  bool is_retired(int slot) const { return f_.position_of[slot] == Position{rows_}; }

  void retire(int slot) {
    f_.inverse_pivot[slot] = Real(0);
    f_.position_of[slot] = Position{rows_};
    f_.upper_columns.cancel(slot);
    f_.upper_rows.cancel(slot);
    retired_.push_back(slot);
  }

  void add(int slot, const Real& value) {
    x_[slot] += value;
    marks_.mark(slot);
  }

  template <class Index>
  void finish(WorkVector<Index, Real>& result, std::int64_t work_before) {
    result.note_density();
    count_solve(work_before);
  }

  void count_solve(std::int64_t work_before) {
    work_ += 2 * (f_.corner.work() + marks_.work());  // once for L and once for U
    const double worn_share = 1 - static_cast<double>(fresh_entries_) / static_cast<double>(entries() + 1);
    wasted_work_ += static_cast<double>(work_ - work_before) * worn_share;
  }

  void pack(int end, const Real& zero, Packed& packed) {
    packed.count =
        best_kernels<Real>().collect(x_.data(), end, zero, packed.index.data(), packed.value.data());
    work_ += end / work::packed_per_unit;
  }

  /// Copies the nonzeros of the half-way result, whose density chose how it was computed.
  void gather(Packed& packed) {
    if (is_sparse(packed.density)) {
      int count = 0;
      marks_.walk_up([&](int slot) {
        packed.index[count] = slot;
        packed.value[count] = x_[slot];
        count += static_cast<int>(!is_noise(x_[slot]));
      });
      packed.count = count;
    } else {
      pack(slots_, field_.zero, packed);
    }
    packed.density = running_density(packed.density, packed.count, rows_);
  }

  void keep_half(Packed& packed, std::int64_t work_before) {
    const bool is_marked = is_sparse(packed.density);
    gather(packed);
    if (is_marked) {
      marks_.drain_down([&](int slot) { x_[slot] = Real(0); });
    } else {
      std::fill_n(x_.begin(), slots_, Real(0));
      marks_.clear();
    }
    count_solve(work_before);
  }

  void solve_lower(double density) { is_sparse(density) ? lower_sparse() : lower_dense(density); }
  void solve_upper_transposed(double density) {
    is_sparse(density) ? upper_transposed_sparse() : upper_transposed_dense(density);
  }

  void spread_marking(const Triangle<Real>& triangle, int slot, const Real factor) {
    triangle.for_each(slot, [&](int other, const Real& value) { add(other, value * factor); });
    work_ += work::marked_entry * triangle.length(slot) + work::line;
  }

  void spread_marking(const Links& chains, int slot, const Real factor) {
    for (int k = chains.first[slot]; k >= 0; k = chains.links[k].next) {
      add(chains.links[k].slot, chains.links[k].value * factor);
      work_ += work::linked_entry;
    }
  }

  void lower_sparse() {
    lower_links_.catch_up(f_.lower_rows);
    marks_.walk_up([&](int slot) {
      if (is_noise(x_[slot])) return;
      spread_marking(f_.lower_columns, slot, x_[slot]);
      spread_marking(lower_links_, slot, x_[slot]);
    });
  }

  void upper_sparse(WorkVector<Position, Real>& result) {
    marks_.drain_down([&](int slot) {
      const Real value = std::exchange(x_[slot], Real(0));
      const Real divided = value * f_.inverse_pivot[slot];
      if (is_noise(divided)) return;
      result.set(f_.position_of[slot], divided);
      spread_marking(f_.upper_columns, slot, value);
    });
  }

  void upper_transposed_sparse() {
    upper_links_.catch_up(f_.upper_columns);
    marks_.walk_up([&](int slot) {
      if (is_retired(slot)) x_[slot] = Real(0);
      if (is_noise(x_[slot])) return;
      spread_marking(f_.upper_rows, slot, x_[slot]);
      spread_marking(upper_links_, slot, x_[slot]);
    });
  }

  void lower_transposed_sparse(WorkVector<Row, Real>& result) {
    marks_.drain_down([&](int slot) {
      const Real value = std::exchange(x_[slot], Real(0));
      if (is_noise(value)) return;
      if (slot < rows_) result.set(f_.row_of[slot], value);
      spread_marking(f_.lower_rows, slot, value);
    });
  }

  void lower_dense(double density) {
    Real* x = x_.data();
    work_ += f_.lower_columns.template substitute<1>(x, density, field_.zero);
    for (int slot = f_.corner.begin(); slot < rows_; ++slot) {
      if (!is_noise(x[slot])) f_.corner.spread_below(slot, x[slot], x);
    }
    for (int slot = rows_; slot < slots_; ++slot) {
      x[slot] = f_.lower_rows.dot(slot, x);
      work_ += f_.lower_rows.length(slot) + work::line;
    }
  }

  void upper_dense(WorkVector<Position, Real>& result) {
    Real* x = x_.data();
    for (int slot = slots_ - 1; slot >= f_.corner.begin(); --slot) {
      if (is_noise(x[slot] * f_.inverse_pivot[slot])) continue;
      if (slot >= rows_) {
        work_ += f_.upper_columns.spread(slot, x[slot], x);
      } else {
        f_.corner.spread_above(slot, x[slot], x);
      }
    }
    const Real zero = field_.zero;
    const Real zero_before_dividing = zero * Real(0.01);  // a small pivot may still magnify it
    work_ += f_.upper_columns.template substitute<-1>(x, result.density, zero_before_dividing);
    drain(slots_, zero_before_dividing);
    int count = 0;
    for (int k = 0, end = outcome_.count; k < end; ++k) {
      const int slot = outcome_.index[k];
      const Position position = f_.position_of[slot];
      const Real value = outcome_.value[k] * f_.inverse_pivot[slot];
      result.index[count] = position;
      result.value[position] = only_if(magnitude(value) > zero, value);
      count += static_cast<int>(magnitude(value) > zero);
    }
    result.count = count;
  }

  void upper_transposed_dense(double density) {
    Real* x = x_.data();
    work_ += f_.upper_rows.template substitute<1>(x, density, field_.zero);
    for (const int slot : retired_) x[slot] = Real(0);
    for (int slot = f_.corner.begin(); slot < slots_; ++slot) {
      if (is_retired(slot)) continue;
      x[slot] += slot < rows_ ? f_.corner.dot_above(slot, x) : f_.upper_columns.dot(slot, x);
      if (slot >= rows_) work_ += f_.upper_columns.length(slot) + work::line;
    }
  }

  void lower_transposed_dense(WorkVector<Row, Real>& result) {
    Real* x = x_.data();
    for (int slot = slots_ - 1; slot >= rows_; --slot) {
      const Real value = std::exchange(x[slot], Real(0));
      if (!is_noise(value)) work_ += f_.lower_rows.spread(slot, value, x);
    }
    for (int slot = rows_ - 1; slot >= f_.corner.begin(); --slot) x[slot] += f_.corner.dot_below(slot, x);
    work_ += f_.lower_rows.template substitute<-1>(x, result.density, field_.zero);
    drain(rows_, field_.zero);
    for (int k = 0, end = outcome_.count; k < end; ++k) {
      const Row row = result.index[k] = f_.row_of[outcome_.index[k]];
      result.value[row] = outcome_.value[k];
    }
    result.count = outcome_.count;
  }

  /// Empties the slots into `outcome_`.
  void drain(int end, const Real& zero) {
    pack(end, zero, outcome_);
    std::fill_n(x_.begin(), end, Real(0));
    marks_.clear();
    work_ += work::result_entry * outcome_.count;
  }

  int rows_, most_updates_;
  int slots_ = 0;
  RealField<Real> field_;
  LuFactoriser<Real> factoriser_;
  Factors<Real> f_;  // a retired slot has position rows_, the spare element of a WorkVector
  std::vector<int> retired_;
  Links lower_links_, upper_links_;
  std::vector<Real> x_;  // by slot, and zero between solves
  SlotMarks marks_;
  Packed spike_, combination_, outcome_;
  std::int64_t fresh_entries_ = 0, work_ = 0;
  double wasted_work_ = 0;
};

}  // namespace lpcert
