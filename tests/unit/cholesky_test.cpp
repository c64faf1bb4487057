// Orders of elimination, and the factorisation that uses them.
#include <catch2/catch.hpp>
#include <random>
#include <set>

#include "solver/cholesky/ldl.hpp"
#include "solver/core/interrupt.hpp"
#include "solver/core/permutation.hpp"
#include "solver/ordering/orders.hpp"
#include "solver/ordering/separator.hpp"
#include "tests/unit/planted_problem.hpp"

namespace lpcert {
namespace {

using Neighbours = std::vector<std::set<int>>;

void join(Neighbours& neighbours, int a, int b) {
  neighbours[a].insert(b);
  neighbours[b].insert(a);
}

Graph as_graph(const Neighbours& neighbours) {
  Graph graph;
  for (const std::set<int>& some : neighbours) {
    graph.ends.insert(graph.ends.end(), some.begin(), some.end());
    graph.finish_vertex();
  }
  return graph;
}

/// Only vertices of different parity meet.
Neighbours random_bipartite(int size, unsigned one_in) {
  std::mt19937 random(size);
  Neighbours neighbours(size);
  for (int j = 0; j < size; ++j) {
    for (int i = j + 1; i < size; i += 2) {
      if (random() % one_in == 0) join(neighbours, i, j);
    }
  }
  return neighbours;
}

Graph cube_grid(int side) {
  const int size = side * side * side;
  Neighbours neighbours(size);
  for (int vertex = 0; vertex < size; ++vertex) {
    for (const int stride : {1, side, side * side}) {
      if (vertex / stride % side > 0) join(neighbours, vertex, vertex - stride);
    }
  }
  return as_graph(neighbours);
}

double entry_between(int i, int j) { return (i * j + i + j) % 8 - 3.5; }

Ldl ldl_for(const Graph& graph, const EliminationTree& tree) {
  std::vector<double> entries;
  for (int j = 0; j < graph.size(); ++j) {
    for (const int i : graph.neighbours(j)) entries.push_back(entry_between(i, j));
  }
  return {lay_out_factor(graph, tree, never_stop), graph, entries};
}

TEST_CASE("the elimination tree has the column lengths that elimination itself gives") {
  Neighbours neighbours = random_bipartite(90, GENERATE(2, 15, 60));
  const Graph graph = as_graph(neighbours);
  std::vector<int> order(graph.size());
  for (int k = 0; k < graph.size(); ++k) order[k] = 7 * k % graph.size();
  const EliminationTree tree = elimination_tree(graph, order);
  const std::vector<int> step_of = inverse_permutation(tree.order);
  for (const int vertex : order) {
    const std::set<int> later = std::exchange(neighbours[vertex], {});
    int parent = graph.size();
    for (const int other : later) {
      parent = std::min(parent, step_of[other]);
      neighbours[other].insert(later.begin(), later.end());
      neighbours[other].erase(other);
      neighbours[other].erase(vertex);
    }
    CHECK(tree.below[step_of[vertex]] == std::ssize(later));
    CHECK(tree.parent[step_of[vertex]] == parent);
  }
}

TEST_CASE("an arrow is ordered without fill, unless its point must go first") {
  constexpr int size = 200;
  Neighbours neighbours(size);
  for (int i = 1; i < size; ++i) join(neighbours, 0, i);
  const Graph arrow = as_graph(neighbours);
  std::vector<bool> early(size);
  CHECK(Orders(arrow, early, never_stop).by_minimum_degree().entries == 2 * size - 1);
  early[0] = true;
  CHECK(Orders(arrow, early, never_stop).by_minimum_degree().entries == size * (size + 1) / 2);
}

TEST_CASE("a separator separates, and in a cube it is no larger than a face") {
  constexpr int side = 14;
  const bool is_cube = GENERATE(true, false);
  const Graph graph = is_cube ? cube_grid(side) : as_graph(random_bipartite(400, GENERATE(1, 100, 100'000)));
  const std::vector<Part> parts = separate(graph, 4, never_stop);
  int crossing = 0;
  for (int vertex = 0; vertex < graph.size(); ++vertex) {
    for (const int other : graph.neighbours(vertex))
      crossing += static_cast<int>(parts[vertex] == Part::left && parts[other] == Part::right);
  }
  CHECK(crossing == 0);
  if (!is_cube) return;
  CHECK(std::ranges::count(parts, Part::separator) <= side * side);
  CHECK(std::ranges::count(parts, Part::left) > graph.size() / 5);
  CHECK(std::ranges::count(parts, Part::right) > graph.size() / 5);
}

TEST_CASE("nested dissection beats minimum degree on a cube, with one order for any number of threads") {
  const Graph graph = cube_grid(22);
  const Orders orders(graph, std::vector<bool>(graph.size()), never_stop);
  const EliminationTree greedy = orders.by_minimum_degree();
  const EliminationTree dissected = orders.by_dissection(greedy, 1);
  CHECK(dissected.products < 0.8 * greedy.products);
  CHECK(orders.by_dissection(greedy, 5).order == dissected.order);
}

TEST_CASE(
    "LDL solves quasidefinite systems, from diagonal to dense, to the same bits on any number of threads") {
  const int size = GENERATE(1, 7, 150, 500);
  const unsigned one_in = GENERATE(1, 20, 70, 1000);
  const bool has_early_lines = GENERATE(false, true);
  CAPTURE(size, one_in, has_early_lines);
  const Graph graph = as_graph(random_bipartite(size, one_in));
  std::vector<bool> early(size);
  for (int j = 0; j < size; j += 2) early[j] = has_early_lines;
  Ldl ldl = ldl_for(graph, Orders(graph, early, never_stop).by_minimum_degree());
  for (const double weight : {1.0, 0.1}) {
    std::vector<double> diagonal(size);
    std::vector<double> x(size);
    for (int j = 0; j < size; ++j) {
      diagonal[j] = (j % 2 == 0 ? -weight : weight) * (1 + j % 5);
      x[j] = diagonal[j] * j;
      for (const int i : graph.neighbours(j)) x[j] += entry_between(i, j) * i;
    }
    std::vector<double> shared = x;
    ldl.factor(diagonal, 1, never_stop);
    ldl.solve(x);
    ldl.factor(diagonal, 4, never_stop);
    ldl.solve(shared);
    CHECK(shared == x);
    double error = 0;
    for (int j = 0; j < size; ++j) error = std::max(error, std::abs(x[j] - j));
    CHECK(error < 1e-4);
  }
}

TEST_CASE("a narrow supernode touches no mass but its own, after an update of a tall one") {
  // Column 0 updates rows 1, 38 and 39 of a tall supernode. The last supernode, of three columns, comes next.
  constexpr int size = 40;
  FactorPattern pattern{.order = std::vector<int>(size), .rows = {0, 1, 38, 39}};
  for (int row = 1; row < size; ++row) pattern.rows.push_back(row);
  const Supernode source{0, 1, 4, 0, 0}, tall{1, 1, size - 1, 4, 100}, narrow{size - 3, 3, 3, size, 200};
  std::vector<double> values(300, 1), pivots(size, 1);
  std::vector<double> masses(3 * size, -0.0);  // even adding zero would show
  PanelFactoriser panel(pattern, values.data(), pivots.data(), masses.data());
  panel.begin(tall);
  panel.take_update(source, {1, 2});
  panel.begin(narrow);
  panel.finish();
  CHECK(std::all_of(masses.begin() + size, masses.end(), [](double mass) { return std::signbit(mass); }));
}

TEST_CASE("an interrupt ends a factorisation on all of its threads") {
  const Graph graph = as_graph(random_bipartite(900, 10));
  Ldl ldl = ldl_for(graph, Orders(graph, std::vector<bool>(graph.size()), never_stop).by_minimum_degree());
  std::vector<double> diagonal(graph.size(), 1);
  for (int j = 0; j < graph.size(); j += 2) diagonal[j] = -1;
  std::atomic<int> polls = 0;
  CHECK_THROWS_AS(ldl.factor(diagonal, 4, [&] { return ++polls == 4; }), Interrupted);
}

TEST_CASE("a pivot that cancels keeps its sign and stays above the rounding errors") {
  CHECK(usable_pivot(-3e-7, 1e-12, 1e10) > 1e-6);
  CHECK(usable_pivot(3e-7, -1e-12, 1e10) < -1e-6);
  CHECK(usable_pivot(2, 1, 1) == Approx(2).epsilon(1e-14));
}

}  // namespace
}  // namespace lpcert
