// Where a crossover starts.
#pragma once

#include "solver/core/problem.hpp"

namespace lpcert {

/// Mostly of the variables that the estimate puts between their bounds. Each that is in it saves a pivot. The
/// simplex mends what is not a basis.
BasisStatuses guessed_basis(const Problem<double>& problem, const BasicSolution<double>& estimate);

}  // namespace lpcert
