// The triangular solves with a Cholesky factor.
#pragma once

#include "solver/cholesky/supernodes.hpp"

namespace lpcert {

/// How many numbers `y` must have room for.
inline std::size_t substitution_room(const FactorPattern& pattern) { return 2 * pattern.order.size() + 4; }

/// y ← L⁻ᵀD⁻¹L⁻¹y.
void substitute(const FactorPattern& pattern, const double* values, const double* pivots, double* y);

}  // namespace lpcert
