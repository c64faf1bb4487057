#include "solver/interior/interior_point.hpp"

#include "solver/core/work.hpp"

namespace lpcert {
namespace {

double mean_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) /
         std::max(1.0, static_cast<double>(values.size()));
}

double largest_in(const std::vector<double>& values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

double root_mean_square(const std::vector<double>& values) {
  const double squares = std::inner_product(values.begin(), values.end(), values.begin(), 0.0);
  return std::sqrt(squares / std::max(1.0, static_cast<double>(values.size())));
}

/// The geometric mean, which a few huge bounds do not sway. Zero if every finite bound is.
double typical_bound(const Problem<double>& problem) {
  std::vector<double> logarithms;
  for (const auto* bounds : {&problem.lower, &problem.upper}) {
    for (const double bound : *bounds) {
      if (bound != 0 && is_finite(bound)) logarithms.push_back(std::ilogb(bound));
    }
  }
  return logarithms.empty() ? 0 : std::ldexp(1.0, static_cast<int>(mean_of(logarithms)));
}

}  // namespace

InteriorPoint::InteriorPoint(const Problem<double>& problem, Ldl ldl,
                             const std::function<bool()>& should_stop)
    : problem_(problem), should_stop_(should_stop), system_(problem, std::move(ldl)) {}

std::int64_t InteriorPoint::vector_work() const {
  return work::interior_variable * std::int64_t{problem_.variables()};
}

std::int64_t InteriorPoint::expected_work() const {
  constexpr int usual_steps = 35;
  constexpr int solves_per_step = 4;
  return usual_steps * (system_.factor_work() + solves_per_step * (system_.solve_work() + vector_work()));
}

bool InteriorPoint::gains_from_threads(std::int64_t least_work) const {
  return system_.factor_work() > least_work + 11 * (system_.solve_work() + vector_work());
}

// From the shortest v that meets the rows and the y that leaves the least reduced costs.
void InteriorPoint::begin(int threads) {
  const int variables = problem_.variables();
  point_ = {std::vector<double>(variables), std::vector<double>(problem_.rows)};
  for (int j = 0; j < variables; ++j)
    point_.primal[j] = std::clamp(0.0, problem_.lower[j], problem_.upper[j]);
  measure();
  system_.factor(std::vector<double>(variables, 1), 1, threads, should_stop_);
  PrimalDual& solution = direction_.step;
  system_.solve(std::vector<double>(variables), primal_residual_, solution);
  for (int j = 0; j < variables; ++j) point_.primal[j] += is_fixed(j) ? 0 : solution.primal[j];
  system_.solve(problem_.cost, std::vector<double>(problem_.rows), solution);
  point_.dual = solution.dual;
  measure();
  const auto or_one = [](double size) { return size > 0 ? size : 1; };
  primal_size_ = or_one(std::max(root_mean_square(point_.primal), typical_bound(problem_)));
  dual_size_ = or_one(root_mean_square(problem_.cost));
  move_inside();
}

// All slacks rise by one amount and all prices by another, until none is small beside the rest.
void InteriorPoint::move_inside() {
  double slack_shift = 0.01 * primal_size_;
  double price_shift = 0.01 * dual_size_;
  for (int j = 0; j < problem_.variables(); ++j) {
    const bool is_boxed = is_finite(problem_.lower[j]) && is_finite(problem_.upper[j]);
    for (const auto& [sign, bound] : {std::pair(1.0, problem_.lower[j]), {-1.0, problem_.upper[j]}}) {
      if (is_fixed(j) || !is_finite(bound)) continue;
      const double price = sign * reduced_[j];
      sides_.push_back({j, static_cast<float>(sign), sign * (point_.primal[j] - bound),
                        is_boxed ? std::max(price, 0.0) : price});
      slack_shift = std::max(slack_shift, -1.5 * sides_.back().slack);
      price_shift = std::max(price_shift, -1.5 * sides_.back().price);
    }
  }
  // A far bound counts as if it were nearer, and gets a lower price to match.
  const double far = 100 * (slack_shift + largest_in(point_.primal));
  double slacks = 0;
  double prices = 0;
  double products = 0;
  for (const Side& side : sides_) {
    const double slack = std::min(side.slack + slack_shift, far);
    slacks += slack;
    prices += side.price + price_shift;
    products += slack * (side.price + price_shift);
  }
  for (Side& side : sides_) {
    side.slack += slack_shift + 0.5 * products / prices;
    side.price = (side.price + price_shift + 0.5 * products / slacks) * std::min(1.0, far / side.slack);
  }
}

