#include "solver/cholesky/substitution.hpp"

#include <array>
#include <cstring>

namespace lpcert {
namespace {

// The same operations in the same order, whether the processor has two lanes or four.
constexpr int lanes = 4;
using Lanes [[gnu::vector_size(lanes * sizeof(double)), gnu::aligned(sizeof(double)), gnu::may_alias]] =
    double;

/// `count` columns, each from the first one's diagonal down, and the `rows` numbers that go with them. The
/// vector loops run past the last row, into spare numbers.
template <int count>
[[gnu::always_inline]] inline void spread_columns(const double* columns, std::int64_t stride, int rows,
                                                  double* x) {
  std::array<double, count> known{};
#pragma GCC unroll 4
  for (int k = 0; k < count; ++k) {
    known[k] = x[k];
#pragma GCC unroll 4
    for (int j = 0; j < k; ++j) known[k] -= columns[j * stride + k] * known[j];
    x[k] = known[k];
  }
  for (int i = count; i < rows; i += lanes) {
    Lanes rest = *reinterpret_cast<Lanes*>(x + i);
#pragma GCC unroll 4
    for (int k = 0; k < count; ++k)
      rest -= *reinterpret_cast<const Lanes*>(columns + k * stride + i) * known[k];
    *reinterpret_cast<Lanes*>(x + i) = rest;
  }
}

/// The transpose of that. The spare numbers must be zero.
template <int count>
[[gnu::always_inline]] inline void gather_columns(const double* columns, std::int64_t stride, int rows,
                                                  double* x) {
  Lanes sums[count] = {};
  for (int i = count; i < rows; i += lanes) {
    const Lanes known = *reinterpret_cast<Lanes*>(x + i);
#pragma GCC unroll 4
    for (int k = 0; k < count; ++k)
      sums[k] += *reinterpret_cast<const Lanes*>(columns + k * stride + i) * known;
  }
#pragma GCC unroll 4
  for (int k = count - 1; k >= 0; --k) {
    double value = x[k] - ((sums[k][0] + sums[k][2]) + (sums[k][1] + sums[k][3]));
#pragma GCC unroll 4
    for (int i = count - 1; i > k; --i) value -= columns[k * stride + i] * x[i];
    x[k] = value;
  }
}

template <bool is_forward, int count>
[[gnu::always_inline]] inline void solve_columns(const Supernode& node, const double* values, int first,
                                                 double* x) {
  const double* columns = values + node.values_at + first * (node.height + std::int64_t{1});
  if constexpr (is_forward) {
    spread_columns<count>(columns, node.height, node.height - first, x + first);
  } else {
    gather_columns<count>(columns, node.height, node.height - first, x + first);
  }
}

/// Those that are left over from groups of four. `x` has the supernode's rows side by side.
template <bool is_forward>
[[gnu::always_inline]] inline void solve_last_columns(const Supernode& node, const double* values,
                                                      double* x) {
  if (node.width % 4 == 1) solve_columns<is_forward, 1>(node, values, node.width - 1, x);
  if (node.width % 4 == 2) solve_columns<is_forward, 2>(node, values, node.width - 2, x);
  if (node.width % 4 == 3) solve_columns<is_forward, 3>(node, values, node.width - 3, x);
}

[[gnu::always_inline]] inline void solve_with_supernodes(const FactorPattern& pattern, const double* values,
                                                         const double* pivots, double* y) {
  double* x = y + pattern.size();
  for (const Supernode& node : pattern.supernodes) {
    const int* rows = &pattern.rows[node.rows_at];
    for (int i = 0; i < node.height; ++i) x[i] = y[rows[i]];
    std::fill_n(x + node.height, lanes, 0.0);
    for (int first = 0; first + 4 <= node.width; first += 4) solve_columns<true, 4>(node, values, first, x);
    solve_last_columns<true>(node, values, x);
    for (int i = 0; i < node.height; ++i) y[rows[i]] = x[i];
  }
  for (int j = pattern.thin_columns(); j < pattern.size(); ++j) y[j] /= pivots[j];
  for (auto node = pattern.supernodes.rbegin(); node != pattern.supernodes.rend(); ++node) {
    const int* rows = &pattern.rows[node->rows_at];
    for (int i = 0; i < node->height; ++i) x[i] = y[rows[i]];
    std::fill_n(x + node->height, lanes, 0.0);
    solve_last_columns<false>(*node, values, x);
    for (int end = node->width / 4 * 4; end > 0; end -= 4) solve_columns<false, 4>(*node, values, end - 4, x);
    for (int i = 0; i < node->width; ++i) y[rows[i]] = x[i];
  }
}

#ifdef __x86_64__
[[gnu::target("avx2")]] void solve_with_supernodes_avx2(const FactorPattern& pattern, const double* values,
                                                        const double* pivots, double* y) {
  solve_with_supernodes(pattern, values, pivots, y);
}
#endif

void solve_with_supernodes_quickly(const FactorPattern& pattern, const double* values, const double* pivots,
                                   double* y) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return solve_with_supernodes_avx2(pattern, values, pivots, y);
#endif
  solve_with_supernodes(pattern, values, pivots, y);
}

}  // namespace

void substitute(const FactorPattern& pattern, const double* values, const double* pivots, double* y) {
  const int* rows = pattern.rows.data();
  const int* start = pattern.thin_start.data();
  for (int j = 0; j < pattern.thin_columns(); ++j) {
    const double known = y[j];
    for (int k = start[j] + 1; k < start[j + 1]; ++k) y[rows[k]] -= values[k] * known;
  }
  solve_with_supernodes_quickly(pattern, values, pivots, y);
  for (int j = pattern.thin_columns() - 1; j >= 0; --j) {
    double value = y[j] / pivots[j];
    for (int k = start[j] + 1; k < start[j + 1]; ++k) value -= values[k] * y[rows[k]];
    y[j] = value;
  }
}

}  // namespace lpcert
