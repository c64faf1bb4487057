// Problems in doubles with a known optimum, and the simplex that is to reach it.
#pragma once

#include <catch2/catch.hpp>
#include <random>

#include "solver/simplex/simplex.hpp"

namespace lpcert {

inline const Tolerances<double> double_tolerances = Tolerances<double>::for_precision(53);
inline const std::function<bool()> never_stop;

struct PlantedProblem {
  Problem<double> problem;
  double optimum = 0;
};

/// Bounds and costs are chosen around a point and multipliers that are then optimal. Some columns repeat.
inline PlantedProblem planted_problem(unsigned seed, int rows, int columns, int column_length) {
  std::mt19937 random(seed);
  const auto between = [&](int low, int high) { return low + static_cast<int>(random() % (high - low + 1)); };
  PlantedProblem planted;
  Problem<double>& problem = planted.problem;
  problem.rows = rows;
  std::vector<double> column(rows);
  std::vector<double> value(columns + rows);
  for (int j = 0; j < columns; ++j) {
    const bool repeats = between(0, 9) == 0;
    for (double& entry : column) entry *= repeats ? -2 : 0;
    for (int k = repeats ? 0 : between(1, column_length); k > 0; --k)
      column[between(0, rows - 1)] = between(-4, 4);
    value[j] = between(-3, 3);
    for (int i = 0; i < rows; ++i) {
      if (column[i] != 0) problem.matrix.add(i, column[i]);
      value[columns + i] += column[i] * value[j];
    }
    problem.matrix.finish_line();
  }
  std::vector<double> reduced(value.size());
  for (std::size_t j = 0; j < value.size(); ++j) {
    const auto gap = [&] { return std::array{0.0, 1.0, 3.0, infinity, infinity}[between(0, 4)]; };
    reduced[j] = between(-2, 2);
    problem.lower.push_back(value[j] - (reduced[j] > 0 ? 0 : gap()));
    problem.upper.push_back(value[j] + (reduced[j] < 0 ? 0 : gap()));
  }
  problem.cost.resize(value.size());
  for (int j = 0; j < columns; ++j) {
    problem.cost[j] = reduced[j];
    problem.matrix.for_each(j, [&](int i, double entry) { problem.cost[j] += entry * reduced[columns + i]; });
    planted.optimum += problem.cost[j] * value[j];
  }
  return planted;
}

inline std::unique_ptr<Simplex<double>> new_simplex(const Problem<double>& problem, Algorithm algorithm) {
  return std::make_unique<Simplex<double>>(
      problem, double_tolerances, logical_basis(problem.columns(), problem.rows), algorithm, never_stop);
}

inline void check_reaches(Simplex<double>& simplex, double optimum) {
  REQUIRE(simplex.run_until(1'000'000'000));
  CHECK(simplex.conjecture().kind == Conjecture::Kind::optimal);
  CHECK(simplex.objective() == Approx(optimum).margin(1e-6));
}

}  // namespace lpcert
