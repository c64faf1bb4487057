// One diagonal block of a linear system, scaled to integers and factorised modulo a prime.
#pragma once

#include <memory>
#include <mutex>

#include "solver/lifting/dixon.hpp"

namespace lpcert {

class Block {
 public:
  /// Null if the matrix, given by column, is singular.
  static std::unique_ptr<Block> factor(SparseMatrix<Rational> columns,
                                       const std::function<bool()>& should_stop);

  IntegerSolution solve(Orientation orientation, std::vector<mpz_class> rhs,
                        const std::function<bool()>& should_stop, const LengthWatch& watch,
                        int threads) const;

 private:
  /// Each orientation is prepared on first use, by the thread that needs it.
  struct Prepared {
    std::once_flag once;
    std::unique_ptr<DixonSolver> solver;
  };

  bool has_dependent_column(const std::function<bool()>& should_stop) const;
  const DixonSolver& solver_for(Orientation orientation) const;

  SparseMatrix<Rational> columns_;  // integers: the matrix with each row times its scale
  std::vector<Rational> row_scale_;
  PrimeField field_{lifting_prime(0)};
  ModularElimination steps_;
  mutable std::array<Prepared, 2> prepared_;
};

}  // namespace lpcert
