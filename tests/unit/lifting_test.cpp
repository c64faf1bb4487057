#include <catch2/catch.hpp>
#include <random>

#include "solver/core/interrupt.hpp"
#include "solver/lifting/block_order.hpp"
#include "solver/lifting/linear_system.hpp"
#include "solver/lifting/modular_lu.hpp"
#include "solver/lifting/reconstruction.hpp"

namespace lpcert {
namespace {

struct SparseEntry {
  int index;
  Rational value;
};
using Columns = std::vector<std::vector<SparseEntry>>;

std::optional<LinearSystem> factor_columns(const Columns& columns,
                                           const std::function<bool()>& should_stop = {}) {
  SparseMatrix<Rational> matrix;
  for (const auto& column : columns) {
    for (const SparseEntry& entry : column) {
      if (!entry.value.is_zero()) matrix.add(entry.index, entry.value);
    }
    matrix.finish_line();
  }
  return LinearSystem::factor(std::move(matrix), should_stop);
}

Columns from_rows(const std::vector<std::vector<Rational>>& rows) {
  Columns columns(rows.size());
  for (int i = 0; i < std::ssize(rows); ++i) {
    for (int j = 0; j < std::ssize(rows); ++j) columns[j].push_back({i, rows[i][j]});
  }
  return columns;
}

std::vector<Rational> matrix_times(const Columns& columns, const std::vector<Rational>& x,
                                   Orientation orientation) {
  std::vector<Rational> result(x.size());
  for (int j = 0; j < std::ssize(columns); ++j) {
    for (const auto& [i, value] : columns[j]) {
      const bool plain = orientation == Orientation::plain;
      result[plain ? i : j] += value * x[plain ? j : i];
    }
  }
  return result;
}

std::vector<Rational> as_fractions(const IntegerSolution& solution) {
  std::vector<Rational> result;
  result.reserve(solution.numerators.size());
  for (const mpz_class& numerator : solution.numerators) result.emplace_back(numerator, solution.denominator);
  return result;
}

/// Equality of Rationals compares their parts, so this also checks for lowest terms.
void check_all_solves(const Columns& columns, const std::vector<Rational>& rhs) {
  const LinearSystem system = factor_columns(columns).value();
  const std::vector<Rational> x = system.solve(rhs);
  const std::vector<Rational> y = system.solve_transposed(rhs);
  CHECK(matrix_times(columns, x, Orientation::plain) == rhs);
  CHECK(matrix_times(columns, y, Orientation::transposed) == rhs);
  CHECK(as_fractions(system.solve_unreduced(rhs)) == x);
  CHECK(as_fractions(system.solve_transposed_unreduced(rhs)) == y);
}

class RandomSystems {
 public:
  Rational number(int bits) {
    const mpz_class top = bits_.get_z_bits(bits) + 1;
    return {choices_() % 2 == 0 ? top : mpz_class(-top),
            mpz_class(choices_() % 4 == 0 ? 1 + choices_() % 12 : 1)};
  }

  std::vector<Rational> vector(int size, int bits) {
    std::vector<Rational> result(size);
    for (Rational& value : result) value = choices_() % 3 == 0 ? 0 : number(bits);
    return result;
  }

  /// Block triangular behind a shuffle, and nonsingular because each diagonal entry outweighs its column.
  Columns matrix(int size, int block_size, int bits, unsigned percent) {
    std::vector<int> row(size);
    std::iota(row.begin(), row.end(), 0);
    std::shuffle(row.begin(), row.end(), choices_);
    Columns columns(size);
    for (int j = 0; j < size; ++j) {
      Rational diagonal = abs(number(bits));
      for (int i = 0; i < size && i / block_size <= j / block_size; ++i) {
        if (i == j || choices_() % 100 >= percent) continue;
        diagonal += abs(columns[j].emplace_back(SparseEntry{row[i], number(bits)}).value);
      }
      columns[j].push_back({row[j], diagonal});
    }
    return columns;
  }

