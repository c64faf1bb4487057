// What an order of elimination costs, found in nearly linear time and without forming the factor L
// (Liu 1990; Gilbert, Ng and Peyton 1994).
#pragma once

#include <cstdint>

#include "solver/ordering/graph.hpp"

namespace lpcert {

/// All are by step. The steps of a subtree are consecutive, with its root last.
struct EliminationTree {
  std::vector<int> order;   // the vertex
  std::vector<int> parent;  // the first later step that this one changes; for a root, the number of steps
  std::vector<int> below;   // the entries of its column of L, below the diagonal
  std::int64_t entries = 0;
  double products = 0;  // in one factorisation

  int size() const { return static_cast<int>(order.size()); }
};

/// The tree's own order has the same fill as the one given.
EliminationTree elimination_tree(const Graph& graph, const std::vector<int>& order);

}  // namespace lpcert
