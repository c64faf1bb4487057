#include "solver/ordering/separator.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <queue>
#include <utility>

#include "solver/core/interrupt.hpp"
#include "solver/ordering/coarsening.hpp"

namespace lpcert {
namespace {

/// A separator, improved by moves (Fiduccia and Mattheyses 1982; Ashcraft and Liu 1994). A vertex that moves
/// from it to one side pulls its neighbours on the other side in. A pass moves to one side only, goes on
/// through some bad moves, and then returns to the best point.
class Bisection {
 public:
  Bisection(const WeightedGraph& graph, std::vector<Part> parts)
      : graph_(graph), part_(std::move(parts)), gain_(graph.size()) {
    for (int vertex = 0; vertex < graph.size(); ++vertex) weight_of(part_[vertex]) += graph.weight[vertex];
  }

  void improve() {
    constexpr int most_passes = 12;
    Part side = weights_[0] <= weights_[1] ? Part::left : Part::right;
    for (int pass = 0, idle = 0; pass < most_passes && idle < 2; ++pass, side = opposite(side))
      idle = grow(side) ? 0 : idle + 1;
  }

  /// The separator's weight, with a penalty for unequal sides that grows without bound.
  double cost() const {
    const double total = weights_[0] + weights_[1] + 2.0;
    const double balance = 4 * (weights_[0] + 1.0) * (weights_[1] + 1.0) / (total * total);
    return (weights_[2] + 0.5) / balance;
  }
  std::vector<Part> take_parts() { return std::move(part_); }

 private:
  static Part opposite(Part side) { return side == Part::left ? Part::right : Part::left; }
  int& weight_of(Part part) { return weights_[static_cast<int>(part)]; }

  void move(int vertex, Part to) {
    weight_of(part_[vertex]) -= graph_.weight[vertex];
    weight_of(to) += graph_.weight[vertex];
    part_[vertex] = to;
  }

  void rate(int vertex, Part shrinking) {
    int gain = graph_.weight[vertex];
    for (const int other : graph_.neighbours(vertex))
      gain -= part_[other] == shrinking ? graph_.weight[other] : 0;
    queue_.emplace(gain_[vertex] = gain, vertex);
  }

  void pull_in(int vertex, Part shrinking) {
    move(vertex, Part::separator);
    moved_.push_back(vertex);
    rate(vertex, shrinking);
    for (const int other : graph_.neighbours(vertex)) {
      if (part_[other] != Part::separator) continue;
      gain_[other] += graph_.weight[vertex];
      if (!is_raised_[other]) raised_.push_back(other);
      is_raised_[other] = true;
    }
  }

  void move_out(int vertex, Part side) {
    move(vertex, side);
    moved_.push_back(vertex);
    for (const int other : graph_.neighbours(vertex)) {
      if (part_[other] == opposite(side)) pull_in(other, opposite(side));
    }
    for (const int other : raised_) {
      queue_.emplace(gain_[other], other);
      is_raised_[other] = false;
    }
    raised_.clear();
  }

  /// One pass. False if it found nothing better.
  bool grow(Part side) {
    constexpr int most_bad_moves = 300;
    constexpr double largest_share = 0.7;
    queue_ = {};
    moved_.clear();
    for (int vertex = 0; vertex < graph_.size(); ++vertex) {
      if (part_[vertex] == Part::separator) rate(vertex, opposite(side));
    }
    const int patience = std::min(most_bad_moves, 3 * static_cast<int>(queue_.size()));
    double best = cost();
    std::size_t kept = 0;
    for (int bad_moves = 0; !queue_.empty() && bad_moves < patience;) {
      const auto [gain, vertex] = queue_.top();
      queue_.pop();
      if (part_[vertex] != Part::separator || gain != gain_[vertex]) continue;
      if (weight_of(side) > largest_share * (weights_[0] + weights_[1] + weights_[2])) break;
      move_out(vertex, side);
      ++bad_moves;
      if (cost() > 2 * best) break;
      if (cost() >= best) continue;
      best = cost();
      kept = moved_.size();
      bad_moves = 0;
    }
    for (; moved_.size() > kept; moved_.pop_back())
      move(moved_.back(), part_[moved_.back()] == side ? Part::separator : opposite(side));
    return kept > 0;
  }

