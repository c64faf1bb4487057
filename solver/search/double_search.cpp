#include "solver/search/double_search.hpp"

#include <fmt/format.h>

#include "solver/search/approximation.hpp"
#include "solver/search/dual_bound.hpp"
#include "solver/search/race.hpp"
#include "solver/search/sifting.hpp"

namespace lpcert {
namespace {

BasicSolution<double> unscaled(BasicSolution<double> solution, const Scaling& scaling) {
  for (std::size_t j = 0; j < solution.value.size(); ++j) {
    solution.value[j] = times_power_of_two(solution.value[j], scaling.variable[j]);
    solution.reduced_cost[j] =
        times_power_of_two(solution.reduced_cost[j], -scaling.variable[j] - scaling.objective);
  }
  return solution;
}

std::string in_words(const Standing& rival) {
  if (rival.method.empty()) return {};
  return rival.error ? fmt::format("{} {:.0e}", rival.method, *rival.error)
                     : fmt::format("{} {}", rival.method, rival.pivots);
}

/// Gives up, with an unknown kind, once its work passes the limit.
Conjecture run_watched(Simplex<double>& simplex, Monitor& monitor, std::int64_t most_work) {
  constexpr std::int64_t slice = 1'000'000;
  std::int64_t counted = 0;
  for (bool ended = false; !ended; monitor.report()) {
    ended = simplex.run_until(simplex.work() + slice) || simplex.work() >= most_work;
    monitor.count_pivots(simplex.iterations() - counted);
    counted = simplex.iterations();
  }
  return simplex.conjecture();
}

}  // namespace

// A huge bound is nearly always a stand-in for none, and resting on it would leave no digits for anything
// else. If it does matter, the conjecture fails and a later stage sees it.
DoubleSearch::DoubleSearch(const Model& model, const Plan& plan, Monitor& monitor)
    : model_(model),
      plan_(plan),
      monitor_(monitor),
      problem_(approximate_problem<double>(model, approximate_or_drop)) {
  constexpr double huge = 1e15;
  std::ranges::replace_if(
      problem_.lower, [](double bound) { return bound <= -huge; }, -infinity);
  std::ranges::replace_if(
      problem_.upper, [](double bound) { return bound >= huge; }, infinity);
}

Conjecture DoubleSearch::search_afresh() {
  Presolved presolved = presolve(problem_, monitor_.should_stop());
  const Scaling scaling = scale(presolved.problem);
  if (Sifting<double>::suits(presolved.problem, plan_.schedule)) {
    monitor_.begin(phase::sifting);
    Sifting<double> sifting(presolved.problem, tolerances_,
                            logical_basis(presolved.problem.columns(), presolved.problem.rows),
                            monitor_.should_stop());
    const bool is_optimal = sifting.run();
    monitor_.count_pivots(sifting.iterations());
    if (is_optimal) {
      note_winner(phase::sifting, sifting.work());
      return presolved.postsolve.expand(sifting.conjecture(), unscaled(sifting.solution(), scaling));
    }
  }
  return race_on(presolved, scaling);
}

void DoubleSearch::note_winner(std::string_view method, std::int64_t work) {
  winner_ = method;
  search_work_ = work;
  if (plan_.on_winner) plan_.on_winner(method);
}

Conjecture DoubleSearch::race_on(const Presolved& presolved, const Scaling& scaling) {
  monitor_.begin(phase::dual_simplex);
  int slices = 0;
  Race<double> race(
      {presolved.problem, tolerances_, nullptr, monitor_.should_stop(), plan_.schedule, monitor_.threads()},
      [&](const Simplex<double>& simplex, const Standing& rival) {
        if (!monitor_.wants_objective() || ++slices % 128 != 0) return;
        const double cost = times_power_of_two(simplex.objective(), -scaling.objective) + presolved.offset;
        monitor_.report(simplex.iterations(), sign(model_.sense) * cost + approximate(model_.offset),
                        in_words(rival));
      });
  try {
    const Racer<double>& racer = race.run();
    const Simplex<double>& winner = *racer.simplex();
    monitor_.end_race(race.statistics());
    note_winner(racer.method(), winner.work());
    return presolved.postsolve.expand(winner.conjecture(), unscaled(winner.solution(), scaling));
  } catch (const Interrupted&) {
    monitor_.end_race(race.statistics());
    if (const Simplex<double>* dual = race.dual_simplex()) {
      record_bound(presolved.postsolve.reduced_costs(dual->conjecture().statuses,
                                                     unscaled(dual->solution(), scaling)));
    }
    throw;
  }
}

void DoubleSearch::record_bound(const std::vector<double>& reduced_costs) {
  constexpr int most_entries = 1'000'000;  // beyond which the exact products would delay the stop
  if (problem_.matrix.entries() > most_entries) return;
  if (auto bound = dual_bound(model_, std::span(reduced_costs).subspan(problem_.columns()))) {
    monitor_.prove_dual_bound(model_.sense, std::move(*bound));
  }
}

void DoubleSearch::scale_once() {
  if (scaling_.variable.empty()) scaling_ = scale(problem_);
}

Conjecture DoubleSearch::search_from(BasisStatuses start) {
  scale_once();
  Simplex<double> simplex(problem_, tolerances_, std::move(start), Algorithm::either, monitor_.should_stop());
  Conjecture found = run_watched(simplex, monitor_, std::numeric_limits<std::int64_t>::max());
  search_work_ += simplex.work();
  return found;
}

std::optional<Conjecture> DoubleSearch::try_start(BasisStatuses start) const {
  // A start that is nearly right needs a few factorisations and some hundred pivots. Small models have time
  // for more.
  constexpr std::int64_t free_work = 100'000'000, work_per_entry = 400;
  Problem<double> scaled = problem_;
  scale(scaled);
  Simplex<double> simplex(scaled, tolerances_, std::move(start), Algorithm::either, monitor_.should_stop());
  const std::int64_t limit = free_work + work_per_entry * (scaled.variables() + scaled.matrix.entries());
  Conjecture found = run_watched(simplex, monitor_, limit);
  return simplex.work() < limit || found.kind != Conjecture::Kind::unknown ? std::optional(std::move(found))
                                                                           : std::nullopt;
}

bool DoubleSearch::magnifies_too_much(const Vertex& vertex) {
  constexpr int most_bits = 90;
  scale_once();
  std::int64_t largest_cost = 0;
  for (const Col j : model_.columns.indices()) {
    if (const Rational& cost = model_.columns[j].cost; !cost.is_zero())
      largest_cost =
          std::max(largest_cost, rough_log2(cost) + scaling_.variable[position(j)] + scaling_.objective);
  }
  const VariableVector& reduced = vertex.reduced_costs();
  const std::int64_t unit = rough_log2(reduced.scale) - scaling_.objective;
  for (int j = problem_.columns(); j < problem_.variables(); ++j) {
    if (!reduced.scaled[j].is_zero() &&
        rough_log2(reduced.scaled[j]) + scaling_.variable[j] - unit > largest_cost + most_bits)
      return true;
  }
  return false;
}

Conjecture DoubleSearch::refine(const BasisStatuses& statuses, const Vertex& vertex) {
  // What is this far away, once magnified, takes no part in the correction, and larger numbers would only add
  // noise.
  constexpr double horizon = 0x1p40;
  scale_once();
  const VariableVector& values = vertex.values();
  const VariableVector& reduced = vertex.reduced_costs();
  const auto gap = [&](int j, const Rational& bound) { return bound * values.scale - values.scaled[j]; };

  constexpr std::int64_t unset = std::numeric_limits<std::int64_t>::max();
  std::int64_t zoom = unset;
  for (const auto [j, side] : vertex.outside()) {
    const Rational& bound =
        resting_value(bounds_of(model_, j), side > 0 ? BasisStatus::at_upper : BasisStatus::at_lower);
    zoom = std::min(zoom, rough_log2(values.scale) - rough_log2(gap(j, bound)) + scaling_.variable[j]);
  }
  if (zoom != unset) primal_zoom_ = std::max<std::int64_t>(zoom, 0);
  zoom = unset;
  for (const SignedVariable move : vertex.improving()) {
    const int exponent = scaling_.variable[move.variable] + scaling_.objective;
    zoom = std::min(zoom, rough_log2(reduced.scale) - rough_log2(reduced.scaled[move.variable]) - exponent);
  }
  // One side at a time, feasibility first: two magnified errors together would need a phase 1.
  if (zoom != unset && vertex.outside().empty()) dual_zoom_ = std::max<std::int64_t>(zoom, 0);

  for (int j = 0; j < problem_.variables(); ++j) {
    const auto magnified = [&](const Rational& bound) {
      const double distance =
          approximate_quotient(gap(j, bound), values.scale, primal_zoom_ - scaling_.variable[j]);
      return std::clamp(distance, -horizon, horizon);
    };
    approximate_bounds(problem_, j, bounds_of(model_, j), magnified);
    const std::int64_t exponent = dual_zoom_ + scaling_.variable[j] + scaling_.objective;
    const double cost = sign(model_.sense) * approximate_quotient(reduced.scaled[j], reduced.scale, exponent);
    problem_.cost[j] = std::clamp(cost, -horizon, horizon);
  }
  Simplex<double> simplex(problem_, tolerances_, statuses, Algorithm::either, monitor_.should_stop());
  const std::int64_t size = problem_.variables() + problem_.matrix.entries();
  constexpr int least_work =
      2000;  // an entry, which allows some hundred pivots after a search that needed none
  return run_watched(simplex, monitor_, search_work_ + least_work * size);
}

}  // namespace lpcert
