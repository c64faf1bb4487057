// Orders of elimination that keep a Cholesky factor sparse.
//
// Minimum degree is quick, and best for most models. Nested dissection (George 1973) eliminates a separator
// after the two parts that it keeps apart, and can save nine tenths of the work on networks and schedules.
// It is not taken from METIS, which cannot be interrupted, shares the process's random numbers and signal
// handlers, and has no static library in Debian.
#pragma once

#include <functional>

#include "solver/ordering/elimination_tree.hpp"

namespace lpcert {

/// The orders that begin with some vertices, no two of which are neighbours, and end with those of very high
/// degree.
class Orders {
 public:
  /// `graph` and `should_stop` must outlive it.
  Orders(const Graph& graph, const std::vector<bool>& is_early, const std::function<bool()>& should_stop);

  /// Of the graph that is left to order, whose size decides how long either method takes.
  std::int64_t edges() const { return std::ssize(middle_graph_.ends) + middle_graph_.size(); }
  EliminationTree by_minimum_degree() const;
  /// The small parts keep the order that they have in `greedy`.
  EliminationTree by_dissection(const EliminationTree& greedy, int threads) const;

 private:
  EliminationTree tree_of(const std::vector<int>& middle_order) const;

  const Graph& graph_;
  const std::function<bool()>& should_stop_;
  std::vector<int> early_, middle_, late_;
  Graph middle_graph_;
};

}  // namespace lpcert
