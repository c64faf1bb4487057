// Approximate minimum degree (Amestoy, Davis and Duff 1996), from Eigen.
#pragma once

#include <functional>

#include "solver/ordering/graph.hpp"

namespace lpcert {

/// The vertices, in the order of their elimination.
std::vector<int> minimum_degree_order(const Graph& graph, const std::function<bool()>& should_stop);

}  // namespace lpcert
