#include "solver/ordering/orders.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "solver/core/interrupt.hpp"
#include "solver/core/parallel.hpp"
#include "solver/core/permutation.hpp"
#include "solver/ordering/minimum_degree.hpp"
#include "solver/ordering/separator.hpp"

namespace lpcert {
namespace {

/// The graph on `rest`, once all other vertices are eliminated. No two of those may be neighbours.
Graph graph_left(const Graph& graph, const std::vector<int>& rest, const std::function<bool()>& should_stop) {
  std::vector<int> place(graph.size(), -1);
  for (int k = 0; k < std::ssize(rest); ++k) place[rest[k]] = k;
  std::vector<int> met_by(rest.size(), -1);
  Graph left;
  for (int k = 0; k < std::ssize(rest); ++k) {
    if (k % 1024 == 0) poll(should_stop);
    const auto meet = [&](int vertex) {
      if (std::exchange(met_by[place[vertex]], k) != k) left.ends.push_back(place[vertex]);
    };
    met_by[k] = k;
    for (const int other : graph.neighbours(rest[k])) {
      if (place[other] >= 0) {
        meet(other);
      } else {
        std::ranges::for_each(graph.neighbours(other), meet);
      }
    }
    left.finish_vertex();
  }
  return left;
}

struct Dissection {
  const std::vector<int>& greedy_step;  // by name
  int smallest_part;
  const std::function<bool()>& should_stop;

  /// Puts the names of a graph's vertices in order.
  void order(const Graph& graph, std::span<int> names, int threads) const {
    constexpr int careful_tries = 4;  // for the first separators, which decide most of the cost
    const auto keep_greedy_order = [&](std::span<int> some) {
      std::ranges::sort(some, {}, [&](int name) { return greedy_step[name]; });
    };
    if (graph.size() <= smallest_part) return keep_greedy_order(names);
    const int tries = 6 * names.size() > greedy_step.size() ? careful_tries : 1;
    const std::vector<Part> parts = separate(graph, tries, should_stop);
    std::array<std::vector<int>, 3> members;
    for (int vertex = 0; vertex < graph.size(); ++vertex)
      members[static_cast<int>(parts[vertex])].push_back(vertex);
    const auto& [left, right, separator] = members;
    if (16 * std::min(left.size(), right.size()) < names.size()) return keep_greedy_order(names);
    const std::vector<int> old_names(names.begin(), names.end());
    auto next = names.begin();
    for (const std::vector<int>& part : members) {
      for (const int vertex : part) *next++ = old_names[vertex];
    }
    keep_greedy_order(names.last(separator.size()));
    run_both(
        threads > 1,
        [&] { order(subgraph(graph, members[0]), names.first(members[0].size()), (threads + 1) / 2); },
        [&] {
          order(subgraph(graph, members[1]), names.subspan(members[0].size(), members[1].size()),
                threads / 2);
        });
  }
};

}  // namespace

Orders::Orders(const Graph& graph, const std::vector<bool>& is_early,
               const std::function<bool()>& should_stop)
    : graph_(graph), should_stop_(should_stop) {
  std::vector<int> rest;
  for (int vertex = 0; vertex < graph.size(); ++vertex) (is_early[vertex] ? early_ : rest).push_back(vertex);
  middle_graph_ = graph_left(graph, rest, should_stop);
  // Such vertices would end up last anyway, and they make both methods slow.
  const auto size = static_cast<double>(rest.size());
  const double mean_degree = static_cast<double>(middle_graph_.ends.size()) / std::max(size, 1.0);
  const double high_degree = std::max(10 * mean_degree, std::sqrt(size));
  std::vector<int> kept;
  for (int k = 0; k < std::ssize(rest); ++k) {
    const bool is_late = middle_graph_.degree(k) > high_degree;
    (is_late ? late_ : middle_).push_back(rest[k]);
    if (!is_late) kept.push_back(k);
  }
  if (!late_.empty()) middle_graph_ = subgraph(middle_graph_, kept);
}

EliminationTree Orders::tree_of(const std::vector<int>& middle_order) const {
  poll(should_stop_);
  std::vector<int> order = early_;
  for (const int k : middle_order) order.push_back(middle_[k]);
  order.insert(order.end(), late_.begin(), late_.end());
  return elimination_tree(graph_, order);
}

EliminationTree Orders::by_minimum_degree() const {
  return tree_of(minimum_degree_order(middle_graph_, should_stop_));
}

EliminationTree Orders::by_dissection(const EliminationTree& greedy, int threads) const {
  constexpr int least_part = 100, most_parts = 100;
  const std::vector<int> step_of = inverse_permutation(greedy.order);
  std::vector<int> greedy_step;
  for (const int vertex : middle_) greedy_step.push_back(step_of[vertex]);
  std::vector<int> order(middle_.size());
  std::iota(order.begin(), order.end(), 0);
  Dissection{greedy_step, std::max(least_part, middle_graph_.size() / most_parts), should_stop_}.order(
      middle_graph_, order, threads);
  return tree_of(order);
}

}  // namespace lpcert
