#include "solver/lifting/linear_system.hpp"

#include <algorithm>
#include <atomic>
#include "certify/model/rational_view.hpp"
#include "solver/core/permutation.hpp"
#include "solver/lifting/block.hpp"
#include "solver/lifting/block_order.hpp"
#include "solver/lifting/shared_denominators.hpp"

namespace lpcert {

struct LinearSystem::Factors {
  struct Unknowns {
    SharedDenominators denominators;
    std::vector<SharedFraction> values;
  };

  BlockOrder order;
  // What lies outside the diagonal blocks, in block order.
  SparseMatrix<Rational> columns, rows;
  // By block: its one entry, or else its factors.
  std::vector<Rational> diagonal;
  std::vector<std::unique_ptr<Block>> blocks;
  std::function<bool()> should_stop;
  LengthWatch watch;
  int threads = 1;
  mutable std::atomic<int> solves_under_way = 0;  // which share them

  struct Solving {
    explicit Solving(const Factors& factors) : count(factors.solves_under_way) { ++count; }
    Solving(const Solving&) = delete;
    Solving& operator=(const Solving&) = delete;
    ~Solving() { --count; }
    std::atomic<int>& count;
  };
  int share_of_threads() const { return std::max(1, threads / std::max(1, solves_under_way.load())); }

  bool split(SparseMatrix<Rational> matrix) {
    const std::vector<int> place_of_row = inverse_permutation(order.row);
    const std::size_t count = order.block_start.size() - 1;
    diagonal.resize(count);
    blocks.resize(count);
    columns.reserve(matrix.lines(), matrix.entries());
    SparseMatrix<Rational> inside;
    for (std::size_t block = 0; block < count; ++block) {
      const int begin = order.block_start[block];
      inside.clear();
      for (int place = begin; place < order.block_start[block + 1]; ++place) {
        for (int k = matrix.start[order.column[place]]; k < matrix.start[order.column[place] + 1]; ++k) {
          const int row = place_of_row[matrix.index[k]];
          (row < begin ? columns : inside).add(row < begin ? row : row - begin, std::move(matrix.value[k]));
        }
        columns.finish_line();
        inside.finish_line();
      }
      if (inside.lines() == 1) {
        diagonal[block] = std::move(inside.value[0]);
        continue;
      }
      blocks[block] = Block::factor(std::exchange(inside, {}), should_stop);
      if (!blocks[block]) return false;
    }
    rows = transposed(columns, matrix.lines());
    return true;
  }

  void solve_block(int block, Orientation orientation, std::span<SharedFraction> values,
                   SharedDenominators& denominators, const LengthWatch& rest) const {
    if (std::ranges::all_of(values, [](const SharedFraction& value) { return value.scaled.is_zero(); }))
      return;
    if (!blocks[block]) {
      values[0].scaled /= diagonal[block];
      return;
    }
    SharedDenominators::Cleared rhs = denominators.clear(values);
    IntegerSolution solution =
        blocks[block]->solve(orientation, std::move(rhs.integers), should_stop, rest, share_of_threads());
    denominators.store(std::move(solution.numerators), solution.denominator * rhs.short_part, rhs.shared,
                       values);
  }

  /// Substitution, block by block: from the last for M, and from the first for Mᵀ.
  Unknowns substitute(Orientation orientation, const std::vector<Rational>& rhs) const {
    const bool plain = orientation == Orientation::plain;
    const int count = static_cast<int>(blocks.size());
    Unknowns unknowns;
    std::vector<SharedFraction> values(rhs.size());
    // The forecast gives every entry the length of the one that shows the excess.
    LengthWatch rest{watch.words};
    rest.on_excess = [&](double digits_of_entry) {
      rest.words = INT64_MAX;
      watch.on_excess(digits_of_entry * static_cast<double>(rhs.size()));
    };
    for (int step = 0; step < count; ++step) {
      const int block = plain ? count - 1 - step : step;
      const int begin = order.block_start[block];
      const int end = order.block_start[block + 1];
      for (int place = begin; place < end; ++place) {
        const Rational& start = rhs[(plain ? order.row : order.column)[place]];
        values[place] = unknowns.denominators.remainder(start, plain ? rows : columns, place, values);
        if (place % 64 == 63) poll(should_stop);
      }
      solve_block(block, orientation, std::span(values).subspan(begin, end - begin), unknowns.denominators,
                  rest);
      for (int place = begin; place < end && watch.on_excess; ++place) {
        const RationalView view(values[place].scaled);
        const auto words =
            static_cast<std::int64_t>(mpz_size(view.numerator()) + mpz_size(view.denominator()));
        if ((rest.words -= words) < 0) rest.on_excess(digits_in_a_word * static_cast<double>(words));
      }
    }
    unknowns.values.resize(rhs.size());
    for (std::size_t place = 0; place < rhs.size(); ++place) {
      unknowns.values[(plain ? order.column : order.row)[place]] = std::move(values[place]);
    }
    return unknowns;
  }

  std::vector<Rational> solve(Orientation orientation, const std::vector<Rational>& rhs) const {
    const Solving solving(*this);
    Unknowns unknowns = substitute(orientation, rhs);
    return unknowns.denominators.lowest_terms(std::move(unknowns.values), share_of_threads(), should_stop);
  }

  IntegerSolution solve_unreduced(Orientation orientation, const std::vector<Rational>& rhs) const {
    Unknowns unknowns = substitute(orientation, rhs);
    SharedDenominators::Cleared cleared = unknowns.denominators.clear(unknowns.values);
    return {std::move(cleared.integers), cleared.short_part * unknowns.denominators[cleared.shared]};
  }
};

std::optional<LinearSystem> LinearSystem::factor(SparseMatrix<Rational> columns,
                                                 const std::function<bool()>& should_stop, LengthWatch watch,
                                                 int threads) {
  std::optional<BlockOrder> order = find_block_order(columns.start, columns.index);
  if (!order) return {};
  auto factors = std::make_shared<Factors>();
  factors->order = std::move(*order);
  factors->should_stop = should_stop;
  factors->threads = threads;
  factors->watch = std::move(watch);
  if (!factors->split(std::move(columns))) return {};
  LinearSystem system;
  system.factors_ = std::move(factors);
  return system;
}

std::vector<Rational> LinearSystem::solve(const std::vector<Rational>& rhs) const {
  return factors_->solve(Orientation::plain, rhs);
}

std::vector<Rational> LinearSystem::solve_transposed(const std::vector<Rational>& rhs) const {
  return factors_->solve(Orientation::transposed, rhs);
}

std::vector<Rational> LinearSystem::solve_and_weigh(const std::vector<Rational>& rhs,
                                                    const std::vector<Rational>& weights) const {
  const Factors::Solving solving(*factors_);
  auto [denominators, values] = factors_->substitute(Orientation::plain, rhs);
  SparseMatrix<Rational> line;
  for (int j = 0; j < std::ssize(weights); ++j) {
    if (!weights[j].is_zero()) line.add(j, -weights[j]);
  }
  line.finish_line();
  values.push_back(denominators.remainder(0, line, 0, values));
  return denominators.lowest_terms(std::move(values), factors_->share_of_threads(), factors_->should_stop);
}

IntegerSolution LinearSystem::solve_unreduced(const std::vector<Rational>& rhs) const {
  return factors_->solve_unreduced(Orientation::plain, rhs);
}

IntegerSolution LinearSystem::solve_transposed_unreduced(const std::vector<Rational>& rhs) const {
  return factors_->solve_unreduced(Orientation::transposed, rhs);
}

}  // namespace lpcert
