#include "solver/enclosing/short_proof.hpp"

#include <algorithm>
#include <cmath>

#include "certify/claims/precision.hpp"
#include "solver/core/parallel.hpp"
#include "solver/enclosing/enclose.hpp"
#include "solver/search/approximation.hpp"

namespace lpcert::enclosing {
namespace {

constexpr double bits_in_a_digit = 3.33;

/// About log₂ of the most that either bound on the objective moves if every unknown moves by 1.
int objective_reach(const Model& model) {
  const auto size = [](const Bounds& bounds) {
    return std::max(bounds.lower ? std::abs(approximate(*bounds.lower)) : 0,
                    bounds.upper ? std::abs(approximate(*bounds.upper)) : 0);
  };
  double sum = 1;
  for (const Constraint& row : model.rows) sum += size(row.bounds);
  for (const Variable& column : model.columns) {
    sum += std::abs(approximate(column.cost));
    const double bound = size(column.bounds);
    for (const Entry& entry : column.entries)
      sum += bound == 0 ? 0 : bound * std::abs(approximate(entry.value));
  }
  return std::ilogb(sum) + 1;
}

class ShortProver {
 public:
  ShortProver(const Model& model, const Conjecture& conjecture, int digits, Monitor& monitor)
      : model_(model), conjecture_(conjecture), digits_(digits), monitor_(monitor) {
    if (conjecture.kind == Conjecture::Kind::infeasible) proof_.status = Status::infeasible;
    if (conjecture.kind == Conjecture::Kind::unbounded) proof_.status = Status::unbounded;
    witnesses_ = witness_model(model, proof_.status);
  }

  ShortAttempt run() {
    constexpr int spare_bits = 160, noise_bits = 80;
    const double wanted = bits_in_a_digit * (digits_ + 2) + objective_reach(model_);
    for (const int factor : {1, 4}) {
      // The centre has these digits beyond the radius. The equations magnify the rounding of the long columns
      // that they do not solve for.
      const int spare_digits = 10 * factor * factor;
      const int bits = factor * (static_cast<int>(wanted) + spare_bits);
      if (!approximate_sides(bits, bits + noise_bits)) return {};
      if (proof_.status == Status::optimal) {
        if (Vertex found = vertex(); !found.outside().empty() || !found.improving().empty())
          return {std::nullopt, true, std::move(found)};
      }
      if (!witness_.value().is_feasible() || (point_ && !point_->is_feasible())) return {std::nullopt, true};
      const int places =
          static_cast<int>(std::max({wanted, -witness_->room(), point_ ? -point_->room() : 0}) / 3.32) + 1;
      if (bits_in_a_digit * (places + spare_digits) > bits) continue;
      proof_.radius = claims::power_of_ten(-places);
      if (!enclose_sides(claims::power_of_ten(-places - spare_digits))) continue;
      if (proof_.status == Status::optimal) state_bounds();
      if (is_accepted()) return {std::move(proof_)};
    }
    return {};
  }

 private:
  bool in_parallel() const {
    constexpr int rows_worth_a_thread = 200;
    return monitor_.threads() > 1 && model_.rows.size() >= rows_worth_a_thread;
  }

  std::optional<LongFloats> solve_for_witness(RefinedBasis& basis) const {
    std::vector<Rational> given(variable_count(model_));
    for (const Col j : model_.columns.indices())
      given[position(j)] = proof_.status == Status::optimal ? model_.columns[j].cost : 0;
    if (proof_.status != Status::optimal) {
      for (const auto [variable, sign] : conjecture_.witnesses) given[variable] = sign;
    }
    if (proof_.status == Status::unbounded) return basis.complete(given);
    std::optional<LongFloats> prices = basis.price(given);
    if (prices) std::rotate(prices->begin(), prices->begin() + model_.columns.size(), prices->end());
    return prices;
  }

