// The step of p-adic lifting that needs the true matrix: r ← (r − Mx) / p, where Mx ≡ r modulo p.
//
// The division is exact, and the result is no larger than the sum of a row's entries in size, or twice that
// after add_multiple. If that fits in a machine integer, the whole step can wrap around in it, with the
// division as a product by p⁻¹.
#pragma once

#include <span>

#include "certify/model/rational.hpp"
#include "solver/core/matrix.hpp"
#include "solver/lifting/primes.hpp"

namespace lpcert {

/// Equations with integer coefficients, each held in the narrowest type that serves.
class IntegerEquations {
 public:
  /// One value for each equation, in that equation's type.
  struct Residuals {
    std::vector<std::uint64_t> narrow;
    std::vector<Uint128> wide;
    std::vector<mpz_class> unbounded;
  };

  IntegerEquations(const PrimeField& field, const SparseMatrix<Rational>& equations);

  /// Of the largest sum of an equation's coefficients in size.
  std::int64_t bits() const { return bits_; }
  std::int64_t work() const { return narrow_.terms.entries() + 2 * wide_.terms.entries() + unbounded_work_; }

  Residuals zero_residuals() const;
  /// Adds a number below p in size to each residual.
  void add(std::span<const std::int64_t> digits, Residuals& residuals) const;
  /// Adds earlier residuals times a number below p. The sum may wrap around, so its residues must be found
  /// without it, and only `advance` may follow.
  static void add_multiple(const Residuals& earlier, std::uint64_t digit, Residuals& residuals);
  void reduce(const Residuals& residuals, std::span<std::uint64_t> residues) const;
  void advance(std::span<const std::uint64_t> x, Residuals& residuals) const;

 private:
  template <class Word>
  struct Group {
    std::vector<int> equation;
    SparseMatrix<Word> terms;
  };

  PrimeField field_;
  Uint128 inverse_prime_;  // modulo 2^128
  Group<std::uint64_t> narrow_;
  Group<Uint128> wide_;
  Group<mpz_class> unbounded_;
  std::int64_t bits_ = 0, unbounded_work_ = 0;
};

}  // namespace lpcert
