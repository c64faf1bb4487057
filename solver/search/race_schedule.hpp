// When each method joins a race, in counted work (solver/core/work.hpp).
#pragma once

#include <cstdint>

namespace lpcert {

struct RaceSchedule {
  /// Sifting comes before the race if rows or columns are this many, and this many times as many as the
  /// others.
  int least_sifted = 2000, sifted_ratio = 20;
  /// A racer runs for this long between looks at the other.
  std::int64_t slice = 100'000;
  /// The dual method runs alone for this long, since small models end before a second thread would pay.
  std::int64_t head_start = 1'500'000;
  /// The primal method has its side to itself for this long, and then shares it with the first-order method.
  std::int64_t primal_alone = 800'000'000;
  /// The interior-point method begins once the primal racer has spent this share of what it is expected to
  /// cost.
  double interior_patience = 0.1;
  /// Factorisations of this size run on all threads. The dual method then has only one part in so many of the
  /// time.
  std::int64_t least_shared_factor = 10'000'000;
  int shared_factor_discount = 25;
};

}  // namespace lpcert
