// The floating-point parts. Exact stages would cover up their faults, at the cost of time alone, so they are
// tested here without them.
#include "solver/simplex/simplex.hpp"

#include <catch2/catch.hpp>
#include <random>

#include "solver/core/scaling.hpp"
#include "solver/presolve/presolve.hpp"
#include "solver/simplex/best_merit.hpp"
#include "solver/simplex/state.hpp"
#include "tests/unit/planted_problem.hpp"

namespace lpcert {
namespace {

/// The largest error in B·column = a, in Bᵀ·inverse_row = e and in the pivot row.
double solve_error(const SimplexState<double>& t, Var entering, Position position) {
  double error = 0;
  ByRow<double> rest(t.rows());
  t.problem.for_each_entry(entering, [&](Row i, double entry) { rest[i] = entry; });
  for (const Position k : t.positions()) {
    t.problem.for_each_entry(t.basic[k], [&](Row i, double entry) { rest[i] -= entry * t.column.value[k]; });
    error = std::max(error, std::abs(t.dot(t.basic[k], t.inverse_row) - (k == position ? 1 : 0)));
  }
  ByVariable<double> row(t.variables());
  for (int k = 0; k < t.row.count; ++k) row[t.row.variable(k)] = t.row.value[k];
  for (const Var j : t.all_variables()) {
    if (t.move[j] != Move::none) rest.add(row[j] - t.dot(j, t.inverse_row));
  }
  for (const double entry : rest) error = std::max(error, std::abs(entry));
  return error;
}

TEST_CASE("solves stay right through updates and factorisations, sparse and dense") {
  const int column_length = GENERATE(2, 5, 40);
  const Problem<double> problem = planted_problem(1, 90, 400, column_length).problem;
  SimplexState<double> t(problem, double_tolerances, logical_basis(400, 90), never_stop);
  double error = 0;
  for (const Var j : IndexRange<Var>{problem.columns()}) {
    if (t.lu.updates() == 25) REQUIRE(t.factor());
    t.compute_column(j);
    if (t.column.count == 0) continue;
    const Position position =
        std::ranges::max(t.column.nonzeros(), {}, [&](Position i) { return std::abs(t.column.value[i]); });
    t.compute_inverse_row(position);
    t.compute_row();
    error = std::max(error, solve_error(t, j, position));
    t.exchange(position, j, 0, BasisStatus::at_lower);
  }
  CHECK(t.iterations > 200);
  CHECK(error < 1e-8);
}

TEST_CASE("the invariants notice a wrong value, status, solve and edge weight") {
  const Problem<double> problem = planted_problem(1, 20, 40, 5).problem;
  SimplexState<double> t(problem, double_tolerances, logical_basis(40, 20), never_stop);
  t.compute_values();
  t.compute_column(Var{1});
  const Position position = t.column.nonzeros().front();
  t.compute_inverse_row(position);
  t.checks.check_values();
  t.checks.check_statuses();
  t.checks.check_pivot(position, Var{1});
  t.checks.check_edge_weight(2, 2);

  t.basic_value[position] += 1;
  CHECK_THROWS_WITH(t.checks.check_values(), Catch::Contains("x = b"));
  t.column.value[position] *= 2;
  CHECK_THROWS_WITH(t.checks.check_pivot(position, Var{1}), Catch::Contains("FTRAN"));
  CHECK_THROWS_WITH(t.checks.check_edge_weight(2, 3), Catch::Contains("edge weight"));
  t.basic[position] = Var{1};
  CHECK_THROWS_WITH(t.checks.check_statuses(), Catch::Contains("statuses"));
}

TEST_CASE("the dual and the primal method each reach a planted optimum") {
  for (unsigned seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const auto [problem, optimum] = planted_problem(seed, 40, 70, 6);
    check_reaches(*new_simplex(problem, Algorithm::dual), optimum);
    check_reaches(*new_simplex(problem, Algorithm::primal), optimum);
  }
}

TEST_CASE("pausing does not change the path of the simplex") {
  const Problem<double> problem = planted_problem(3, 80, 150, 6).problem;
  const auto straight = new_simplex(problem, Algorithm::dual);
  const auto paused = new_simplex(problem, Algorithm::dual);
  REQUIRE(straight->run_until(1'000'000'000));
  while (!paused->run_until(paused->work() + 1)) {
  }
  CHECK(paused->work() == straight->work());
  CHECK(paused->conjecture().statuses == straight->conjecture().statuses);
}

TEST_CASE("presolve removes much, and its basis needs no further pivot") {
  int removed = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const auto [problem, optimum] = planted_problem(seed, 20, 30, 3);
    const Presolved presolved = presolve(problem, never_stop);
    removed += problem.variables() - presolved.problem.variables();
    const auto small = new_simplex(presolved.problem, Algorithm::dual);
    check_reaches(*small, optimum - presolved.offset);
    const BasisStatuses statuses =
        presolved.postsolve.expand(small->conjecture(), small->solution()).statuses;
    CHECK(std::ranges::count(statuses, BasisStatus::basic) == problem.rows);
    Simplex<double> whole(problem, double_tolerances, statuses, Algorithm::either, never_stop);
    check_reaches(whole, optimum);
    CHECK(whole.iterations() == 0);
  }
  CHECK(removed > 300 * 20);
}

TEST_CASE("scaling is not misled by entries that are small in any units") {
  // The powers of points in (0, 1]. Each row's largest entry is 1 already, and should stay near it.
  constexpr int points = 50;
  Problem<double> problem;
  problem.rows = points;
  for (int power = 0; power < 25; ++power) {
    for (int i = 0; i < points; ++i) problem.matrix.add(i, std::pow(std::pow((i + 1.0) / points, 2), power));
    problem.matrix.finish_line();
  }
  for (auto* vector : {&problem.cost, &problem.lower, &problem.upper}) vector->resize(problem.variables());
  scale(problem);
  problem.matrix.for_each(0, [](int, double entry) { CHECK(entry == 1); });
}

TEST_CASE("a few slight entries do not pull the others away from 1") {
  constexpr int size = 60;
  Problem<double> problem{.rows = size};
  for (int j = 0; j < size; ++j) {
    for (int k = 0; k < 6; ++k) problem.matrix.add((j + 7 * k) % size, k == 5 && j % 4 == 0 ? 0x1p-14 : 1);
    problem.matrix.finish_line();
  }
  for (auto* vector : {&problem.cost, &problem.lower, &problem.upper}) vector->resize(problem.variables());
  scale(problem);
  CHECK(std::ranges::count(problem.matrix.value, 1.0) == 6 * size - size / 4);
}

TEST_CASE("the shortlist always holds the best merit") {
  std::mt19937 random(1);
  std::vector<double> merits(500);
  BestMerit<int, double> best(500);
  for (int round = 0; round < 400; ++round) {
    for (int change = round % 100 == 0 ? 900 : 1; change > 0; --change) {
      const int i = static_cast<int>(random() % merits.size());
      best.set(i, merits[i] = static_cast<double>(random() % 20));
    }
    const int found = best.best();
    REQUIRE(merits.at(found) == std::ranges::max(merits));
    best.set(found, merits[found] = 0);
  }
}

TEST_CASE("vector kernels agree with the portable ones, bit for bit") {
  const auto results_of = [](const Kernels<double>& kernels, int count) {
    Jitter jitter;
    std::vector<double> data(static_cast<std::size_t>(panel_width + 2) * (count + 1));
    for (double& entry : data) entry = jitter.next() - 1.5;
    std::array<const double*, panel_width> lines{};
    for (int k = 0; k < panel_width; ++k) lines[k] = &data[k * count + 1];
    std::vector<double> target(data.end() - count, data.end());
    kernels.add_panel(target.data(), lines.data(), data.data(), count);
    kernels.add_multiple(target.data(), lines[1], 0.3, count);
    const double dot = kernels.dot(target.data(), lines[2], count);
    std::vector<int> index(count + 4);
    std::vector<double> value(count + 4);
    const int found = kernels.collect(target.data(), count, 0.25, index.data(), value.data());
    index.resize(found);
    value.resize(found);
    std::vector<Move> moves(count);
    for (Move& move : moves) move = static_cast<Move>(static_cast<int>(3.2 * (jitter.next() - 1)) - 1);
    const BreakpointQuery<double> query{lines[3], lines[4], moves.data(), -1, 0.1, 0.5};
    for (int begin = 0; begin < count; ++begin) index.push_back(kernels.find_breakpoint(query, begin, count));
    Tile<double> tile{};
    if (count >= tile_height) kernels.multiply_tile(lines[0], 3, lines[1], count / 2, tile);
    return std::tuple(dot, target, index, value, tile);
  };
  for (int count = 0; count < 70; ++count) {
    CAPTURE(count);
    CHECK((results_of(best_kernels<double>(), count) == results_of(portable::kernels<double>, count)));
  }
}

TEST_CASE("every block kernel gives the same bits", "[simplex]") {
  const int depth = GENERATE(0, 1, 7, 96);
  constexpr int stride = block_height + 5;
  Jitter jitter;
  std::vector<double> lines(std::size_t{stride} * (depth + 1));
  for (double& value : lines) value = jitter.next() - 1.5;
  std::array<std::array<double, block_height>, block_width> expected{};
  for (int j = 0; j < block_width; ++j) {
    for (int i = 0; i < block_height; ++i) {
      for (int k = 0; k < depth; ++k)
        expected[j][i] = std::fma(lines[k * stride + i], lines[k * block_width + j], expected[j][i]);
      expected[j][i] += 1;
    }
  }
  for (const BlockKernel kernel : block_kernels()) {
    auto found = expected;
    std::array<double*, block_width> targets{};
    for (int j = 0; j < block_width; ++j) {
      found[j].fill(1);
      targets[j] = found[j].data();
    }
    kernel(lines.data(), stride, lines.data(), depth, targets.data());
    CHECK((found == expected));
  }
}

}  // namespace
}  // namespace lpcert
