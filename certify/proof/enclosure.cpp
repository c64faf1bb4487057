#include "certify/proof/enclosure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <future>
#include <queue>

#include "certify/model/display.hpp"

namespace lpcert {
namespace {

/// Terms by the number of the unknown. The number after the last is that of a constant 1.
using UnknownTerms = std::vector<std::pair<int, Rational>>;

/// A number within `spread` of `centre`.
struct Ball {
  Rational centre, spread;
};

/// In units of 2^−bits, |terms·z| ≤ error · max(1, ‖z‖∞) for each solution z. The first term is the pivot.
struct ReducedRow {
  std::vector<std::pair<int, mpz_class>> terms;
  mpz_class error;
};

/// The equations in triangular form. A row is worked on in units of 2^−2·bits, where products are exact.
std::optional<std::vector<ReducedRow>> triangulate(const std::vector<UnknownTerms>& equations, int bits) {
  std::vector<ReducedRow> rows;
  std::vector<mpz_class> work(equations.size() + 1);
  std::vector<int> met_by(work.size(), -1);
  std::priority_queue<int, std::vector<int>, std::greater<>> pending;
  for (int k = 0; k < std::ssize(equations); ++k) {
    const auto at = [&](int unknown) -> mpz_class& {
      if (std::exchange(met_by[unknown], k) != k) pending.push(unknown);
      return work[unknown];
    };
    ReducedRow row{{}, equations[k].size()};
    for (const auto& [unknown, value] : equations[k])
      at(unknown) += (value.numerator() << 2 * bits) / value.denominator();
    // What a row above brings in lies to the right of its pivot, which therefore stays on top.
    for (; !pending.empty() && pending.top() < k; pending.pop()) {
      const ReducedRow& above = rows[pending.top()];
      const mpz_class factor = work[pending.top()] / above.terms[0].second;
      for (const auto& [unknown, value] : above.terms)
        mpz_submul(at(unknown).get_mpz_t(), factor.get_mpz_t(), value.get_mpz_t());
      row.error += abs(factor) * above.error + abs(std::exchange(work[pending.top()], 0));
    }
    for (; !pending.empty(); pending.pop())
      row.terms.emplace_back(pending.top(), std::exchange(work[pending.top()], 0) >> bits);
    if (row.terms.empty() || row.terms[0].first != k || row.terms[0].second == 0) return {};
    row.error = (row.error >> bits) + 1 + row.terms.size();
    rows.push_back(std::move(row));
  }
  return rows;
}

/// If this is below 1, the equations have one solution z, and ‖z‖∞ ≤ 1. Nothing if a pivot is zero.
std::optional<Rational> solution_size(const std::vector<UnknownTerms>& equations, int bits) {
  const auto rows = triangulate(equations, bits);
  if (!rows) return {};
  std::vector<mpz_class> value(rows->size() + 1);
  std::vector<mpz_class> error(value.size());
  value.back() = mpz_class(1) << bits;
  mpz_class largest;
  for (std::size_t k = rows->size(); k-- > 0;) {
    const ReducedRow& row = (*rows)[k];
    mpz_class sum;
    mpz_class slack = row.error << bits;
    for (const auto& [unknown, coefficient] : row.terms) {
      sum -= coefficient * value[unknown];
      slack += abs(coefficient) * error[unknown];
    }
    value[k] = sum / row.terms[0].second;
    error[k] = slack / abs(row.terms[0].second) + 2;
    largest = std::max(largest, mpz_class(abs(value[k]) + error[k]));
  }
  return Rational(largest, value.back());
}

/// What is known of a feasible point of `model`, if there is no fault.
class EnclosedPoint {
 public:
  EnclosedPoint(const Model& model, const ShortCertificate& proof, const Enclosure& given,
                std::string_view title)
      : model_(model), proof_(proof), given_(given), title_(title) {
    fault = run();
  }

  /// The least that sense · c·x can be, with the costs of `model`.
  Rational least_cost(int sense) const {
    Rational least = sense * cost_of(model_, over_common_denominator(given_.centre));
    for (const Col j : given_.unknowns) least -= abs(model_.columns[j].cost) * proof_.radius;
    return least;
  }

  IndexedVector<Col, Ball> values;
  IndexedVector<Row, Ball> activity;
  std::optional<Rejection> fault;

 private:
  Rejection reject(Rule rule, const std::string& name, std::string_view cause,
                   const Rational& amount = 0) const {
    return {rule, name, amount,
            fmt::format("{}: {}{}", title_, name.empty() ? "" : excerpt(name) + ' ', cause)};
  }

