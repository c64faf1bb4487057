// The pattern of a symmetric matrix: a vertex for each line, and an edge for each pair of entries off the
// diagonal. Eliminating a vertex joins all of its neighbours, and the new edges are the fill.
#pragma once

#include <span>
#include <vector>

namespace lpcert {

struct Graph {
  std::vector<int> start{0};
  std::vector<int> ends;  // each edge is here twice

  int size() const { return static_cast<int>(start.size()) - 1; }
  int degree(int vertex) const { return start[vertex + 1] - start[vertex]; }
  std::span<const int> neighbours(int vertex) const {
    return {ends.data() + start[vertex], ends.data() + start[vertex + 1]};
  }
  void finish_vertex() { start.push_back(static_cast<int>(ends.size())); }
};

/// The graph on `kept`, whose vertices are numbered by their place in it.
inline Graph subgraph(const Graph& graph, const std::vector<int>& kept) {
  std::vector<int> place(graph.size(), -1);
  for (int k = 0; k < std::ssize(kept); ++k) place[kept[k]] = k;
  Graph part;
  for (const int vertex : kept) {
    for (const int other : graph.neighbours(vertex)) {
      if (place[other] >= 0) part.ends.push_back(place[other]);
    }
    part.finish_vertex();
  }
  return part;
}

}  // namespace lpcert
