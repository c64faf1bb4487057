#include "solver/lifting/block.hpp"

#include "certify/model/rational_view.hpp"
#include "solver/core/permutation.hpp"

namespace lpcert {
namespace {

/// Multiplies each row by the least common multiple of its denominators, and returns those.
std::vector<Rational> clear_denominators(SparseMatrix<Rational>& columns) {
  std::vector<Rational> scales(columns.lines(), 1);
  for (int k = 0; k < columns.entries(); ++k) {
    if (columns.value[k].is_integer()) continue;
    Rational& scale = scales[columns.index[k]];
    const Rational scaled = columns.value[k] * scale;
    if (!scaled.is_integer()) scale *= Rational(scaled.denominator());
  }
  for (int k = 0; k < columns.entries(); ++k) columns.value[k] *= scales[columns.index[k]];
  return scales;
}

void multiply_by(mpz_class& value, const Rational& integer) {
  mpz_mul(value.get_mpz_t(), value.get_mpz_t(), RationalView(integer).numerator());
}

}  // namespace

std::unique_ptr<Block> Block::factor(SparseMatrix<Rational> columns,
                                     const std::function<bool()>& should_stop) {
  auto block = std::make_unique<Block>();
  block->row_scale_ = clear_denominators(columns);
  block->columns_ = std::move(columns);
  const int size = block->columns_.lines();
  for (int attempt = 0;; ++attempt) {
    block->field_ = PrimeField(lifting_prime(attempt));
    block->steps_ = eliminate_modulo(block->field_, block->columns_, size, should_stop);
    if (block->steps_.rank() == size) return block;
    if (block->has_dependent_column(should_stop)) return nullptr;
    poll(should_stop);
  }
}

// Either the matrix is singular or the prime divides its determinant. The part that had pivots is
// nonsingular, and says which combination of its columns another column would have to be.
bool Block::has_dependent_column(const std::function<bool()>& should_stop) const {
  const int size = columns_.lines();
  std::vector<int> step_of_row(size, -1);
  std::vector<bool> has_pivot(size);
  for (int step = 0; step < steps_.rank(); ++step) {
    step_of_row[steps_.row[step]] = step;
    has_pivot[steps_.column[step]] = true;
  }
  SparseMatrix<Rational> part;
  for (const int j : steps_.column) {
    columns_.for_each(j, [&](int row, const Rational& value) {
      if (step_of_row[row] >= 0) part.add(step_of_row[row], value);
    });
    part.finish_line();
  }
  std::vector<Rational> rest(size);
  std::vector<Rational> rhs(steps_.rank());
  const int suspect =
      static_cast<int>(std::find(has_pivot.begin(), has_pivot.end(), false) - has_pivot.begin());
  columns_.for_each(suspect, [&](int row, const Rational& value) {
    rest[row] = value;
    if (step_of_row[row] >= 0) rhs[step_of_row[row]] = value;
  });
  const std::vector<Rational> weights = LinearSystem::factor(std::move(part), should_stop).value().solve(rhs);
  for (int step = 0; step < steps_.rank(); ++step) {
    columns_.for_each(steps_.column[step], [&](int row, const Rational& value) {
      rest[row] = step_of_row[row] >= 0 ? 0 : rest[row] - value * weights[step];
    });
  }
  return std::ranges::all_of(rest, &Rational::is_zero);
}

const DixonSolver& Block::solver_for(Orientation orientation) const {
  Prepared& prepared = prepared_[static_cast<int>(orientation)];
  std::call_once(prepared.once, [&] {
    const std::vector<int> step_of_row = inverse_permutation(steps_.row);
    SparseMatrix<Rational> equations;
    equations.reserve(columns_.lines(), columns_.entries());
    for (const int j : steps_.column) {
      columns_.for_each(j, [&](int row, const Rational& value) { equations.add(step_of_row[row], value); });
      equations.finish_line();
    }
    if (orientation == Orientation::plain) equations = transposed(equations, columns_.lines());
    prepared.solver =
        std::make_unique<DixonSolver>(field_, ModularSolver(field_, steps_, orientation), equations);
  });
  return *prepared.solver;
}

// With S the row scales, Mx = b is (SM)x = Sb, and Mᵀy = b is (SM)ᵀz = b with y = Sz.
IntegerSolution Block::solve(Orientation orientation, std::vector<mpz_class> rhs,
                             const std::function<bool()>& should_stop, const LengthWatch& watch,
                             int threads) const {
  const bool plain = orientation == Orientation::plain;
  const std::vector<int>& equation = plain ? steps_.row : steps_.column;
  const std::vector<int>& unknown = plain ? steps_.column : steps_.row;
  std::vector<mpz_class> by_step(rhs.size());
  for (std::size_t step = 0; step < rhs.size(); ++step) {
    by_step[step].swap(rhs[equation[step]]);
    if (plain && by_step[step] != 0) multiply_by(by_step[step], row_scale_[equation[step]]);
  }
  // Numerators and denominators are determinants, of about the size of the product of the columns' largest
  // entries.
  const auto forecast = [&](double /*digits_so_far*/) {
    double digits = 0;
    for (int j = 0; j < columns_.lines(); ++j) {
      std::size_t longest = 0;
      columns_.for_each(j, [&](int, const Rational& entry) {
        longest = std::max(longest, mpz_sizeinbase(RationalView(entry).numerator(), 2));
      });
      digits += digits_in_a_word * static_cast<double>(longest - 1) / 64;
    }
    watch.on_excess(2 * digits);
  };
  IntegerSolution solution =
      solver_for(orientation).solve(std::move(by_step), should_stop, {watch.words, forecast}, threads);
  for (std::size_t step = 0; step < rhs.size(); ++step) {
    if (!plain) multiply_by(solution.numerators[step], row_scale_[unknown[step]]);
    rhs[unknown[step]].swap(solution.numerators[step]);
  }
  solution.numerators.swap(rhs);
  return solution;
}

}  // namespace lpcert
