// An estimate of the optimum by a primal-dual interior-point method. It takes a few dozen steps whatever the
// size, each with one sparse factorisation.
//
// Each finite bound b of a variable v is a side, with a sign σ, a slack s > 0 and a price z > 0. Newton steps
// approach
//
//     Āv = 0,      σ(v − b) = s,      c − Āᵀy = Σ σz,      sz = μ,
//
// while μ falls to zero. A step for μ = 0 shows how far μ can fall, and what its second-order error is
// (Mehrotra 1992). Further solves with the same factors lift the products sz that cut the step short (Gondzio
// 1996).
#pragma once

#include "solver/core/problem.hpp"
#include "solver/core/real.hpp"
#include "solver/interior/newton_system.hpp"

namespace lpcert {

class InteriorPoint {
 public:
  enum class State { running, converged, failed };

  /// `problem` and `should_stop` must outlive it.
  InteriorPoint(const Problem<double>& problem, Ldl ldl, const std::function<bool()>& should_stop);

  /// Of a typical run.
  std::int64_t expected_work() const;
  std::int64_t work() const { return system_.work() + work_; }
  /// Whether most of its work is in factorisations that take at least so much.
  bool gains_from_threads(std::int64_t least_work) const;
  /// One step. It fails where there is no optimum, or rounding hides it.
  State advance(int threads);
  /// The best iterate, and its worst relative error.
  const BasicSolution<double>& estimate() const { return best_; }
  double error() const { return best_error_; }

 private:
  struct Side {
    int variable;
    float sign;
    double slack = 1, price = 1;
    double residual = 0;  // σ(v − b) − s
    double inverse_slack = 1, inverse_price = 1;
  };
  struct SideChange {
    double product;  // what the step is asked to add to sz
    double slack, price;
  };
  struct Direction {
    PrimalDual step;
    std::vector<SideChange> sides;
    double primal_length, dual_length;  // at which a slack or a price reaches zero, or 1
  };

  bool is_fixed(int j) const { return problem_.lower[j] == problem_.upper[j]; }
  double bound_of(const Side& side) const {
    return (side.sign > 0 ? problem_.lower : problem_.upper)[side.variable];
  }
  std::int64_t vector_work() const;
  void begin(int threads);
  void move_inside();
  double measure();
  void step(int threads);
  template <class Change>
  void ask_for(Direction& direction, const Change& change);
  void solve_for(Direction& direction);
  void follow(Direction& direction);
  double product_after(std::size_t side, double primal_length, double dual_length) const;
  void correct(double target);
  void move();
  void balance_damping(double primal_before, double dual_before);

  const Problem<double>& problem_;
  const std::function<bool()>& should_stop_;
  NewtonSystem system_;
  std::vector<Side> sides_;
  PrimalDual point_;
  Direction direction_{}, trial_{};
  std::vector<double> reduced_;  // c − Āᵀy
  std::vector<double> primal_residual_, dual_residual_, rhs_;
  double primal_size_ = 1, dual_size_ = 1, mean_product_ = 0, primal_error_ = 0, dual_error_ = 0;
  BasicSolution<double> best_;
  double best_error_ = infinity, best_progress_ = infinity;
  int steps_ = 0, idle_steps_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace lpcert
