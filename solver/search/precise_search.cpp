#include "solver/search/precise_search.hpp"

#include "solver/core/big_float.hpp"
#include "solver/core/double_double.hpp"
#include "solver/core/scaling.hpp"
#include "solver/search/approximation.hpp"
#include "solver/search/race.hpp"
#include "solver/search/sifting.hpp"

namespace lpcert {

namespace {

template <class Real, class Convert>
Conjecture search_with(const Model& model, const BasisStatuses& start, int bits, int threads, Convert convert,
                       const Plan& plan, Monitor& monitor) {
  Problem<Real> problem = approximate_problem<Real>(model, convert);
  scale(problem);
  const auto tolerances = Tolerances<Real>::for_precision(bits);
  if (Sifting<Real>::suits(problem, plan.schedule)) {
    Sifting<Real> sifting(problem, tolerances, start, monitor.should_stop());
    const bool is_optimal = sifting.run();
    monitor.count_pivots(sifting.iterations());
    if (is_optimal) return sifting.conjecture();
  }
  Race<Real> race(
      {problem, tolerances, &start, monitor.should_stop(), plan.schedule, threads},
      [&](const Simplex<Real>& simplex, const Standing&) { monitor.report(simplex.iterations()); });
  const Racer<Real>& winner = race.run();
  monitor.count_pivots(winner.simplex()->iterations());
  if (plan.on_winner) plan.on_winner(winner.method());
  return winner.simplex()->conjecture();
}

DoubleDouble as_double_double(const Rational& value) {
  const double high = approximate_or_drop(value);
  return DoubleDouble(high) + (high == 0 ? 0 : approximate(value - Rational(mpq_class(high))));
}

}  // namespace

Conjecture search_in_double_double(const Model& model, const BasisStatuses& start, const Plan& plan,
                                   Monitor& monitor) {
  return search_with<DoubleDouble>(model, start, DoubleDouble::bits, monitor.threads(), as_double_double,
                                   plan, monitor);
}

Conjecture search_in_big_float(const Model& model, const BasisStatuses& start, int bits, const Plan& plan,
                               Monitor& monitor) {
  const BigFloat::Precision precision(bits);  // of this thread, so the race stays on it
  return search_with<BigFloat>(
      model, start, bits, 1, [](const Rational& value) { return BigFloat(value); }, plan, monitor);
}

}  // namespace lpcert
