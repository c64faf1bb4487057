#include "solver/search/sifting.hpp"

#include <catch2/catch.hpp>

#include "tests/unit/planted_problem.hpp"

namespace lpcert {
namespace {

TEST_CASE("sifting ends at an optimal basis of the whole of a wide or a tall problem") {
  const bool is_tall = GENERATE(false, true);
  int finished = 0;
  for (unsigned seed = 0; seed < 20; ++seed) {
    CAPTURE(is_tall, seed);
    const auto [problem, optimum] =
        is_tall ? planted_problem(seed, 400, 8, 300) : planted_problem(seed, 8, 400, 5);
    Sifting<double> sifting(problem, double_tolerances, logical_basis(problem.columns(), problem.rows),
                            never_stop);
    if (!sifting.run()) continue;
    ++finished;
    const std::vector<double>& point = sifting.solution().value;
    CHECK(std::inner_product(point.begin(), point.end(), problem.cost.begin(), 0.0) ==
          Approx(optimum).margin(1e-6));
    Simplex<double> whole(problem, double_tolerances, sifting.conjecture().statuses, Algorithm::either,
                          never_stop);
    check_reaches(whole, optimum);
    CHECK(whole.iterations() == 0);
  }
  CHECK(finished >= 15);
}

TEST_CASE("sifting is for extreme shapes, and leaves an infeasible problem to the race") {
  Problem<double> problem{.rows = 1};
  for (int j = 0; j < 3000; ++j) {
    CHECK(Sifting<double>::suits(problem, {}) == (j >= RaceSchedule().least_sifted));
    problem.matrix.add(0, 1);
    problem.matrix.finish_line();
    problem.cost.push_back(1);
  }
  problem.cost.push_back(0);
  problem.lower.assign(problem.variables(), 0);
  problem.upper.assign(problem.variables(), infinity);
  problem.lower.back() = problem.upper.back() = -1;
  CHECK_FALSE(Sifting<double>(problem, double_tolerances, logical_basis(3000, 1), never_stop).run());
}

}  // namespace
}  // namespace lpcert
