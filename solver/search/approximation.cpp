#include "solver/search/approximation.hpp"

#include <algorithm>

#include "certify/model/rational_view.hpp"

namespace lpcert {

double approximate_quotient(const Rational& a, const Rational& b, std::int64_t exponent) {
  const auto leading = [&](mpz_srcptr integer, int sign) {
    long shift = 0;
    const double fraction = mpz_get_d_2exp(&shift, integer);
    exponent += sign * shift;
    return fraction;
  };
  const RationalView top(a);
  const RationalView bottom(b);
  double fraction = leading(top.numerator(), 1);
  fraction /= leading(top.denominator(), -1);
  fraction *= leading(bottom.denominator(), 1);
  fraction /= leading(bottom.numerator(), -1);
  return std::ldexp(fraction, static_cast<int>(std::clamp<std::int64_t>(exponent, -5000, 5000)));
}

std::int64_t rough_log2(const Rational& value) {
  const RationalView view(value);
  return static_cast<std::int64_t>(mpz_sizeinbase(view.numerator(), 2)) -
         static_cast<std::int64_t>(mpz_sizeinbase(view.denominator(), 2));
}

double approximate(const Rational& value) {
  if (!RationalView::is_small(value)) return approximate_quotient(value, 1, 0);
  return static_cast<double>(RationalView::small_numerator(value)) /
         static_cast<double>(RationalView::small_denominator(value));
}

double approximate_or_drop(const Rational& value) {
  const bool is_tiny = !RationalView::is_small(value) && rough_log2(value) < -widest_for_doubles;
  return is_tiny ? 0 : approximate(value);
}

ExponentRange exponent_range(const Model& model) {
  ExponentRange range{-63, 63};  // which covers every short number
  const auto include = [&](const Rational& value) {
    if (RationalView::is_small(value)) return;
    const std::int64_t exponent = rough_log2(value);
    range = {std::min(range.least, exponent), std::max(range.most, exponent)};
  };
  for (const Variable& column : model.columns) {
    include(column.cost);
    for (const Entry& entry : column.entries) include(entry.value);
  }
  for (int j = 0; j < variable_count(model); ++j) {
    const Bounds& bounds = bounds_of(model, j);
    if (bounds.lower) include(*bounds.lower);
    if (bounds.upper) include(*bounds.upper);
  }
  return range;
}

}  // namespace lpcert