/// Finds the residuals, and returns the worst relative error.
double InteriorPoint::measure() {
  const int variables = problem_.variables();
  primal_residual_.assign(problem_.rows, 0);
  reduced_ = problem_.cost;
  dual_residual_.resize(variables);
  double objective = 0;
  for (int j = 0; j < variables; ++j) {
    problem_.for_each_entry(Var{j}, [&](Row row, double entry) {
      primal_residual_[number_of(row)] -= entry * point_.primal[j];
      reduced_[j] -= entry * point_.dual[number_of(row)];
    });
    dual_residual_[j] = is_fixed(j) ? 0 : reduced_[j];
    objective += problem_.cost[j] * point_.primal[j];
  }
  double primal_error = largest_in(primal_residual_);
  double gap = 0;
  for (Side& side : sides_) {
    side.residual = side.sign * (point_.primal[side.variable] - bound_of(side)) - side.slack;
    dual_residual_[side.variable] -= side.sign * side.price;
    if (std::abs(side.residual) > primal_error)
      primal_error = std::max(primal_error, std::abs(side.residual) / (1 + side.slack / primal_size_));
    gap += side.slack * side.price;
  }
  mean_product_ = gap / std::max(1.0, static_cast<double>(sides_.size()));
  work_ += work::interior_entry * std::int64_t{problem_.matrix.entries()} + vector_work();
  if (!is_finite(gap + objective)) return infinity;
  primal_error_ = primal_error / primal_size_;
  dual_error_ = largest_in(dual_residual_) / dual_size_;
  return std::max({primal_error_, dual_error_, gap / (std::abs(objective) + primal_size_ * dual_size_)});
}

// Damping leaves ρΔv in the dual residual and δΔy in the primal one. Where it holds one of them up, the other
// takes more of it.
void InteriorPoint::balance_damping(double primal_before, double dual_before) {
  constexpr double factor = 4, imbalance = 30;
  const auto is_held_up = [](double before, double after, double length) {
    return after > before * (1 - length / 2);
  };
  if (dual_error_ > imbalance * primal_error_ && is_held_up(dual_before, dual_error_, direction_.dual_length))
    system_.tilt(1 / factor);
  if (primal_error_ > imbalance * dual_error_ &&
      is_held_up(primal_before, primal_error_, direction_.primal_length))
    system_.tilt(factor);
}

/// Sets up the Newton step that removes the residuals and alters the product sz of side k by change(k).
template <class Change>
void InteriorPoint::ask_for(Direction& direction, const Change& change) {
  direction.sides.resize(sides_.size());
  rhs_ = dual_residual_;
  for (std::size_t k = 0; k < sides_.size(); ++k) {
    const Side& side = sides_[k];
    const double product = direction.sides[k].product = change(k);
    rhs_[side.variable] -= side.sign * (product - side.price * side.residual) * side.inverse_slack;
  }
}

void InteriorPoint::solve_for(Direction& direction) {
  system_.solve(rhs_, primal_residual_, direction.step);
  follow(direction);
}

/// Finds what the step does to the sides.
void InteriorPoint::follow(Direction& direction) {
  double primal_rate = 1;
  double dual_rate = 1;
  for (std::size_t k = 0; k < sides_.size(); ++k) {
    const Side& side = sides_[k];
    SideChange& change = direction.sides[k];
    change.slack = side.sign * direction.step.primal[side.variable] + side.residual;
    change.price = (change.product - side.price * change.slack) * side.inverse_slack;
    primal_rate = std::max(primal_rate, -change.slack * side.inverse_slack);
    dual_rate = std::max(dual_rate, -change.price * side.inverse_price);
  }
  direction.primal_length = 1 / primal_rate;
  direction.dual_length = 1 / dual_rate;
  work_ += vector_work();
}

inline double InteriorPoint::product_after(std::size_t side, double primal_length, double dual_length) const {
  return (sides_[side].slack + primal_length * direction_.sides[side].slack) *
         (sides_[side].price + dual_length * direction_.sides[side].price);
}

