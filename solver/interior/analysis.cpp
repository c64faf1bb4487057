#include "solver/interior/analysis.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include "solver/core/work.hpp"
#include "solver/ordering/orders.hpp"

namespace lpcert {
namespace {

/// A third of the memory that this process may have.
std::int64_t most_factor_values() {
  auto bytes = static_cast<rlim_t>(sysconf(_SC_PHYS_PAGES)) * static_cast<rlim_t>(sysconf(_SC_PAGESIZE));
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0) bytes = std::min(bytes, limit.rlim_cur);
  return std::min(Ldl::most_values, static_cast<std::int64_t>(bytes / 3 / sizeof(double)));
}

/// The columns and then the rows, with an entry for each end of an edge.
std::pair<Graph, std::vector<double>> graph_of(const Problem<double>& problem) {
  const SparseMatrix<double> rows = transposed(problem.matrix, problem.rows);
  Graph graph{problem.matrix.start, problem.matrix.index};
  for (int& row : graph.ends) row += problem.columns();
  graph.ends.insert(graph.ends.end(), rows.index.begin(), rows.index.end());
  for (int row = 1; row <= problem.rows; ++row) graph.start.push_back(rows.entries() + rows.start[row]);
  std::vector<double> entries = problem.matrix.value;
  entries.insert(entries.end(), rows.value.begin(), rows.value.end());
  return {std::move(graph), std::move(entries)};
}

/// The short columns, or the short rows of a tall problem. With all of the columns, what is left would be the
/// normal equations. But a column joins all of its rows, so it is better to let the ordering place long ones.
std::vector<bool> short_lines(const Problem<double>& problem, const Graph& graph) {
  constexpr int longest = 4;
  const bool is_tall = problem.rows > 2 * problem.columns();
  std::vector<bool> is_short(graph.size());
  for (int line = 0; line < graph.size(); ++line)
    is_short[line] = (line >= problem.columns()) == is_tall && graph.degree(line) <= longest;
  return is_short;
}

/// Of all factorisations and solves in a typical run.
double typical_run_work(const EliminationTree& tree) {
  constexpr double steps = 35, products_per_unit = 20, work_per_entry = 6;
  return steps * (tree.products / products_per_unit + work_per_entry * static_cast<double>(tree.entries));
}

/// Dissection gains only now and then, so it must be cheap beside what it might save.
EliminationTree cheapest_order(const Orders& orders, int threads, std::int64_t& spent) {
  constexpr double least_stake = 5;
  EliminationTree tree = orders.by_minimum_degree();
  spent += work::minimum_degree_edge * orders.edges();
  const std::int64_t dissection_work = work::dissection_edge * orders.edges();
  if (typical_run_work(tree) <= least_stake * static_cast<double>(dissection_work)) return tree;
  spent += dissection_work;
  EliminationTree dissected = orders.by_dissection(tree, threads);
  return std::move(typical_run_work(dissected) < typical_run_work(tree) ? dissected : tree);
}

}  // namespace

Analysis analyse_newton_system(const Problem<double>& problem, int threads,
                               const std::function<bool()>& should_stop) {
  const auto [graph, entries] = graph_of(problem);
  Analysis analysis;
  const EliminationTree tree =
      cheapest_order({graph, short_lines(problem, graph), should_stop}, threads, analysis.work);
  if (tree.entries > most_factor_values()) return analysis;
  FactorPattern pattern = lay_out_factor(graph, tree, should_stop);
  if (pattern.values > most_factor_values()) return analysis;
  analysis.ldl.emplace(std::move(pattern), graph, entries);
  analysis.work += work::layout_entry * (std::ssize(graph.ends) + graph.size());
  return analysis;
}

}  // namespace lpcert