 private:
  std::mt19937 choices_{7};
  gmp_randclass bits_{gmp_randinit_default};
};

TEST_CASE("lifting solves systems of any block size, density and length of number") {
  RandomSystems random;
  for (const int block_size : {1, 2, 7, 40}) {
    for (const int bits : {2, 30, 58, 118, 200}) {
      for (const unsigned percent : {6U, 70U}) {
        CAPTURE(block_size, bits, percent);
        const int size = bits > 100 ? 14 : 40;
        check_all_solves(random.matrix(size, block_size, bits, percent), random.vector(size, 5));
      }
    }
  }
}

TEST_CASE("lifting takes a right-hand side far longer than the determinant") {
  RandomSystems random;
  check_all_solves(random.matrix(12, 3, 8, 80), random.vector(12, 20'000));
  check_all_solves(random.matrix(60, 60, 8, 20), random.vector(60, 5000));
}

TEST_CASE("long answers are lifted afresh and shared among threads, at each width of residual") {
  RandomSystems random;
  const int bits = GENERATE(53, 54, 55, 56, 57, 117, 118, 119, 140);
  constexpr int size = 120;
  Columns ring(size);
  SparseMatrix<Rational> matrix;
  for (int j = 0; j < size; ++j) {
    for (const int offset : {0, 1, 7}) {
      const Rational entry(mpz_class(random.number(bits).numerator() * (offset == 0 ? 16 : 5)));
      matrix.add((j + offset) % size, ring[j].emplace_back(SparseEntry{(j + offset) % size, entry}).value);
    }
    matrix.finish_line();
  }
  const std::vector<Rational> rhs = random.vector(size, 70);
  const LinearSystem system = LinearSystem::factor(std::move(matrix), {}, {}, 3).value();
  CHECK(matrix_times(ring, system.solve(rhs), Orientation::plain) == rhs);
}

TEST_CASE("a determinant that the first primes divide is not taken for zero") {
  const Rational multiple = Rational(lifting_prime(0)) * lifting_prime(1) * lifting_prime(2);
  check_all_solves(from_rows({{1, 1}, {1, multiple + 1}}), {1, 2});
  check_all_solves(from_rows({{multiple, multiple}, {multiple, -multiple}}), {1, 2});
  check_all_solves(from_rows({{1 / multiple, 1}, {1, 1}}), {1, 2});
}

TEST_CASE("singular systems are refused, by pattern and by value") {
  CHECK_FALSE(factor_columns(from_rows({{1, 2, 3}, {4, 0, 0}, {5, 0, 0}})));
  CHECK_FALSE(factor_columns(from_rows({{1, 2, 3}, {4, 5, 6}, {7, 8, 9}})));
  CHECK(factor_columns(Columns{}).value().solve({}).empty());
}

TEST_CASE("lifting stops when asked") {
  RandomSystems random;
  bool stop = false;
  const auto system = factor_columns(random.matrix(70, 70, 40, 50), [&] { return stop; }).value();
  stop = true;
  CHECK_THROWS_AS(system.solve(random.vector(70, 5)), Interrupted);
}

TEST_CASE("the block order has the smallest blocks") {
  // Columns 0 and 2 share rows 1 and 3. Column 1 also needs row 3, and column 3 needs row 0.
  const auto order = find_block_order({0, 2, 4, 6, 8}, {1, 3, 0, 3, 1, 3, 2, 0}).value();
  CHECK(order.block_start == std::vector{0, 2, 3, 4});
  CHECK(std::vector(order.column.begin() + 2, order.column.end()) == std::vector{1, 3});
  CHECK(std::vector(order.row.begin() + 2, order.row.end()) == std::vector{0, 2});
}

TEST_CASE("reconstruction finds a fraction from its residue") {
  gmp_randclass random(gmp_randinit_default);
  for (const int bits : {5, 60, 700, 9000}) {
    const Rational value(mpz_class(-random.get_z_bits(bits)), mpz_class(random.get_z_bits(bits) + 1));
    const mpz_class modulus = RadixConverter(lifting_prime(0)).power(bits / 30 + 1);
    mpz_class residue;
    mpz_invert(residue.get_mpz_t(), value.denominator().get_mpz_t(), modulus.get_mpz_t());
    residue = residue * (value.numerator() + modulus) % modulus;
    const UnreducedFraction found = reconstruct(residue, modulus, bits, {});
    CHECK(found.numerator == value.numerator());
    CHECK(found.denominator == value.denominator());
  }
}

TEST_CASE("arithmetic modulo a lifting prime agrees with division") {
  for (const int attempt : {0, 1, 50}) {
    const PrimeField field(lifting_prime(attempt));
    const std::uint64_t prime = field.prime();
    CHECK(mpz_probab_prime_p(mpz_class(prime).get_mpz_t(), 25) != 0);
    for (const Uint128 value : {Uint128{0}, Uint128{prime}, Uint128{prime - 1} * (prime - 1), ~Uint128{0}}) {
      CHECK(field.reduce(value) == static_cast<std::uint64_t>(value % prime));
    }
    CHECK(field.reduce_signed(-(Int128{prime} << 65) - 1) == prime - 1);
    CHECK(field.product(field.inverse(123'456'789), 123'456'789) == 1);
  }
}

}  // namespace
}  // namespace lpcert
