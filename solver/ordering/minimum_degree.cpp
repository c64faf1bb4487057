#include "solver/ordering/minimum_degree.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>

#include <future>
#include <thread>

#include "solver/core/interrupt.hpp"

namespace lpcert {
namespace {

/// With the diagonal, which Eigen wants.
Eigen::SparseMatrix<char> upper_triangle(const Graph& graph) {
  Eigen::SparseMatrix<char> upper(graph.size(), graph.size());
  upper.reserve(graph.size() + std::ssize(graph.ends) / 2);
  for (int vertex = 0; vertex < graph.size(); ++vertex) {
    upper.startVec(vertex);
    upper.insertBackByOuterInnerUnordered(vertex, vertex) = 1;
    for (const int other : graph.neighbours(vertex)) {
      if (other < vertex) upper.insertBackByOuterInnerUnordered(vertex, other) = 1;
    }
  }
  upper.finalize();
  return upper;
}

std::vector<int> eigen_order(const Eigen::SparseMatrix<char>& upper) {
  Eigen::AMDOrdering<int>::PermutationType permutation;
  Eigen::AMDOrdering<int>()(upper.selfadjointView<Eigen::Upper>(), permutation);
  return {permutation.indices().begin(), permutation.indices().end()};
}

}  // namespace

// Eigen cannot be told to stop. So a large graph is ordered on a thread that owns its data, and that is left
// to end by itself after an interrupt.
std::vector<int> minimum_degree_order(const Graph& graph, const std::function<bool()>& should_stop) {
  constexpr std::size_t quick_edges = 1'000'000;
  if (graph.size() == 0) return {};
  if (!should_stop || graph.ends.size() <= quick_edges) return eigen_order(upper_triangle(graph));
  std::packaged_task<std::vector<int>()> task([upper = upper_triangle(graph)] { return eigen_order(upper); });
  std::future<std::vector<int>> order = task.get_future();
  try {
    std::thread(std::move(task)).detach();
  } catch (const std::system_error&) {
    return eigen_order(upper_triangle(graph));
  }
  while (order.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) poll(should_stop);
  return order.get();
}

}  // namespace lpcert
