// What the simplex needs of its number type, Real, here for double. DoubleDouble and BigFloat offer the same.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <type_traits>

namespace lpcert {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

inline double magnitude(double value) { return std::abs(value); }
inline double to_double(double value) { return value; }

inline double times_power_of_two(double value, int exponent) {
  if (std::abs(exponent) > 1000) return std::ldexp(value, exponent);
  return value * std::bit_cast<double>(static_cast<std::uint64_t>(1023 + exponent) << 52);
}

/// log₂|value| to within 0.09, read off the bits. The value must not be zero.
inline double log2_of(double value) {
  return static_cast<double>(std::bit_cast<std::int64_t>(std::abs(value))) * 0x1p-52 - 1023;
}

template <class Real>
bool is_finite(const Real& value) {
  return magnitude(value) < infinity;
}

/// `value` if `condition` holds, and otherwise zero. For doubles it takes no branch, which could not be
/// predicted.
template <class Real>
Real only_if(bool condition, const Real& value) {
  if constexpr (std::is_same_v<Real, double>) {
    return std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) &
                                 -static_cast<std::uint64_t>(condition));
  } else {
    return condition ? value : Real(0);
  }
}

template <class Real>
Real if_above(const Real& value, const Real& least) {
  return only_if(value > least, value);
}

/// All are for a scaled problem, whose entries are near 1.
template <class Real>
struct Tolerances {
  Real zero;          // smaller results are rounding noise
  Real singular;      // the smallest pivot in a factorisation
  Real pivot;         // the smallest pivot in a ratio test, on fresh factors
  Real feasibility;   // of bounds and of reduced costs
  Real slight;        // a smaller excess or gain may be rounding, and proves nothing
  Real perturbation;  // of costs or bounds, against degeneracy
  Real disagreement;  // between a pivot as found in its row and in its column, relatively

  /// Each is a fixed power of the unit roundoff.
  static Tolerances for_precision(int bits) {
    const auto power = [&](int bits_in_double) {
      return times_power_of_two(Real(1), -bits_in_double * bits / 53);
    };
    return {power(46), power(36), power(30), power(30), power(21), power(17), power(23)};
  }
};

/// A small deterministic generator: the same model always takes the same path.
class Jitter {
 public:
  /// In [1, 2).
  double next() {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return 1 + static_cast<double>(state_ >> 11) * 0x1p-53;
  }
  /// In [0, end).
  int below(int end) { return static_cast<int>((next() - 1) * end) % end; }

 private:
  std::uint64_t state_ = 1;
};

}  // namespace lpcert
