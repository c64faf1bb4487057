// A small set of vertices whose removal cuts a graph in two. The graph is coarsened, cut where it is small,
// and the cut is improved at each level on the way back (Karypis and Kumar 1998).
#pragma once

#include <cstdint>
#include <functional>

#include "solver/ordering/graph.hpp"

namespace lpcert {

enum class Part : std::uint8_t { left, right, separator };

/// By vertex. No edge joins the left to the right. It is the best of so many tries.
std::vector<Part> separate(const Graph& graph, int tries, const std::function<bool()>& should_stop);

}  // namespace lpcert
