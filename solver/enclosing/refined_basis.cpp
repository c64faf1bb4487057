#include "solver/enclosing/refined_basis.hpp"

#include <algorithm>
#include <climits>

#include "certify/model/rational_view.hpp"
#include "solver/core/interrupt.hpp"
#include "solver/exact/variables.hpp"
#include "solver/search/approximation.hpp"

namespace lpcert::enclosing {
namespace {

/// They cover what cancels in a residual.
constexpr int guard_bits = 128;

/// value · 2^exponent.
double scaled_double(const mpf_class& value, long exponent) {
  if (sgn(value) == 0) return 0;
  long own = 0;
  const double fraction = mpf_get_d_2exp(&own, value.get_mpf_t());
  return std::ldexp(fraction, static_cast<int>(std::max(own + exponent, -2000L)));
}

void set_scaled(mpf_class& target, double value, long exponent) {
  target = value;
  if (exponent >= 0) target <<= exponent;
  if (exponent < 0) target >>= -exponent;
}

}  // namespace

mpf_class long_float(const Rational& value, int bits) {
  mpf_class result(0, bits + guard_bits);
  if (!value.is_zero()) result = value.to_mpq();
  return result;
}

RefinedBasis::RefinedBasis(const Model& model, const BasisStatuses& statuses, int bits,
                           const std::function<bool()>& should_stop)
    : model_(model),
      should_stop_(should_stop),
      bits_(bits),
      problem_(approximate_problem<double>(model, approximate_or_drop)),
      scaling_(scale(problem_)),
      lu_(problem_.matrix, problem_.rows, Tolerances<double>::for_precision(53), should_stop),
      product_(long_float(0, bits)) {
  for (int j = 0; j < problem_.variables(); ++j) {
    if (statuses[j] == BasisStatus::basic) basic_.add(Var{j});
  }
  is_regular_ = lu_.factor(basic_);
}

void RefinedBasis::subtract(mpf_class& target, const Rational& entry, const mpf_class& factor) {
  const RationalView view(entry);
  if (mpz_size(view.numerator()) == 1 && mpz_size(view.denominator()) == 1) {
    product_ = factor * mpz_getlimbn(view.numerator(), 0);
    if (!entry.is_integer()) product_ /= mpz_getlimbn(view.denominator(), 0);
    if (entry.sign() > 0) product_ = -product_;
    target += product_;
  } else {
    product_ = entry.to_mpq();
    product_ *= factor;
    target -= product_;
  }
}

/// `step` gets the power of two that brings the residuals, scaled by their exponents, to a size that suits
/// the factors. It corrects the solution and the residuals, and returns the exponent of its largest
/// correction.
template <class Step>
bool RefinedBasis::refine(const LongFloats& residuals, const std::vector<int>& exponents, Step step) {
  constexpr long working_size = 20, least_gain = 4;
  constexpr int most_stalls = 3;
  std::optional<long> first;
  long last = LONG_MAX;
  for (int stalls = 0; is_regular_ && stalls < most_stalls;) {
    poll(should_stop_);
    long largest = LONG_MIN;
    for (std::size_t k = 0; k < residuals.size(); ++k) {
      long own = 0;
      if (mpf_get_d_2exp(&own, residuals[k].get_mpf_t()) != 0)
        largest = std::max(largest, own + exponents[k]);
    }
    if (largest == LONG_MIN) return true;
    const long zoom = working_size - largest;
    const double correction = step(zoom);
    if (!std::isnormal(correction)) return false;
    const long size = std::ilogb(correction) - zoom;
    if (size < first.value_or(size) - bits_) return true;
    if (!first) first = size;
    if (size + least_gain > std::exchange(last, size)) ++stalls;
  }
  return false;
}

std::optional<LongFloats> RefinedBasis::complete(const std::vector<Rational>& nonbasic_values) {
  const int columns = problem_.columns();
  LongFloats values(problem_.variables(), long_float(0, bits_));
  LongFloats residuals(problem_.rows, long_float(0, bits_));
  // A row whose logical is basic constrains nothing, and only gets its activity at the end.
  std::vector<bool> is_loose(problem_.rows);
  for (const Var j : basic_) {
    if (problem_.is_logical(j)) is_loose[number_of(j) - columns] = true;
  }
  const auto move = [&](int j, const mpf_class& amount) {
    values[j] += amount;
    if (j >= columns) return void(residuals[j - columns] += amount);
    for (const auto& [row, entry] : model_.columns[Col{j}].entries) {
      if (!is_loose[position(row)]) subtract(residuals[position(row)], entry, amount);
    }
  };
  for (int j = 0; j < problem_.variables(); ++j) {
    if (!nonbasic_values[j].is_zero()) move(j, long_float(nonbasic_values[j], bits_));
  }
  std::vector<int> exponents(problem_.rows);
  for (int i = 0; i < problem_.rows; ++i) exponents[i] = -scaling_.variable[columns + i];
  WorkVector<Position, double> correction(problem_.rows);
  mpf_class amount = long_float(0, bits_);
  const bool converges = refine(residuals, exponents, [&](long zoom) {
    for (int i = 0; i < problem_.rows; ++i)
      lu_.add_to_row(Row{i}, scaled_double(residuals[i], zoom + exponents[i]));
    correction.density = 1;
    lu_.ftran(correction);
    double largest = 0;
    for (const Position at : correction.nonzeros()) {
      if (problem_.is_logical(basic_[at])) continue;
      if (!std::isfinite(correction.value[at])) return HUGE_VAL;
      largest = std::max(largest, std::abs(correction.value[at]));
      set_scaled(amount, correction.value[at], scaling_.variable[number_of(basic_[at])] - zoom);
      move(number_of(basic_[at]), amount);
    }
    return largest;
  });
  if (!converges) return std::nullopt;
  for (int j = 0; j < columns; ++j) {
    if (sgn(values[j]) == 0) continue;
    amount = -values[j];
    for (const auto& [row, entry] : model_.columns[Col{j}].entries) {
      if (is_loose[position(row)]) subtract(values[columns + position(row)], entry, amount);
    }
  }
  return values;
}

std::optional<LongFloats> RefinedBasis::price(const std::vector<Rational>& costs) {
  const int columns = problem_.columns();
  LongFloats result(problem_.variables(), long_float(0, bits_));
  LongFloats changes(problem_.rows, long_float(0, bits_));
  LongFloats residuals;
  std::vector<int> exponents;
  for (const Var j : basic_) {
    residuals.push_back(long_float(costs[number_of(j)], bits_));
    exponents.push_back(scaling_.variable[number_of(j)]);
  }
  const auto charge = [&](mpf_class& target, int j, const mpf_class* multipliers) {
    if (j >= columns) return void(target += multipliers[j - columns]);
    for (const auto& [row, entry] : model_.columns[Col{j}].entries) {
      if (sgn(multipliers[position(row)]) != 0) subtract(target, entry, multipliers[position(row)]);
    }
  };
  WorkVector<Row, double> correction(problem_.rows);
  const bool converges = refine(residuals, exponents, [&](long zoom) {
    for (int at = 0; at < problem_.rows; ++at)
      lu_.add_to_position(Position{at}, scaled_double(residuals[at], zoom + exponents[at]));
    correction.density = 1;
    lu_.btran(correction);
    double largest = 0;
    for (int i = 0; i < problem_.rows; ++i) {
      if (correction.value[Row{i}] == 0 && sgn(changes[i]) == 0) continue;
      if (!std::isfinite(correction.value[Row{i}])) return HUGE_VAL;
      largest = std::max(largest, std::abs(correction.value[Row{i}]));
      set_scaled(changes[i], correction.value[Row{i}], -scaling_.variable[columns + i] - zoom);
      result[columns + i] += changes[i];
    }
    for (int at = 0; at < problem_.rows; ++at)
      charge(residuals[at], number_of(basic_[Position{at}]), changes.data());
    return largest;
  });
  if (!converges) return std::nullopt;
  for (int j = 0; j < columns; ++j) {
    charge(result[j], j, result.data() + columns);
    result[j] = -result[j];
  }
  return result;
}

}  // namespace lpcert::enclosing
