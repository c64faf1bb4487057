#include "solver/cholesky/supernodes.hpp"

#include <numeric>
#include <utility>

#include "solver/core/interrupt.hpp"
#include "solver/core/kernels.hpp"
#include "solver/core/permutation.hpp"

namespace lpcert {
namespace {

/// Lists of the steps that have the same owner.
struct Families {
  std::vector<int> first, next;

  explicit Families(int size) : first(size + 1, -1), next(size) {}
  void add(int owner, int member) { next[member] = std::exchange(first[owner], member); }
  template <class Visit>
  void for_each(int owner, Visit&& visit) const {
    for (int member = first[owner]; member >= 0; member = next[member]) visit(member);
  }
};

/// By step, the length of the longest path down from it. −1 unless it and all below it are thin.
std::vector<int> thin_levels(const EliminationTree& tree) {
  constexpr int thin_height = 12;
  std::vector<int> level(tree.size() + 1);
  for (int step = 0; step < tree.size(); ++step) {
    if (tree.below[step] > thin_height) level[step] = -1;
    int& above = level[tree.parent[step]];
    above = above < 0 || level[step] < 0 ? -1 : std::max(above, level[step] + 1);
  }
  level.pop_back();
  return level;
}

/// Runs of one height make loops that the processor can predict. Sorting only a stretch at a time keeps what
/// they touch in the cache.
std::vector<int> thin_steps(const EliminationTree& tree, const std::vector<int>& level) {
  constexpr std::size_t stretch = 4096;
  std::vector<int> steps;
  for (int step = 0; step < tree.size(); ++step) {
    if (level[step] >= 0) steps.push_back(step);
  }
  for (std::size_t at = 0; at < steps.size(); at += stretch) {
    std::ranges::stable_sort(std::span(steps).subspan(at, std::min(stretch, steps.size() - at)), {},
                             [&](int step) { return std::pair(level[step], tree.below[step]); });
  }
  return steps;
}

/// Roughly the processor's cycles for a supernode, in a factorisation and the solves that follow it.
double supernode_cycles(double width, double below) {
  const double stored = width * (below + (width + std::min<double>(width, Supernode::widest)) / 2);
  const double products = width * (below * below / 2 + width * below / 2 + width * width / 6);
  constexpr double set_up = 800, gathered_row = 20, scattered_entry = 1.6, stored_value = 8,
                   products_per_cycle = 8;
  return set_up + gathered_row * below + scattered_entry * below * below / 2 + stored_value * stored +
         products / products_per_cycle;
}

/// By step, the last step of its supernode. A child joins its parent where that is quicker.
std::vector<int> supernode_roots(const EliminationTree& tree, const std::vector<int>& level) {
  std::vector<int> root(tree.size());
  std::vector<int> width(tree.size(), 1);
  Families families(tree.size());
  std::vector<int> children;
  for (int step = 0; step < tree.size(); ++step) {
    root[step] = step;
    if (level[step] >= 0) continue;
    families.add(tree.parent[step], step);
    children.clear();
    families.for_each(step, [&](int child) { children.push_back(child); });
    std::ranges::sort(children, std::greater{},
                      [&](int child) { return std::pair(tree.below[child], child); });
    const int below = tree.below[step];
    for (const int child : children) {
      const double apart =
          supernode_cycles(width[step], below) + supernode_cycles(width[child], tree.below[child]);
      if (supernode_cycles(width[step] + width[child], below) > apart &&
          tree.below[child] < below + width[step])
        continue;
      root[child] = step;
      width[step] += width[child];
    }
  }
  for (int step = tree.size() - 1; step >= 0; --step) root[step] = root[root[step]];
  return root;
}

/// The rows of a run of columns are its own and those of its children.
class PatternBuilder {
 public:
  PatternBuilder(const Graph& graph, FactorPattern& pattern)
      : graph_(graph),
        pattern_(pattern),
        column_of_(inverse_permutation(pattern.order)),
        met_by_(graph.size(), -1),
        rows_below_(graph.size()),
        children_(graph.size()) {}

  void add_thin(int column) {
    add_rows(column, column + 1);
    pattern_.supernode_of.push_back(-1);
    pattern_.values = pattern_.thin_start.emplace_back(pattern_.rows.size());
  }

  /// A wide run is cut into panels, which share its list of rows.
  void add_run(int first, int end) {
    const std::int64_t rows_at = std::ssize(pattern_.rows);
    add_rows(first, end);
    const auto height = static_cast<int>(std::ssize(pattern_.rows) - rows_at);
    for (int done = 0; done < end - first; done += Supernode::widest) {
      const int width = std::min(Supernode::widest, end - first - done);
      pattern_.supernode_of.insert(pattern_.supernode_of.end(), width,
                                   static_cast<int>(pattern_.supernodes.size()));
      pattern_.supernodes.push_back({first + done, width, height - done, rows_at + done, pattern_.values});
      // A block or a tile reads past the last row, and must not meet what another thread is writing.
      pattern_.values += std::int64_t{width} * (height - done) +
                         (height - done >= block_height ? block_height : tile_height);
    }
  }

 private:
  void add_rows(int first, int end) {
    std::vector<int>& rows = pattern_.rows;
    for (int column = first; column < end; ++column) rows.push_back(column);
    const std::int64_t begin = std::ssize(rows);
    const auto meet = [&](int row) {
      if (row >= end && std::exchange(met_by_[row], first) != first) rows.push_back(row);
    };
    for (int column = first; column < end; ++column) {
      children_.for_each(column, [&](int child) {
        for (std::int64_t k = rows_below_[child].first; k < rows_below_[child].second; ++k) meet(rows[k]);
      });
      for (const int vertex : graph_.neighbours(pattern_.order[column])) meet(column_of_[vertex]);
    }
    std::sort(rows.begin() + begin, rows.end());
    rows_below_[first] = {begin, std::ssize(rows)};
    if (begin < std::ssize(rows)) children_.add(rows[begin], first);
  }

  const Graph& graph_;
  FactorPattern& pattern_;
  std::vector<int> column_of_;                                     // by vertex
  std::vector<int> met_by_;                                        // by row: the last run that had it
  std::vector<std::pair<std::int64_t, std::int64_t>> rows_below_;  // by a run's first column
  Families children_;
};

}  // namespace

FactorPattern lay_out_factor(const Graph& graph, const EliminationTree& tree,
                             const std::function<bool()>& should_stop) {
  const std::vector<int> level = thin_levels(tree);
  const std::vector<int> root = supernode_roots(tree, level);
  std::vector<int> steps = thin_steps(tree, level);
  const int thin = static_cast<int>(steps.size());
  Families members(tree.size());
  for (int step = tree.size() - 1; step >= 0; --step) {
    if (level[step] < 0) members.add(root[step], step);
  }
  for (int step = 0; step < tree.size(); ++step)
    members.for_each(step, [&](int member) { steps.push_back(member); });

  FactorPattern pattern;
  for (const int step : steps) pattern.order.push_back(tree.order[step]);
  PatternBuilder builder(graph, pattern);
  for (int first = 0, column = 0; column < tree.size(); ++column) {
    if (column % 1024 == 0) poll(should_stop);
    if (root[steps[column]] != steps[column]) continue;
    if (column < thin) {
      builder.add_thin(column);
    } else {
      builder.add_run(first, column + 1);
    }
    first = column + 1;
  }
  pattern.rows.shrink_to_fit();
  return pattern;
}

}  // namespace lpcert
