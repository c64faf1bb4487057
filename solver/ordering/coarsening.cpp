#include "solver/ordering/coarsening.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace lpcert {
namespace {

/// Those of low degree have the fewest partners to choose from, so they go first. Ties are broken at random.
std::vector<int> by_rising_degree(const Graph& graph, Jitter& jitter) {
  const int high = 1 + static_cast<int>(std::ssize(graph.ends) / graph.size());
  const auto rank = [&](int vertex) { return std::min(graph.degree(vertex), high); };
  std::vector<int> shuffled(graph.size());
  std::vector<int> start(high + 2);
  for (int vertex = 0; vertex < graph.size(); ++vertex) {
    const int other = jitter.below(vertex + 1);
    shuffled[vertex] = shuffled[other];
    shuffled[other] = vertex;
    ++start[rank(vertex) + 1];
  }
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::vector<int> sorted(graph.size());
  for (const int vertex : shuffled) sorted[start[rank(vertex)]++] = vertex;
  return sorted;
}

/// A vertex without a partner is its own.
std::vector<int> partners_in(const WeightedGraph& graph, int heaviest, Jitter& jitter) {
  std::vector<int> partner(graph.size());
  std::iota(partner.begin(), partner.end(), 0);
  int single = graph.size();
  const auto can_pair = [&](int a, int b) { return graph.weight[a] + graph.weight[b] <= heaviest; };
  const auto pair = [&](int a, int b) {
    partner[a] = b;
    partner[b] = a;
    single -= 2;
  };
  const auto pair_with_waiting = [&](int vertex, int& waiting) {
    if (waiting < 0 || !can_pair(vertex, waiting)) {
      waiting = vertex;
    } else {
      pair(vertex, std::exchange(waiting, -1));
    }
  };
  int isolated = -1;
  for (const int vertex : by_rising_degree(graph, jitter)) {
    if (partner[vertex] != vertex) continue;
    if (graph.degree(vertex) == 0) pair_with_waiting(vertex, isolated);
    int best = -1;
    for (int k = graph.start[vertex], best_weight = 0; k < graph.start[vertex + 1]; ++k) {
      const int other = graph.ends[k];
      if (graph.edge_weight[k] <= best_weight || partner[other] != other || !can_pair(vertex, other))
        continue;
      best = other;
      best_weight = graph.edge_weight[k];
    }
    if (best >= 0) pair(vertex, best);
  }
  // Only one leaf of a star can pair with its centre, so the others pair among themselves.
  for (int centre = 0; centre < graph.size() && 4 * single > graph.size(); ++centre) {
    int waiting = -1;
    for (const int leaf : graph.neighbours(centre)) {
      if (partner[leaf] == leaf && graph.degree(leaf) < graph.degree(centre))
        pair_with_waiting(leaf, waiting);
    }
  }
  return partner;
}

}  // namespace

Coarsening coarsen(const WeightedGraph& graph, int heaviest, Jitter& jitter) {
  const std::vector<int> partner = partners_in(graph, heaviest, jitter);
  Coarsening result{.merged_into = std::vector<int>(graph.size())};
  int size = 0;
  for (int vertex = 0; vertex < graph.size(); ++vertex) {
    if (partner[vertex] >= vertex) result.merged_into[vertex] = result.merged_into[partner[vertex]] = size++;
  }
  WeightedGraph& coarse = result.coarse;
  coarse.ends.reserve(graph.ends.size());
  coarse.edge_weight.reserve(graph.ends.size());
  std::vector<int> weight_to(size);
  std::vector<int> met(size + 1);
  for (int vertex = 0; vertex < graph.size(); ++vertex) {
    if (partner[vertex] < vertex) continue;
    int count = 0;
    const auto take_edges = [&](int member) {
      for (int k = graph.start[member], end = graph.start[member + 1]; k < end; ++k) {
        const int other = met[count] = result.merged_into[graph.ends[k]];
        count += static_cast<int>(weight_to[other] == 0);
        weight_to[other] += graph.edge_weight[k];
      }
      return graph.weight[member];
    };
    const int own_weight = take_edges(vertex);
    coarse.weight.push_back(own_weight + (partner[vertex] == vertex ? 0 : take_edges(partner[vertex])));
    for (const int other : std::span(met).first(count)) {
      const int weight = std::exchange(weight_to[other], 0);
      if (other == coarse.size()) continue;
      coarse.ends.push_back(other);
      coarse.edge_weight.push_back(weight);
    }
    coarse.finish_vertex();
  }
  return result;
}

}  // namespace lpcert
