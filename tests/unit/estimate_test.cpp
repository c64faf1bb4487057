// The methods that estimate an optimum without pivoting. A poor estimate would only cost time, so they are
// tested here on their own.
#include <catch2/catch.hpp>

#include "solver/interior/analysis.hpp"
#include "solver/lu/lu.hpp"
#include "solver/search/estimator.hpp"
#include "solver/search/guessed_basis.hpp"
#include "tests/unit/planted_problem.hpp"

namespace lpcert {
namespace {

InteriorPoint interior_point_for(const Problem<double>& problem) {
  return {problem, analyse_newton_system(problem, 1, never_stop).ldl.value(), never_stop};
}

InteriorPoint::State run_to_end(InteriorPoint& method, int most_steps) {
  InteriorPoint::State state = InteriorPoint::State::running;
  while (state == InteriorPoint::State::running && most_steps-- > 0) state = method.advance(1);
  return state;
}

void check_saves_pivots(const PlantedProblem& planted, const BasicSolution<double>& estimate) {
  const auto warm = new_simplex(planted.problem, Algorithm::primal);
  const auto cold = new_simplex(planted.problem, Algorithm::primal);
  warm->cross_over_from(estimate);
  check_reaches(*warm, planted.optimum);
  check_reaches(*cold, planted.optimum);
  CHECK(warm->iterations() < cold->iterations());
}

TEST_CASE("the interior-point method reaches a planted optimum in a few dozen steps") {
  const auto [rows, columns] = GENERATE(std::pair(40, 70), std::pair(70, 20));
  for (unsigned seed = 0; seed < 20; ++seed) {
    CAPTURE(rows, seed);
    const auto [problem, optimum] = planted_problem(seed, rows, columns, 6);
    InteriorPoint method = interior_point_for(problem);
    REQUIRE(run_to_end(method, 40) == InteriorPoint::State::converged);
    const std::vector<double>& point = method.estimate().value;
    CHECK(std::inner_product(point.begin(), point.end(), problem.cost.begin(), 0.0) ==
          Approx(optimum).margin(1e-5));
  }
}

TEST_CASE("the interior-point method gives up where there is no optimum") {
  // One column x ≥ 0 and one row that is x too: maximise x, with the row at most −1 or free.
  Problem<double> problem;
  problem.rows = 1;
  problem.matrix.add(0, 1);
  problem.matrix.finish_line();
  problem.cost = {-1, 0};
  problem.lower = {0, -infinity};
  problem.upper = {infinity, GENERATE(-1.0, infinity)};
  InteriorPoint method = interior_point_for(problem);
  CHECK(run_to_end(method, 100) == InteriorPoint::State::failed);
}

TEST_CASE("crossover turns either estimate into an optimal basis in fewer pivots than a cold start") {
  const PlantedProblem planted = planted_problem(5, 150, 300, 8);
  FirstOrder first_order(planted.problem);
  REQUIRE(first_order.run_until(2'000'000'000));
  check_saves_pivots(planted, first_order.estimate());
  InteriorPoint interior = interior_point_for(planted.problem);
  REQUIRE(run_to_end(interior, 40) == InteriorPoint::State::converged);
  check_saves_pivots(planted, interior.estimate());
}

TEST_CASE("the guessed basis is a triangle that does not magnify, where the estimate is far from a vertex") {
  // Equations xₖ − 4xₖ₊₁ = 0 and twice as many columns, all between their bounds.
  constexpr int rows = 60;
  Problem<double> problem{.rows = rows};
  for (int j = 0; j < 2 * rows; ++j) {
    if (j < rows) problem.matrix.add(j, 1);
    if (j > 0 && j <= rows) problem.matrix.add(j - 1, -4);
    problem.matrix.finish_line();
  }
  problem.cost = problem.lower = problem.upper = std::vector<double>(3 * rows);
  std::fill_n(problem.upper.begin(), 2 * rows, 2);
  BasicSolution<double> estimate{problem.lower, problem.cost};
  std::fill_n(estimate.value.begin(), 2 * rows, 1);
  const BasisStatuses guess = guessed_basis(problem, estimate);
  ByPosition<Var> basic;
  for (int j = 0; j < problem.variables(); ++j) {
    if (guess[j] == BasisStatus::basic) basic.add(Var{j});
  }
  CHECK(std::ranges::count_if(basic, [&](Var j) { return problem.is_logical(j); }) < rows / 2);
  Lu<double> lu(problem.matrix, rows, Tolerances<double>::for_precision(53), never_stop);
  REQUIRE(lu.factor(basic));
  WorkVector<Position, double> solution(rows);
  for (int row = 0; row < rows; ++row) lu.add_to_row(Row{row}, 1);
  lu.ftran(solution);
  CHECK(std::ranges::max(solution.value, {}, [](double value) { return std::abs(value); }) ==
        Approx(0).margin(1e4));
}

TEST_CASE("the estimator waits until the simplex has spent its share") {
  const Problem<double> problem = planted_problem(5, 150, 300, 8).problem;
  Estimator estimator(problem, RaceSchedule(), 1, never_stop);
  CHECK_FALSE(estimator.take_turn(1000));
  while (!estimator.estimate()) REQUIRE(estimator.take_turn(interior_point_for(problem).expected_work()));
  CHECK(estimator.method() == "interior point");
}

}  // namespace
}  // namespace lpcert