  template <class Index, class Item>
  std::optional<Rejection> check_bounds(const IndexedVector<Index, Item>& items,
                                        const IndexedVector<Index, Ball>& balls) const {
    for (const Index index : items.indices()) {
      const auto& [lower, upper] = items[index].bounds;
      const auto& [centre, spread] = balls[index];
      if ((lower && centre - spread < *lower) || (upper && centre + spread > *upper))
        return reject(Rule::enclosure_bound, items[index].name, "may be outside its bounds");
    }
    return {};
  }

  std::optional<Rejection> run() {
    const auto is_row = [&](Row row) { return position(row) >= 0 && position(row) < model_.rows.size(); };
    const auto is_column = [&](Col column) {
      return position(column) >= 0 && position(column) < model_.columns.size();
    };
    if (given_.centre.size() != model_.columns.size() || given_.equations.size() != given_.unknowns.size() ||
        proof_.radius.sign() <= 0 || proof_.bits < 1 || proof_.bits > ShortCertificate::most_bits ||
        !std::ranges::all_of(given_.equations, is_row) || !std::ranges::all_of(given_.unknowns, is_column))
      return reject(Rule::enclosure_shape, "",
                    "it needs a positive radius, 1 to 2^20 bits, and an equation for each unknown");
    const auto centres = activities(model_, over_common_denominator(given_.centre));
    for (const Rational& centre : given_.centre) values.add({centre, 0});
    for (const Row row : model_.rows.indices()) activity.add({centres.at(row), 0});
    IndexedVector<Row, UnknownTerms> terms(model_.rows.size());
    for (int k = 0; const Col j : given_.unknowns) {
      if (!std::exchange(values[j].spread, proof_.radius).is_zero())
        return reject(Rule::enclosure_shape, model_.columns[j].name, "is an unknown twice");
      for (const auto& [row, value] : model_.columns[j].entries) {
        terms[row].emplace_back(k, value);
        activity[row].spread += abs(value);
      }
      ++k;
    }
    for (Ball& ball : activity) ball.spread *= proof_.radius;
    // An equation that stands twice, or has no bound, needs no rule: the first makes the system singular, and
    // the second is held where it is.
    std::map<Row, Rational> moves;
    std::vector<UnknownTerms> system;
    for (const Row row : given_.equations) {
      const auto& [lower, upper] = model_.rows[row].bounds;
      const Rational centre = activity[row].centre;
      activity[row] = {
          lower && (!upper || centre + centre < *lower + *upper) ? *lower : upper.value_or(centre), 0};
      moves[row] = activity[row].centre - centre;
      system.push_back(terms[row]);
      system.back().emplace_back(given_.unknowns.size(), -moves[row] / proof_.radius);
    }
    for (const auto& [row, combination] : given_.ties) {
      if (!is_row(row) ||
          !std::ranges::all_of(combination, [&](const Entry& term) { return moves.contains(term.row); }))
        return reject(Rule::enclosure_shape, "", "a tie combines more than the equations");
      mpz_class scale = 1;  // whole factors spare a long gcd for each term
      for (const Entry& term : combination) scale = lcm(scale, term.value.denominator());
      std::map<int, Rational> rest;
      for (const auto& [unknown, value] : terms[row]) rest[unknown] += value * Rational(scale);
      Rational move;
      for (const auto& [equation, factor] : combination) {
        const Rational whole = factor * Rational(scale);
        move += whole * moves[equation];
        for (const auto& [unknown, value] : terms[equation]) rest[unknown] -= whole * value;
      }
      activity[row] = {centres.at(row) + move / Rational(scale), 0};
      if (!std::ranges::all_of(rest, [](const auto& term) { return term.second.is_zero(); }))
        return reject(Rule::enclosure_tie, model_.rows[row].name, "is not that combination of the equations");
    }
    if (auto broken = check_bounds(model_.columns, values)) return broken;
    if (auto broken = check_bounds(model_.rows, activity)) return broken;
    const std::optional<Rational> size = solution_size(system, proof_.bits);
    if (size && *size < 1) return {};
    return reject(Rule::enclosure_radius, "",
                  "the equations are not shown to have a solution within the radius", size.value_or(0));
  }

