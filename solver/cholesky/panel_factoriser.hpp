// The dense work of a factorisation: one supernode takes the updates of earlier ones, and is then factorised.
#pragma once

#include <cmath>
#include "solver/cholesky/supernodes.hpp"
#include "solver/core/kernels.hpp"

namespace lpcert {

/// Some columns or rows of a supernode.
struct PanelRange {
  int begin, end;

  int size() const { return end - begin; }
};

/// `least` is the line's diagonal entry in K, and `mass` the total size of what elimination added to it or
/// took from it. Rounding leaves errors of a share of the mass all along the line. A pivot that is safely
/// above them keeps the matrix quasidefinite, and is only that of a slightly different K.
inline double usable_pivot(double pivot, double least, double mass) {
  constexpr double noise = 5e-16;
  const double sign = std::copysign(1.0, least);
  return sign * (std::max(sign * pivot, sign * least) + noise * mass);
}

/// Each thread has its own.
class PanelFactoriser {
 public:
  /// `pivots` and `masses` are by column. The first holds the diagonal of K, until a pivot takes its place.
  PanelFactoriser(const FactorPattern& pattern, double* values, double* pivots, double* masses);

  void begin(const Supernode& target);
  /// From a finished supernode, some of whose rows are columns of the target.
  void take_update(const Supernode& source, PanelRange rows);
  void finish();

 private:
  double* column_of(const Supernode& node, int column) const {
    return values_ + node.values_at + std::int64_t{column} * node.height;
  }

  void update(const Supernode& source, int depth, PanelRange rows);
  void update_in_tiles(const Supernode& source, int depth, PanelRange rows);
  void update_in_blocks(const Supernode& source, int depth, PanelRange rows);
  void add_masses(const Supernode& source, int depth, PanelRange rows);
  void pack(const Supernode& source, int depth, PanelRange rows, int width);

  const int* rows_;
  double *values_, *pivots_, *masses_;
  Supernode target_;
  std::vector<int> place_in_target_;  // by row of L
  std::vector<int> places_;           // the same, by row of the source
  std::vector<double> packed_;
  BlockKernel multiply_block_ = block_kernels().front();
  const Kernels<double>& kernels_ = best_kernels<double>();
};

}  // namespace lpcert