  bool approximate_sides(int bits, int working_bits) {
    monitor_.begin(phase::enclosing);
    point_.reset();
    witness_.reset();
    const auto refined = [&] {
      return RefinedBasis(model_, conjecture_.statuses, working_bits, monitor_.should_stop());
    };
    run_both(
        in_parallel(),
        [&] {
          if (proof_.status == Status::infeasible) return;
          std::vector<Rational> resting(variable_count(model_));
          for (int j = 0; j < std::ssize(resting); ++j) {
            if (conjecture_.statuses[j] != BasisStatus::basic)
              resting[j] = resting_value(bounds_of(model_, j), conjecture_.statuses[j]);
          }
          if (auto values = refined().complete(resting)) point_.emplace(model_, std::move(*values), bits);
        },
        [&] {
          RefinedBasis basis = refined();
          if (auto values = solve_for_witness(basis)) witness_.emplace(witnesses_, std::move(*values), bits);
        });
    if (!witness_ || (!point_ && proof_.status != Status::infeasible)) return false;
    unit_ = Rational(mpz_class(mpz_class(1) << bits));
    return true;
  }

  Vertex vertex() const {
    ScaledVector<Col> values{{}, unit_};
    ScaledVector<Col> reduced{{}, unit_};
    ScaledVector<Row> activity{{}, unit_};
    ScaledVector<Row> prices{{}, unit_};
    const auto without_noise = [](const Rational& scaled) { return abs(scaled) <= 2 ? Rational() : scaled; };
    for (const Col j : model_.columns.indices()) {
      values.scaled.add(point_.value().scaled(position(j)));
      reduced.scaled.add(without_noise(model_.columns[j].cost * unit_ -
                                       witness_.value().scaled(model_.rows.size() + position(j))));
    }
    for (const Row i : model_.rows.indices()) {
      activity.scaled.add(point_.value().scaled(logical_of(model_, i)));
      prices.scaled.add(without_noise(witness_.value().scaled(position(i))));
    }
    return {model_, conjecture_.statuses, VariableVector(std::move(values), std::move(activity)),
            VariableVector(std::move(reduced), std::move(prices))};
  }

  bool enclose_sides(const Rational& grid) {
    std::optional<Enclosure> primal = Enclosure();
    std::optional<Enclosure> witness;
    run_both(
        in_parallel(),
        [&] {
          if (point_) primal = point_->enclose(grid, monitor_.should_stop());
        },
        [&] { witness = witness_.value().enclose(grid, monitor_.should_stop()); });
    if (!primal || !witness) return false;
    proof_.primal = std::move(*primal);
    proof_.witness = std::move(*witness);
    return true;
  }

  /// Decimals with two places more than were asked for, some of those places from the centre's objective.
  void state_bounds() {
    constexpr int steps_of_margin = 30;
    const Rational objective = cost_of(model_, over_common_denominator(proof_.primal.centre)) + model_.offset;
    const mpz_class whole = abs(objective.numerator()) / objective.denominator();
    const Rational step = claims::power_of_ten(static_cast<int>(whole.get_str().size()) - 1 - (digits_ + 2));
    const Rational steps = objective / step;
    const Rational middle(mpz_class(steps.numerator() / steps.denominator()));
    proof_.low = (middle - steps_of_margin) * step;
    proof_.high = (middle + steps_of_margin) * step;
  }

  /// The checker says by how much its elimination falls short, and so how many more bits it needs.
  bool is_accepted() {
    constexpr int first_bits = 120, spare_bits = 30, most_bits = 20'000, most_tries = 5;
    monitor_.begin(phase::verify);
    proof_.bits = first_bits;
    for (int tries = 0; tries < most_tries && proof_.bits <= most_bits; ++tries) {
      monitor_.report();
      const std::optional<Rejection> rejection = verify(model_, proof_);
      if (!rejection) return true;
      if (rejection->rule != Rule::enclosure_radius) break;
      proof_.bits += rejection->amount.is_zero()
                         ? 3 * proof_.bits
                         : static_cast<int>(rough_log2(rejection->amount)) + spare_bits;
    }
    return false;
  }

  const Model& model_;
  const Conjecture& conjecture_;
  int digits_;
  Monitor& monitor_;
  ShortCertificate proof_;
  Model witnesses_;
  std::optional<NearPoint> point_, witness_;
  Rational unit_;  // of their scaled values
};

}  // namespace

ShortAttempt attempt_short_proof(const Model& model, const Conjecture& conjecture, int digits,
                                 Monitor& monitor) {
  if (exponent_range(model).most > widest_for_doubles) return {};
  return ShortProver(model, conjecture, digits, monitor).run();
}

}  // namespace lpcert::enclosing
