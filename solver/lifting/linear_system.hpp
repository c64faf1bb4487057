// Exact solutions of a sparse square system Mx = b or Mᵀy = b, with one factorisation for any number of them.
//
// M is put in block triangular form. A block of one entry is a division, and a larger one is lifted
// p-adically (dixon.hpp). All of it is integer arithmetic.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "certify/model/rational.hpp"
#include "solver/core/matrix.hpp"

namespace lpcert {

/// numerators / denominator. The denominator is positive, and need not be the least.
struct IntegerSolution {
  std::vector<mpz_class> numerators;
  mpz_class denominator;
};

inline constexpr double digits_in_a_word = 19.3;

/// Notices a solution that grows long, while there is still time to do something else.
struct LengthWatch {
  std::int64_t words = INT64_MAX;  // in one solution
  /// Gets a forecast of the digits in that solution, on the thread that finds it. It may throw.
  std::function<void(double)> on_excess;
};

/// So many products of two words are worth the start of a thread.
inline constexpr std::int64_t products_worth_a_thread = 2'000'000;

class LinearSystem {
 public:
  /// Nothing if M is singular. The work throws Interrupted (solver/core/interrupt.hpp) once should_stop says
  /// true. M is by column, with no zero entries.
  static std::optional<LinearSystem> factor(SparseMatrix<Rational> columns,
                                            const std::function<bool()>& should_stop, LengthWatch watch = {},
                                            int threads = 1);

  /// All of these may run on several threads at once.
  std::vector<Rational> solve(const std::vector<Rational>& rhs) const;
  std::vector<Rational> solve_transposed(const std::vector<Rational>& rhs) const;
  /// x, followed by weights·x, which is cheap to find on the way.
  std::vector<Rational> solve_and_weigh(const std::vector<Rational>& rhs,
                                        const std::vector<Rational>& weights) const;
  /// These spare the cost of lowest terms.
  IntegerSolution solve_unreduced(const std::vector<Rational>& rhs) const;
  IntegerSolution solve_transposed_unreduced(const std::vector<Rational>& rhs) const;

 private:
  struct Factors;
  std::shared_ptr<const Factors> factors_;
};

}  // namespace lpcert