// The more a factorisation costs beside a solve, the more corrections pay.
void InteriorPoint::correct(double target) {
  const auto corrections =
      std::min<std::int64_t>(6, 1 + system_.factor_work() / (2 * (system_.solve_work() + vector_work())));
  for (int round = 0; round < corrections && std::min(direction_.primal_length, direction_.dual_length) < 0.9;
       ++round) {
    const double primal_length = std::min(1.0, direction_.primal_length + 0.35);
    const double dual_length = std::min(1.0, direction_.dual_length + 0.35);
    ask_for(trial_, [&](std::size_t k) {
      const double product = product_after(k, primal_length, dual_length);
      return direction_.sides[k].product +
             std::max(std::min(std::max(product, 0.1 * target), 10 * target) - product, -10 * target);
    });
    solve_for(trial_);
    const double gain =
        trial_.primal_length + trial_.dual_length - (direction_.primal_length + direction_.dual_length);
    if (gain > 0) std::swap(direction_, trial_);
    if (!(gain > 0.02)) return;
  }
}

void InteriorPoint::step(int threads) {
  rhs_.assign(problem_.variables(), 0);
  for (Side& side : sides_) {
    side.inverse_slack = 1 / side.slack;
    side.inverse_price = 1 / side.price;
    rhs_[side.variable] += side.price * side.inverse_slack;
  }
  system_.factor(rhs_, dual_size_ / primal_size_, threads, should_stop_);
  ask_for(direction_, [&](std::size_t k) { return -sides_[k].slack * sides_[k].price; });
  solve_for(direction_);
  double products = 0;
  for (std::size_t k = 0; k < sides_.size(); ++k)
    products += product_after(k, direction_.primal_length, direction_.dual_length);
  // The step ends on a wall, where rounding can leave a product below zero.
  const double fall =
      mean_product_ > 0 ? std::clamp(products / static_cast<double>(sides_.size()) / mean_product_, 0.0, 1.0)
                        : 0;
  const double target = std::min(0.3, fall * fall * fall) * mean_product_;
  ask_for(direction_, [&](std::size_t k) {
    const SideChange& change = direction_.sides[k];
    return change.product + target - change.slack * change.price;
  });
  solve_for(direction_);
  correct(target);
  ask_for(direction_, [&](std::size_t k) { return direction_.sides[k].product; });
  const double tolerance = std::max(1e-10, 1e-3 * std::min(best_error_, 1e-2)) * dual_size_;
  if (system_.refine(rhs_, primal_residual_, tolerance, direction_.step)) follow(direction_);
  move();
}

void InteriorPoint::move() {
  // A short step has met a wall, and stays further from it.
  const auto short_of = [&](double length) { return length * (0.9 + 0.0995 * length); };
  const double primal_length = short_of(direction_.primal_length);
  const double dual_length = short_of(direction_.dual_length);
  for (int j = 0; j < problem_.variables(); ++j)
    point_.primal[j] += only_if(!is_fixed(j), primal_length * direction_.step.primal[j]);
  for (int row = 0; row < problem_.rows; ++row) point_.dual[row] += dual_length * direction_.step.dual[row];
  for (std::size_t k = 0; k < sides_.size(); ++k) {
    sides_[k].slack += primal_length * direction_.sides[k].slack;
    sides_[k].price += dual_length * direction_.sides[k].price;
  }
}

InteriorPoint::State InteriorPoint::advance(int threads) {
  if (steps_++ == 0) {
    begin(threads);
  } else {
    step(threads);
  }
  const double primal_before = primal_error_;
  const double dual_before = dual_error_;
  const double error = measure();
  if (steps_ > 1) balance_damping(primal_before, dual_before);
  if (error < best_error_) {
    best_error_ = error;
    best_.value = point_.primal;
    best_.reduced_cost = reduced_;
  }
  // Far from the optimum the error may stand still for long, and near it that means rounding has taken over.
  idle_steps_ = error < 0.9 * best_progress_ ? 0 : idle_steps_ + 1;
  if (idle_steps_ == 0) best_progress_ = error;
  const int patience = best_error_ < 1e-8 ? 2 : best_error_ < 1e-6 ? 5 : best_error_ < 1e-4 ? 10 : 25;
  if (best_error_ > 1e-10 && idle_steps_ < patience && is_finite(error)) return State::running;
  return best_error_ < 1e-4 ? State::converged : State::failed;
}

}  // namespace lpcert