  const Model& model_;
  const ShortCertificate& proof_;
  const Enclosure& given_;
  std::string_view title_;
};

/// The least that a multiplier in the ball times a finite bound can be. With no such bound the multiplier is
/// 0.
Rational least_term(const Rational& centre, const Rational& spread, const Bounds& bounds) {
  const auto at = [&](const Rational& bound) { return centre * bound - spread * abs(bound); };
  if (bounds.lower && bounds.upper) return std::min(at(*bounds.lower), at(*bounds.upper));
  return at(bounds.lower.value_or(bounds.upper.value_or(0)));
}

/// Weak duality (verify.hpp), for all the enclosed multipliers. `cost_weight` is 1 or 0.
Rational least_bound(const Model& model, const EnclosedPoint& multipliers, int sense, int cost_weight) {
  Rational sum;
  for (const Row i : model.rows.indices()) {
    const Ball& dual = multipliers.values[Col{position(i)}];
    sum += least_term(sense * dual.centre, dual.spread, model.rows[i].bounds);
  }
  for (const Col j : model.columns.indices()) {
    const Ball& charge = multipliers.activity[Row{position(j)}];
    sum += least_term(sense * (cost_weight * model.columns[j].cost - charge.centre), charge.spread,
                      model.columns[j].bounds);
  }
  return sum;
}

}  // namespace

Model witness_model(const Model& model, Status status) {
  const auto only_if = [](bool is_there, const Rational& value) {
    return is_there ? std::optional(value) : std::nullopt;
  };
  if (status == Status::unbounded) {
    Model rays = model;
    for (Constraint& row : rays.rows)
      row.bounds = {only_if(row.bounds.lower.has_value(), 0), only_if(row.bounds.upper.has_value(), 0)};
    for (Variable& column : rays.columns)
      column.bounds = {only_if(column.bounds.lower.has_value(), 0),
                       only_if(column.bounds.upper.has_value(), 0)};
    return rays;
  }
  // A positive multiplier leans on the lower bound, and in a maximum on the upper.
  const bool is_turned = status == Status::optimal && model.sense == Sense::maximize;
  const auto limits = [&](const Bounds& bounds, bool is_negated, const Rational& origin) {
    const bool is_direct = is_turned == is_negated;
    return Bounds{only_if(!(is_direct ? bounds.upper : bounds.lower), origin),
                  only_if(!(is_direct ? bounds.lower : bounds.upper), origin)};
  };
  Model dual;
  for (const Constraint& row : model.rows) dual.columns.add({row.name, 0, limits(row.bounds, false, 0)});
  for (const Variable& column : model.columns) {
    const Row charge = dual.rows.add(
        {column.name, limits(column.bounds, true, status == Status::optimal ? column.cost : 0)});
    for (const auto& [row, value] : column.entries)
      dual.columns[Col{position(row)}].entries.push_back({charge, value});
  }
  return dual;
}

std::optional<Rejection> verify(const Model& model, const ShortCertificate& proof) {
  if (auto broken = verify_entries(model)) return broken;
  // The two enclosures are independent, so a large one gets a thread.
  constexpr std::size_t unknowns_worth_a_thread = 200;
  const auto policy = proof.primal.unknowns.size() < unknowns_worth_a_thread
                          ? std::launch::deferred
                          : std::launch::async | std::launch::deferred;
  auto primal = std::async(policy, [&] { return EnclosedPoint(model, proof, proof.primal, "primal"); });
  const Model witnesses = witness_model(model, proof.status);
  const EnclosedPoint witness(witnesses, proof, proof.witness,
                              proof.status == Status::unbounded ? "ray" : "multipliers");
  if (witness.fault) return witness.fault;
  if (proof.status == Status::infeasible) {
    if (least_bound(model, witness, 1, 0).sign() > 0) return {};
    return Rejection{Rule::farkas_contradiction, "", 0,
                     "the Farkas multipliers may add up to no contradiction"};
  }
  const EnclosedPoint point = primal.get();
  if (point.fault) return point.fault;
  const int sense = sign(model.sense);
  if (proof.status == Status::unbounded) {
    if (witness.least_cost(-sense).sign() > 0) return {};
    return Rejection{Rule::ray_improvement, "", 0, "the ray may not improve the objective"};
  }
  const Rational bound = sense * least_bound(model, witness, sense, 1) + model.offset;
  const Rational reached = model.offset - sense * point.least_cost(-sense);
  if (proof.low <= std::min(bound, reached) && std::max(bound, reached) <= proof.high) return {};
  return Rejection{Rule::objective, "", 0,
                   fmt::format("objective: its stated bounds do not hold the proved ones, {} and {}",
                               shortened(bound), shortened(reached))};
}

}  // namespace lpcert
