#include "solver/ordering/elimination_tree.hpp"

#include <numeric>
#include <utility>

#include "solver/core/permutation.hpp"

namespace lpcert {
namespace {

std::vector<int> parents_of(const Graph& graph, const std::vector<int>& order) {
  const int size = graph.size();
  const std::vector<int> step_of = inverse_permutation(order);
  std::vector<int> parent(size, size);
  std::vector<int> shortcut(size, size);  // to some ancestor
  for (int step = 0; step < size; ++step) {
    for (const int other : graph.neighbours(order[step])) {
      for (int node = step_of[other]; node < step;) {
        if (shortcut[node] == size) parent[node] = step;
        node = std::exchange(shortcut[node], step);
      }
    }
  }
  return parent;
}

// Row i of L is a subtree with the root i. Each of its leaves adds 1 to all of its ancestors, and the root's
// parent and the meeting point of two consecutive leaves each take 1 away.
std::vector<int> column_counts(const Graph& graph, const EliminationTree& tree,
                               const std::vector<int>& first_descendant) {
  const int size = tree.size();
  const std::vector<int> step_of = inverse_permutation(tree.order);
  std::vector<int> count(size + 1);
  std::vector<int> last_leaf(size, -1);  // by row
  std::vector<int> ancestor(size + 1);
  std::iota(ancestor.begin(), ancestor.end(), 0);
  for (int step = 0; step < size; ++step) {
    if (first_descendant[step] == step) ++count[step];
    --count[tree.parent[step]];
    for (const int other : graph.neighbours(tree.order[step])) {
      const int row = step_of[other];
      if (row < step || last_leaf[row] >= first_descendant[step]) continue;
      ++count[step];
      int meeting = std::exchange(last_leaf[row], step);
      if (meeting < 0) continue;
      while (ancestor[meeting] != meeting) meeting = ancestor[meeting] = ancestor[ancestor[meeting]];
      --count[meeting];
    }
    ancestor[step] = tree.parent[step];
  }
  for (int step = 0; step < size; ++step) count[tree.parent[step]] += count[step]--;
  count.pop_back();
  return count;
}

}  // namespace

EliminationTree elimination_tree(const Graph& graph, const std::vector<int>& order) {
  const int size = graph.size();
  const std::vector<int> parent = parents_of(graph, order);
  std::vector<int> descendants(size + 1);
  for (int step = 0; step < size; ++step) descendants[parent[step]] += descendants[step] + 1;
  // Each subtree takes the last places that its parent's run has left, with its own root at the end.
  std::vector<int> end_of_room(size + 1, size);
  std::vector<int> place(size + 1, size);
  std::vector<int> first_descendant(size);
  EliminationTree tree{std::vector<int>(size), std::vector<int>(size)};
  for (int step = size - 1; step >= 0; --step) {
    const int at = place[step] = end_of_room[step] = end_of_room[parent[step]] - 1;
    first_descendant[at] = end_of_room[parent[step]] -= descendants[step] + 1;
    tree.order[at] = order[step];
    tree.parent[at] = place[parent[step]];
  }
  tree.below = column_counts(graph, tree, first_descendant);
  for (const int below : tree.below) {
    tree.entries += below + 1;
    tree.products += 0.5 * below * (below + 1);
  }
  return tree;
}

}  // namespace lpcert
