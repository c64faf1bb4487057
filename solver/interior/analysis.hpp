// Choosing the order in which an interior-point step eliminates the columns and rows of a problem.
#pragma once

#include <optional>

#include "solver/cholesky/ldl.hpp"
#include "solver/core/problem.hpp"

namespace lpcert {

struct Analysis {
  /// For [· Aᵀ; A ·]. Nothing if the factor would take over a third of the memory.
  std::optional<Ldl> ldl;
  std::int64_t work = 0;
};

Analysis analyse_newton_system(const Problem<double>& problem, int threads,
                               const std::function<bool()>& should_stop);

}  // namespace lpcert
