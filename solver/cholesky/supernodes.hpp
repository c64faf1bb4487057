// The pattern of a Cholesky factor L, laid out for speed.
//
// The thin columns at the bottom of the elimination tree come first, each by itself. Of the others,
// neighbours often have nearly the same rows below the diagonal. A run of them, a supernode, is stored as one
// dense block, with as many zeros let in as make it quicker (Ashcraft and Grimes 1989).
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>

#include "solver/ordering/elimination_tree.hpp"

namespace lpcert {

struct Supernode {
  static constexpr int widest = 144;

  int first = 0;  // column
  int width = 0;
  int height = 0;  // with its own square on the diagonal
  std::int64_t rows_at = 0, values_at = 0;
};

/// A place among the values of L.
using FactorPlace = std::uint32_t;

struct FactorPattern {
  std::vector<int> order;  // by column: its vertex
  /// A thin column has the same places in `rows` and among the values, and the first is its diagonal.
  std::vector<int> thin_start{0};
  std::vector<Supernode> supernodes;  // those of a subtree are consecutive, with its root last
  std::vector<int> supernode_of;      // by column; −1 if it is thin
  std::vector<int> rows;              // rising within each column
  std::int64_t values = 0;

  int size() const { return static_cast<int>(order.size()); }
  int thin_columns() const { return static_cast<int>(thin_start.size()) - 1; }

  /// Where a column's rows are, from its diagonal on, and where the values begin that go with them.
  struct Column {
    std::span<const int> rows;
    std::int64_t values_at;

    /// Drops the rows above this one, which it must have.
    FactorPlace advance_to(int row) {
      const auto skipped = std::ranges::lower_bound(rows, row) - rows.begin();
      rows = rows.subspan(skipped);
      return static_cast<FactorPlace>(values_at += skipped);
    }
  };
  Column column(int j) const {
    if (j < thin_columns()) return {{&rows[thin_start[j]], rows.data() + thin_start[j + 1]}, thin_start[j]};
    const Supernode& node = supernodes[supernode_of[j]];
    const int k = j - node.first;
    return {std::span(rows).subspan(node.rows_at + k, node.height - k),
            node.values_at + std::int64_t{k} * (node.height + 1)};
  }
};

FactorPattern lay_out_factor(const Graph& graph, const EliminationTree& tree,
                             const std::function<bool()>& should_stop);

}  // namespace lpcert
