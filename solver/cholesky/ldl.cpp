#include "solver/cholesky/ldl.hpp"

#include <sys/mman.h>

#include <memory>
#include <numeric>

#include "solver/cholesky/substitution.hpp"
#include "solver/core/interrupt.hpp"
#include "solver/core/parallel.hpp"
#include "solver/core/permutation.hpp"

namespace lpcert {
namespace {

/// The columns of a tall block lie far apart, and on small pages each would need its own address translation.
std::vector<double> zeros_on_huge_pages(std::size_t count) {
  std::vector<double> zeros;
  zeros.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = 2 << 20;
  void* start = zeros.data();
  if (std::size_t bytes = count * sizeof(double); std::align(huge_page, huge_page, start, bytes) != nullptr)
    madvise(start, bytes, MADV_HUGEPAGE);
#endif
  zeros.resize(count);
  return zeros;
}

}  // namespace

Ldl::Ldl(FactorPattern pattern, const Graph& graph, const std::vector<double>& entries)
    : pattern_(std::move(pattern)) {
  const std::vector<int> column_of = inverse_permutation(pattern_.order);
  entry_places_.reserve(entries.size() / 2);
  entries_.reserve(entries.size() / 2);
  for (int j = 0; j < pattern_.size(); ++j) {
    const FactorPattern::Column column = pattern_.column(j);
    diagonal_places_.push_back(static_cast<FactorPlace>(column.values_at));
    for (int k = graph.start[pattern_.order[j]]; k < graph.start[pattern_.order[j] + 1]; ++k) {
      if (column_of[graph.ends[k]] < j) continue;
      entry_places_.push_back(FactorPattern::Column(column).advance_to(column_of[graph.ends[k]]));
      entries_.push_back(entries[k]);
    }
  }
  list_thin_updates();
  list_tasks(list_updates());
}

void Ldl::list_thin_updates() {
  std::size_t count = 0;
  for (int j = 0; j < pattern_.thin_columns(); ++j) {
    const std::size_t height = pattern_.column(j).rows.size();
    count += height * (height - 1) / 2;
  }
  thin_places_.reserve(count);
  for (int j = 0; j < pattern_.thin_columns(); ++j) {
    for (std::span<const int> rows = pattern_.column(j).rows.subspan(1); !rows.empty();
         rows = rows.subspan(1)) {
      FactorPattern::Column target = pattern_.column(rows[0]);
      thin_places_.push_back(static_cast<FactorPlace>(target.values_at));
      for (const int row : rows.subspan(1)) thin_places_.push_back(target.advance_to(row));
    }
  }
  factor_work_ += std::ssize(thin_places_) + std::ssize(entries_) + 8 * std::int64_t{pattern_.size()} +
                  pattern_.values / 2;
}

/// Returns the work of each supernode. An entry of an update costs a scattered addition, and its products
/// come many at a time.
std::vector<std::int64_t> Ldl::list_updates() {
  const std::vector<Supernode>& nodes = pattern_.supernodes;
  const auto for_each_update = [&](const auto& visit) {
    for (int source = 0; source < std::ssize(nodes); ++source) {
      const int* rows = &pattern_.rows[nodes[source].rows_at];
      for (int begin = nodes[source].width, end = begin; begin < nodes[source].height; begin = end) {
        const int target = pattern_.supernode_of[rows[begin]];
        while (end < nodes[source].height && rows[end] < nodes[target].first + nodes[target].width) ++end;
        visit(target, Update{source, {begin, end}});
      }
    }
  };
  updates_start_.assign(nodes.size() + 2, 0);
  for_each_update([&](int target, const Update&) { ++updates_start_[target + 2]; });
  std::partial_sum(updates_start_.begin(), updates_start_.end(), updates_start_.begin());
  updates_.resize(updates_start_.back());
  std::vector<std::int64_t> work;
  work.reserve(nodes.size());
  for (const Supernode& node : nodes)
    work.push_back(40 + std::int64_t{node.height} * node.width * (node.width + 80) / 40);
  for_each_update([&](int target, const Update& update) {
    updates_[updates_start_[target + 1]++] = update;
    const std::int64_t height = nodes[update.source].height - update.rows.begin;
    work[target] += 30 + height + height * update.rows.size() * (nodes[update.source].width + 16) / 32;
  });
  factor_work_ = std::accumulate(work.begin(), work.end(), factor_work_);
  return work;
}

// Threads take tasks in this order, so the earliest unfinished one never waits. In a chain of panels, each
// takes the updates of the earlier ones while the one before it is being finished.
void Ldl::list_tasks(const std::vector<std::int64_t>& work) {
  constexpr int least_tasks = 256;
  const int count = static_cast<int>(work.size());
  std::vector<std::int64_t> work_before(count + 1);
  std::partial_sum(work.begin(), work.end(), work_before.begin() + 1);
  const auto is_small = [&](int begin, int end) {
    return (work_before[end] - work_before[begin]) * least_tasks <= work_before[count];
  };
  std::vector<int> first_needed(count);
  for (int node = 0; node < count; ++node) {
    first_needed[node] = node;
    for (std::size_t k = updates_start_[node]; k < updates_start_[node + 1]; ++k)
      first_needed[node] = std::min(first_needed[node], first_needed[updates_[k].source]);
  }
  std::vector<int> top;
  for (int node = count - 1; node >= 0;) {
    int begin = node + 1;
    while (begin > 0 && is_small(first_needed[begin - 1], node + 1)) begin = first_needed[begin - 1];
    if (begin <= node) {
      tasks_.push_back({begin, node + 1});
      node = begin - 1;
    } else {
      top.push_back(node--);
    }
  }
  for (auto node = top.rbegin(); node != top.rend(); ++node) tasks_.push_back({*node, *node + 1});
}

std::int64_t Ldl::solve_work() const {
  return pattern_.values * 2 / 3 + std::ssize(pattern_.rows) + 8 * std::int64_t{pattern_.size()} +
         30 * std::ssize(pattern_.supernodes);
}

void Ldl::factor(const std::vector<double>& diagonal, int threads, const std::function<bool()>& should_stop) {
  if (values_.empty()) {
    values_ = zeros_on_huge_pages(pattern_.values + 3 * block_height);  // prefetching looks past the end
    pivots_.resize(pattern_.size());
  } else {
    std::ranges::fill(values_, 0.0);
  }
  for (int j = 0; j < pattern_.size(); ++j)
    values_[diagonal_places_[j]] = pivots_[j] = diagonal[pattern_.order[j]];
  for (std::size_t k = 0; k < entries_.size(); ++k) values_[entry_places_[k]] = entries_[k];
  masses_.assign(pattern_.size(), 0);
  factor_thin_columns();
  Progress progress{std::vector<std::atomic<int>>(pattern_.supernodes.size())};
  run_on_threads(std::min(threads, static_cast<int>(tasks_.size())), [&] {
    try {
      take_tasks(progress, should_stop);
    } catch (...) {
      progress.is_abandoned = true;
      for (std::size_t node = 0; node < progress.is_done.size(); ++node) progress.finish(node);
      throw;
    }
  });
}

void Ldl::factor_thin_columns() {
  double* values = values_.data();
  const FactorPlace* place = thin_places_.data();
  for (int j = 0; j < pattern_.thin_columns(); ++j) {
    const int diagonal = pattern_.thin_start[j];
    const int end = pattern_.thin_start[j + 1];
    const double inverse = 1 / (pivots_[j] = usable_pivot(values[diagonal], pivots_[j], masses_[j]));
    for (int k = diagonal + 1; k < end; ++k) {
      const double multiplier = values[k] * inverse;
      masses_[pattern_.rows[k]] += std::abs(multiplier * values[k]);
      for (int i = k; i < end; ++i) values[*place++] -= multiplier * values[i];
      values[k] = multiplier;
    }
  }
}

void Ldl::take_tasks(Progress& progress, const std::function<bool()>& should_stop) {
  PanelFactoriser panel(pattern_, values_.data(), pivots_.data(), masses_.data());
  for (std::size_t task = progress.next_task++; task < tasks_.size(); task = progress.next_task++) {
    poll(should_stop);
    for (int node = tasks_[task].begin; node < tasks_[task].end; ++node) {
      panel.begin(pattern_.supernodes[node]);
      for (std::size_t k = updates_start_[node]; k < updates_start_[node + 1]; ++k) {
        if (const std::atomic<int>& is_done = progress.is_done[updates_[k].source]; is_done == 0)
          is_done.wait(0);
        if (progress.is_abandoned) return;
        if (pattern_.supernodes[updates_[k].source].width == Supernode::widest) poll(should_stop);
        panel.take_update(pattern_.supernodes[updates_[k].source], updates_[k].rows);
      }
      panel.finish();
      progress.finish(node);
    }
  }
}

void Ldl::solve(std::vector<double>& x) {
  permuted_.resize(substitution_room(pattern_));
  for (int j = 0; j < pattern_.size(); ++j) permuted_[j] = x[pattern_.order[j]];
  substitute(pattern_, values_.data(), pivots_.data(), permuted_.data());
  for (int j = 0; j < pattern_.size(); ++j) x[pattern_.order[j]] = permuted_[j];
}

}  // namespace lpcert
