// Fractions that share a few long denominators.
//
// The entries of a block's solution all have that block's denominator, and pass it on to what depends on
// them. Keeping it aside, unreduced, spares the long gcd that each rational operation would pay.
#pragma once

#include <deque>
#include <map>
#include <span>

#include "solver/lifting/linear_system.hpp"

namespace lpcert {

/// The value scaled / (shared denominator number `shared`). Number 0 is 1.
struct SharedFraction {
  Rational scaled;
  int shared = 0;
};

class SharedDenominators {
 public:
  /// start − Σ value · unknowns[index] over a line of the matrix. Unknowns not yet found must be zero.
  SharedFraction remainder(const Rational& start, const SparseMatrix<Rational>& matrix, int line,
                           const std::vector<SharedFraction>& unknowns);

  /// The fractions as integers over short_part times shared denominator number `shared`.
  struct Cleared {
    std::vector<mpz_class> integers;
    mpz_class short_part = 1;
    int shared = 0;
  };
  Cleared clear(std::span<const SharedFraction> fractions);

  /// Stores numerators[k] / (factor times shared denominator number `shared`).
  void store(std::vector<mpz_class> numerators, const mpz_class& factor, int shared,
             std::span<SharedFraction> fractions);

  const mpz_class& operator[](int shared) const { return values_[shared]; }

  std::vector<Rational> lowest_terms(std::vector<SharedFraction> fractions, int threads,
                                     const std::function<bool()>& should_stop) const;

 private:
  int common_multiple(int a, int b);
  const mpz_class& quotient(int multiple, int divisor);

  std::deque<mpz_class> values_{1};
  std::map<std::pair<int, int>, int> multiples_;
  std::map<std::pair<int, int>, mpz_class> quotients_;
  std::vector<int> terms_;
};

}  // namespace lpcert
