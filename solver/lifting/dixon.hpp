// Dixon's p-adic lifting for a nonsingular integer system Mx = b.
//
// Each step solves Mxₖ ≡ rₖ modulo p and sets rₖ₊₁ = (rₖ − Mxₖ) / p, so that x = Σ xₖpᵏ + pᴷ·M⁻¹r_K after K
// steps. The digits of b are fed in as they are needed. Once they are used up r_K is small, however long b
// was, and the further digits are those of the tail M⁻¹r_K. Its denominator D comes from one random
// combination of its entries.
//
// Numerators N ≡ D·tail modulo pᴸ satisfy MN ≡ D·r_K. If both sides are below pᴸ/2 in size they are equal, so
// a comparison of lengths confirms the solution, and lifting ends as soon as the answer allows. Long
// numerators are lifted afresh from D·r_K, which costs less than a product modulo pᴸ for each.
#pragma once

#include "solver/lifting/linear_system.hpp"
#include "solver/lifting/modular_lu.hpp"
#include "solver/lifting/residuals.hpp"

namespace lpcert {

class DixonSolver {
 public:
  /// `equations` are the rows of the matrix to solve with, numbered as in `modular`.
  DixonSolver(const PrimeField& field, ModularSolver modular, const SparseMatrix<Rational>& equations)
      : field_(field), modular_(std::move(modular)), equations_(field, equations) {}

  IntegerSolution solve(std::vector<mpz_class> rhs, const std::function<bool()>& should_stop,
                        const LengthWatch& watch, int threads) const;

 private:
  class Run;

  PrimeField field_;
  ModularSolver modular_;
  IntegerEquations equations_;
};

}  // namespace lpcert
