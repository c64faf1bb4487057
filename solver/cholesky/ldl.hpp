// K = LDLᵀ for a quasidefinite K: one whose diagonal blocks are a negative and a positive definite matrix. It
// has such factors in every order, so the order is chosen once, for sparsity alone. Each pivot has the sign
// of its diagonal entry in K, and at least its size (Vanderbei 1995).
//
// A thin column updates later ones at places that are listed beforehand. Then each supernode takes the
// updates of the earlier ones that have rows in its columns (Ng and Peyton 1993). It always takes them in the
// same order, so the factors are the same on any number of threads.
#pragma once

#include <atomic>
#include <limits>

#include "solver/cholesky/panel_factoriser.hpp"

namespace lpcert {

class Ldl {
 public:
  /// Beyond this many, a FactorPlace could not name them.
  static constexpr std::int64_t most_values = std::numeric_limits<FactorPlace>::max();

  /// K has the `entries`, one for each end of an edge in the graph, and a diagonal that comes later.
  Ldl(FactorPattern pattern, const Graph& graph, const std::vector<double>& entries);

  /// In the simplex's units.
  std::int64_t factor_work() const { return factor_work_; }
  std::int64_t solve_work() const;

  void factor(const std::vector<double>& diagonal, int threads, const std::function<bool()>& should_stop);
  /// x ← K⁻¹x.
  void solve(std::vector<double>& x);

 private:
  struct Update {
    int source;
    PanelRange rows;
  };
  /// What the threads of one factorisation share.
  struct Progress {
    std::vector<std::atomic<int>> is_done;  // by supernode; of a type that can be waited for directly
    std::atomic<std::size_t> next_task = 0;
    std::atomic<bool> is_abandoned = false;

    void finish(std::size_t node) {
      is_done[node] = 1;
      is_done[node].notify_all();
    }
  };

  void list_thin_updates();
  std::vector<std::int64_t> list_updates();
  void list_tasks(const std::vector<std::int64_t>& work);
  void factor_thin_columns();
  void take_tasks(Progress& progress, const std::function<bool()>& should_stop);

  FactorPattern pattern_;
  std::vector<FactorPlace> entry_places_, diagonal_places_, thin_places_;
  std::vector<double> entries_;
  std::vector<Update> updates_;  // of each supernode in turn
  std::vector<std::size_t> updates_start_;
  std::vector<PanelRange> tasks_;  // runs of supernodes: whole subtrees, and then what is above them
  std::int64_t factor_work_ = 0;
  std::vector<double> values_, pivots_, masses_, permuted_;
};

}  // namespace lpcert
