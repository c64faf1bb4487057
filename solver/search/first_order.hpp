// A first-order estimate of the optimum: the primal-dual hybrid gradient method, with Halpern's anchoring and
// restarts (Lu and Yang 2024). A step is two products with A and no factorisation, so it suits the large
// degenerate models on which the simplex method needs very many costly pivots. With T the step
//
//     x⁺ = clamp(x − τ(c − Aᵀy)),      v = A(2x⁺ − x) − y/σ,      y⁺ = σ(clamp(v) − v),
//
// iterate k after a restart at z₀ is z ← ((k + 1)(2T(z) − z) + z₀) / (k + 2). Fixed points of T are optimal
// pairs.
#pragma once

#include "solver/core/problem.hpp"
#include "solver/core/real.hpp"

namespace lpcert {

class FirstOrder {
 public:
  /// The logicals must cost nothing.
  explicit FirstOrder(Problem<double> problem);

  /// Iterates until the estimate is as good as it is worth making (true), or the work has reached the limit.
  bool run_until(std::int64_t work_limit);
  /// Whether it has most of the digits that it needs.
  bool is_close() const { return is_close_; }
  double error() const { return error_; }
  std::int64_t work() const { return work_; }
  BasicSolution<double> estimate() const;

 private:
  /// The primal or the dual half of the iterate.
  struct Half {
    std::vector<double> current, stepped, anchor;
    double squared_move = 0;  // from current to stepped

    explicit Half(int size) : current(size), stepped(size), anchor(size) {}
    void advance(int i, double next, double anchor_share);
    /// Returns how far the anchor moved.
    double restart();
  };

  void rescale();
  void step();
  void review();

  Problem<double> problem_;
  SparseMatrix<double> rows_;
  std::vector<double> unit_;  // by variable: its original value per unit here
  Half x_, y_;
  std::vector<double> extrapolated_;
  double cost_size_ = 0, bound_size_ = 0;
  double balance_ = 1;  // σ = balance and τ = 1 / balance
  double residual_at_restart_ = infinity, last_residual_ = infinity, error_ = infinity;
  std::int64_t steps_ = 0, steps_since_restart_ = 0, work_ = 0;
  std::int64_t last_step_ = std::numeric_limits<std::int64_t>::max();
  bool is_close_ = false;
};

}  // namespace lpcert
