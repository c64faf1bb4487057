#include "solver/solve.hpp"

#include <algorithm>
#include <atomic>
#include <catch2/catch.hpp>
#include <random>

#include "certify/formats/read_model.hpp"
#include "certify/proof/verify.hpp"
#include "solver/search/approximation.hpp"

namespace lpcert {
namespace {

Model typed_model(const std::string& text) { return parse_model("typed.lp", text); }

Rational proved_optimum(const Model& model, const Solution& solution) {
  REQUIRE_FALSE(verify(model, solution.certificate.value()));
  return std::get<Optimal>(solution.certificate.value()).objective;
}

Model random_packing(int rows, int columns) {
  std::mt19937 random(11);
  Model model;
  model.sense = Sense::maximize;
  for (int i = 0; i < rows; ++i)
    model.rows.add({"r" + std::to_string(i), {std::nullopt, 100 + random() % 100}});
  for (int j = 0; j < columns; ++j) {
    Variable column{"x" + std::to_string(j), 1 + random() % 50};
    for (int i = j % 5; i < rows; i += 1 + static_cast<int>(random() % 20)) {
      column.entries.push_back({Row{i}, 1 + random() % 30});
    }
    model.columns.add(column);
  }
  return model;
}

TEST_CASE("progress tells how far the other side of the race has come") {
  std::string rival;
  solve(random_packing(500, 1000), {.threads = 1, .on_progress = [&](const Progress& now) {
                                      if (!now.rival.empty()) rival = now.rival;
                                    }});
  CHECK_THAT(rival, Catch::Matches("(primal simplex|interior point|first order|crossover) [-+.e0-9]+"));
}

TEST_CASE("a basis whose prices are beyond twice the digits of doubles still gets its proof") {
  // Presolve forces the chain to zero, link by link, and each link multiplies the price by 1000.
  std::string text =
      "min\n - x20 - y - 1.00000000000000000001 z\nst\n y + z <= 1\n 2 y + z <= 1.5\n x0 + w0 <= 0\n";
  for (int k = 1; k <= 20; ++k)
    text += " x" + std::to_string(k) + " + w" + std::to_string(k) + " - 1000 x" + std::to_string(k - 1) +
            " <= 0\n";
  const Model model = typed_model(text + "end");
  CHECK(proved_optimum(model, solve(model)) ==
        -Rational(mpq_class("100000000000000000001/100000000000000000000")));
}

TEST_CASE("bounds that differ by less than a rounding do not cross in doubles") {
  const Model model =
      typed_model("min\n x\nst\n x >= 0\nbounds\n 2.999999999999999999999999995 <= x <= 3\nend");
  const Problem<double> problem = approximate_problem<double>(model, approximate);
  CHECK(problem.lower[0] <= problem.upper[0]);
  CHECK(problem.upper[0] == Approx(3));
}

TEST_CASE("each stage finishes what the one before it cannot") {
  const auto [text, stage, optimum] = GENERATE(table<std::string, std::string, std::string>({
      {"max\n 3x + 2y\nst\n x + y <= 4\n x + 3y <= 6\n x - y <= 3\nend", "dual simplex", "23/2"},
      // The two costs are one double, in either order.
      {"max\n x + 1.00000000000000000001y + z\nst\n x + y + z <= 1\n x + 2y + 3z <= 9\nend", "refinement",
       "100000000000000000001/100000000000000000000"},
      // Doubles drop a tiny number. The first does not change the basis. The second is a pivot, which doubles
      // cannot take.
      {"max\n x + y\nst\n x + y <= 1\n x + 1e-400y <= 2\n x - 2y = 0\nend", "dual simplex", "1"},
      {"max\n y\nst\n x + 1e-400y <= 2e-400\n x + y <= 5\nend", "high precision", "2"},
      {"max\n x + y\nst\n 1e400x - 2e400y <= 0\n 2e-400x + 3e-400y <= 7e-400\nend", "high precision", "3"},
  }));
  const Model model = typed_model(text);
  const Solution solution = solve(model);
  CHECK(proved_optimum(model, solution).to_string() == optimum);
  CHECK(solution.statistics.finished_by == stage);
}

TEST_CASE("a huge bound counts when the optimum rests on it") {
  const Model model =
      typed_model("max\n x + y\nst\n x - y <= 1\n x - 3y >= -5e19\nbounds\n -1e18 <= x <= 1e17\nend");
  CHECK(proved_optimum(model, solve(model)).to_string() == "16800000000000000000");
}

TEST_CASE("both methods start from any statuses: singular, too many, too few and at infinite bounds") {
  const Model model = typed_model(
      "min\n x + 2y + 3z\nst\n a: x + y + z >= 2\n b: 2x + 2y + z >= 3\n c: x + y - z <= 1\n"
      "bounds\n x <= 1\n z free\nend");
  for (int code = 0; code < 4096; code += 7) {
    const auto place = [&](int k) { return static_cast<BasisStatus>(code >> (2 * k) & 3); };
    Basis start;
    start.columns.values() = {place(0), place(1), place(2)};
    start.rows.values() = {place(3), place(4), place(5)};
    for (const Method method : {Method::automatic, Method::exact}) {
      CAPTURE(code);
      CHECK(proved_optimum(model, solve(model, {method, start})) == Rational(7, 2));
    }
  }
}

TEST_CASE("an optimal start takes no pivot") {
  const Model model = random_packing(30, 50);
  const Solution cold = solve(model);
  REQUIRE(cold.statistics.pivots > 0);
  for (const Method method : {Method::automatic, Method::exact}) {
    const Solution warm = solve(model, {method, cold.basis});
    CHECK(warm.statistics.pivots == 0);
    CHECK(warm.certificate == cold.certificate);
  }
}

TEST_CASE("the certificate does not depend on the number of threads") {
  const Model model = random_packing(250, 500);
  const Solution alone = solve(model, {.threads = 1});
  const Solution together = solve(model, {.threads = 2});
  REQUIRE(alone.certificate);
  CHECK(alone.certificate == together.certificate);
  CHECK(alone.basis == together.basis);
}

TEST_CASE("a stop at any moment gives no certificate, and only true bounds") {
  const Model model = random_packing(20, 30);
  const Rational optimum = proved_optimum(model, solve(model));
  int bounded = 0;
  for (const Method method : {Method::automatic, Method::exact}) {
    for (int polls = 0;; ++polls) {
      std::atomic<int> left = polls;
      const Solution solution = solve(model, {.method = method, .should_stop = [&] { return left-- <= 0; }});
      if (left >= 0) break;
      CHECK_FALSE(solution.certificate);
      CHECK(solution.objective_bounds.lower.value_or(optimum) <= optimum);
      CHECK(solution.objective_bounds.upper.value_or(optimum) >= optimum);
      bounded += static_cast<int>(solution.objective_bounds.lower || solution.objective_bounds.upper);
    }
  }
  CHECK(bounded > 0);
}

TEST_CASE("entries that name no row, or one row twice, are refused") {
  Model model = random_packing(6, 3);
  std::vector<Entry>& entries = model.columns[Col{0}].entries;
  entries.push_back(entries.front());
  CHECK_THROWS_AS(solve(model), std::invalid_argument);
  entries.back().row = Row{6};
  CHECK_THROWS_AS(solve(model), std::invalid_argument);
}

}  // namespace
}  // namespace lpcert
