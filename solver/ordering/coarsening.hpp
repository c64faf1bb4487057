// A graph shrunk by merging pairs of vertices, in which the best separators of the original can still be
// seen.
#pragma once

#include "solver/core/real.hpp"
#include "solver/ordering/graph.hpp"

namespace lpcert {

/// A weight is the number of original vertices or edges that one stands for.
struct WeightedGraph : Graph {
  std::vector<int> weight, edge_weight;
};

struct Coarsening {
  WeightedGraph coarse;
  std::vector<int> merged_into;  // by vertex of the finer graph
};

/// Pairs vertices along their heaviest edges. No pair weighs more than `heaviest`.
Coarsening coarsen(const WeightedGraph& graph, int heaviest, Jitter& jitter);

}  // namespace lpcert
