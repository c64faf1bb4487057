#include "solver/cholesky/panel_factoriser.hpp"

#include <array>
#include <cstring>
#include <numeric>

namespace lpcert {

PanelFactoriser::PanelFactoriser(const FactorPattern& pattern, double* values, double* pivots, double* masses)
    : rows_(pattern.rows.data()),
      values_(values),
      pivots_(pivots),
      masses_(masses),
      place_in_target_(pattern.size()),
      places_(pattern.size()),
      packed_(std::size_t{Supernode::widest} * Supernode::widest) {}

void PanelFactoriser::begin(const Supernode& target) {
  target_ = target;
  for (int k = 0; k < target.height; ++k) place_in_target_[rows_[target.rows_at + k]] = k;
}

void PanelFactoriser::take_update(const Supernode& source, PanelRange rows) {
  for (int k = rows.begin; k < source.height; ++k) places_[k] = place_in_target_[rows_[source.rows_at + k]];
  update(source, source.width, rows);
}

/// Subtracts LDLᵀ over the first `depth` columns of the source from the columns of the target that `rows` of
/// it name.
void PanelFactoriser::update(const Supernode& source, int depth, PanelRange rows) {
  add_masses(source, depth, rows);
  constexpr int least_depth = 6;
  if (depth >= least_depth && rows.size() > tile_width && source.height - rows.begin >= block_height)
    return update_in_blocks(source, depth, rows);
  if (depth > 2) return update_in_tiles(source, depth, rows);
  for (int k = 0; k < depth; ++k) {
    const double* line = column_of(source, k);
    for (int row = rows.begin; row < rows.end; ++row) {
      scatter(column_of(target_, places_[row]), &places_[row], line + row, source.height - row,
              -line[row] * pivots_[source.first + k]);
    }
  }
}

void PanelFactoriser::add_masses(const Supernode& source, int depth, PanelRange rows) {
  std::array<double, Supernode::widest> sums;
  std::fill_n(sums.begin(), rows.size(), 0.0);
  for (int k = 0; k < depth; ++k) {
    const double* line = column_of(source, k) + rows.begin;
    const double size = std::abs(pivots_[source.first + k]);
    for (int row = 0; row < rows.size(); ++row) sums[row] += line[row] * line[row] * size;
  }
  for (int row = 0; row < rows.size(); ++row) masses_[target_.first + places_[rows.begin + row]] += sums[row];
}

/// Those rows of −LD, in strips of that width.
void PanelFactoriser::pack(const Supernode& source, int depth, PanelRange rows, int width) {
  double* packed = packed_.data();
  for (int left = rows.begin; left < rows.end; left += width) {
    const int count = std::min(width, rows.end - left);
    for (int k = 0; k < depth; ++k, packed += width) {
      const double* line = column_of(source, k) + left;
      const double factor = -pivots_[source.first + k];
      for (int row = 0; row < count; ++row) packed[row] = line[row] * factor;
      for (int row = count; row < width; ++row) packed[row] = 0;
    }
  }
}

void PanelFactoriser::update_in_blocks(const Supernode& source, int depth, PanelRange rows) {
  pack(source, depth, rows, block_width);
  const bool is_reused = rows.size() > 2 * block_width;
  alignas(64) std::array<double, std::size_t{block_height} * Supernode::widest> strip;
  alignas(64) std::array<std::array<double, block_height>, block_width> spare{};
  std::array<double*, block_width> targets{};
  for (int top = rows.begin; top < source.height; top += block_height) {
    const double* lines = column_of(source, 0) + top;
    // A strip in one piece stays in the first cache, whatever the height of the source.
    for (int k = 0; k < depth && is_reused; ++k) {
      const double* line = lines + std::int64_t{k} * source.height;
      for (int ahead = block_height; ahead < 2 * block_height; ahead += 8)
        __builtin_prefetch(line + ahead + 7, 0, 2);
      std::memcpy(&strip[std::size_t{block_height} * k], line, sizeof(double) * block_height);
    }
    const int height = std::min(block_height, source.height - top);
    const int* places = &places_[top];
    const bool is_unbroken = height == block_height && places[height - 1] == places[0] + height - 1;
    for (int left = rows.begin; left < std::min(rows.end, top + block_height); left += block_width) {
      const int width = std::min(block_width, rows.end - left);
      for (int j = 0; j < block_width; ++j)
        targets[j] =
            is_unbroken && j < width ? column_of(target_, places_[left + j]) + places[0] : spare[j].data();
      if (!is_unbroken) spare = {};
      multiply_block_(is_reused ? strip.data() : lines, is_reused ? block_height : source.height,
                      &packed_[(left - rows.begin) * depth], depth, targets.data());
      for (int j = 0; j < width && !is_unbroken; ++j) {
        double* column = column_of(target_, places_[left + j]);
        for (int i = 0; i < height; ++i) column[places[i]] += spare[j][i];
      }
    }
  }
}

void PanelFactoriser::update_in_tiles(const Supernode& source, int depth, PanelRange rows) {
  pack(source, depth, rows, tile_width);
  const double* lines = column_of(source, 0);
  Tile<double> tile;
  for (int top = rows.begin; top < source.height; top += tile_height) {
    const int height = std::min(tile_height, source.height - top);
    const int* places = &places_[top];
    const bool is_unbroken = height == tile_height && places[height - 1] == places[0] + height - 1;
    for (int left = rows.begin; left < std::min(rows.end, top + tile_height); left += tile_width) {
      kernels_.multiply_tile(lines + top, source.height, &packed_[(left - rows.begin) * depth], depth, tile);
      for (int j = 0; j < std::min(tile_width, rows.end - left); ++j) {
        double* column = column_of(target_, places_[left + j]);
        if (is_unbroken) {
          column += places[0];
          for (int i = 0; i < tile_height; ++i) column[i] += tile[j][i];
        } else {
          for (int i = 0; i < height; ++i) column[places[i]] += tile[j][i];
        }
      }
    }
  }
}

void PanelFactoriser::finish() {
  const Supernode& node = target_;
  if (node.width > tile_width) std::iota(places_.begin(), places_.begin() + node.height, 0);
  const int step = node.width > 2 * block_width ? block_width : tile_width;
  for (int left = 0; left < node.width; left += step) {
    const int right = std::min(left + step, node.width);
    if (left > 0) update(node, left, {left, right});
    for (int k = left; k < right; ++k) {
      double* column = column_of(node, k);
      double& pivot = pivots_[node.first + k];
      pivot = usable_pivot(column[k], pivot, masses_[node.first + k]);
      const double inverse = 1 / pivot;
      for (int j = k + 1; j < right; ++j) {
        masses_[node.first + j] += std::abs(column[j] * column[j] * inverse);
        kernels_.add_multiple(column_of(node, j) + j, column + j, -column[j] * inverse, node.height - j);
      }
      for (int i = k + 1; i < node.height; ++i) column[i] *= inverse;
    }
  }
}

}  // namespace lpcert