  const WeightedGraph& graph_;
  std::vector<Part> part_;
  std::array<int, 3> weights_{};
  std::vector<int> gain_, moved_, raised_;
  std::vector<bool> is_raised_ = std::vector<bool>(gain_.size());
  std::priority_queue<std::pair<int, int>> queue_;  // gains and their vertices, some of them out of date
};

/// The left grows from a seed to half of the weight, always by the vertex that is most tightly bound to it.
/// Its neighbours are the separator.
std::vector<Part> grown_from(const WeightedGraph& graph, int seed) {
  std::vector<Part> parts(graph.size(), Part::right);
  std::vector<int> bond(graph.size());  // the weight of the edges to the left, less that of the others
  for (int vertex = 0; vertex < graph.size(); ++vertex) {
    for (int k = graph.start[vertex]; k < graph.start[vertex + 1]; ++k) bond[vertex] -= graph.edge_weight[k];
  }
  for (int room = std::accumulate(graph.weight.begin(), graph.weight.end(), 0) / 2; room > 0;) {
    int next = -1;
    for (int vertex = 0; vertex < graph.size(); ++vertex) {
      if (parts[vertex] == Part::separator && (next < 0 || bond[vertex] > bond[next])) next = vertex;
    }
    for (; next < 0; seed = (seed + 1) % graph.size()) {
      if (parts[seed] == Part::right) next = seed;
    }
    parts[next] = Part::left;
    room -= graph.weight[next];
    for (int k = graph.start[next]; k < graph.start[next + 1]; ++k) {
      bond[graph.ends[k]] += 2 * graph.edge_weight[k];
      if (parts[graph.ends[k]] == Part::right) parts[graph.ends[k]] = Part::separator;
    }
  }
  return parts;
}

class SeparatorSearch {
 public:
  SeparatorSearch(int total_weight, const std::function<bool()>& should_stop)
      : total_weight_(total_weight), should_stop_(should_stop) {}

  /// The tries share the finest levels, which take the most time.
  std::vector<Part> parts_of(const WeightedGraph& graph, int tries) {
    constexpr int coarsest = 80, seeds = 4, shared_shrinkage = 8;
    poll(should_stop_);
    if (graph.size() <= coarsest)
      return best_of(graph, seeds, [&] { return grown_from(graph, jitter_.below(graph.size())); });
    const int tries_here = graph.size() * shared_shrinkage <= total_weight_ ? tries : 1;
    return best_of(graph, tries_here, [&] {
      const auto [coarse, merged_into] = coarsen(graph, 2 + 3 * total_weight_ / coarsest, jitter_);
      if (coarse.size() == graph.size()) return grown_from(graph, jitter_.below(graph.size()));
      const std::vector<Part> coarse_parts = parts_of(coarse, tries / tries_here);
      std::vector<Part> parts(graph.size());
      for (int vertex = 0; vertex < graph.size(); ++vertex) parts[vertex] = coarse_parts[merged_into[vertex]];
      return parts;
    });
  }

 private:
  template <class Propose>
  static std::vector<Part> best_of(const WeightedGraph& graph, int tries, const Propose& propose) {
    std::vector<Part> best;
    for (double least = infinity; tries > 0; --tries) {
      Bisection bisection(graph, propose());
      bisection.improve();
      if (bisection.cost() >= least) continue;
      least = bisection.cost();
      best = bisection.take_parts();
    }
    return best;
  }

  int total_weight_;
  const std::function<bool()>& should_stop_;
  Jitter jitter_;
};

}  // namespace

std::vector<Part> separate(const Graph& graph, int tries, const std::function<bool()>& should_stop) {
  const WeightedGraph weighted{graph, std::vector<int>(graph.size(), 1),
                               std::vector<int>(graph.ends.size(), 1)};
  return SeparatorSearch(graph.size(), should_stop).parts_of(weighted, tries);
}

}  // namespace lpcert
