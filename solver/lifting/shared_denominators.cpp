#include "solver/lifting/shared_denominators.hpp"

#include <algorithm>

#include "certify/model/rational_view.hpp"
#include "solver/core/interrupt.hpp"
#include "solver/core/parallel.hpp"
#include "solver/lifting/linear_system.hpp"

namespace lpcert {
namespace {

/// A sum of fractions over the least common multiple of their denominators, reduced only at the end.
struct UnreducedSum {
  mpz_class numerator;
  mpz_class denominator = 1;
  mpz_class factor;

  /// Adds (weight · integer) / divisor.
  void add(mpz_srcptr weight, mpz_srcptr integer, const mpz_class& divisor) {
    if (mpz_divisible_p(denominator.get_mpz_t(), divisor.get_mpz_t()) == 0) {
      factor = divisor / gcd(denominator, divisor);
      numerator *= factor;
      denominator *= factor;
    }
    mpz_divexact(factor.get_mpz_t(), denominator.get_mpz_t(), divisor.get_mpz_t());
    mpz_mul(factor.get_mpz_t(), factor.get_mpz_t(), weight);
    mpz_addmul(numerator.get_mpz_t(), integer, factor.get_mpz_t());
  }
};

/// value / denominator, where all that they have in common divides `common`.
Rational divided(const Rational& value, const mpz_class& denominator, const mpz_class& common) {
  const RationalView view(value);
  mpz_class cancelled;
  mpz_gcd(cancelled.get_mpz_t(), view.numerator(), common.get_mpz_t());
  mpq_class result;
  mpz_divexact(result.get_num_mpz_t(), view.numerator(), cancelled.get_mpz_t());
  mpz_divexact(result.get_den_mpz_t(), denominator.get_mpz_t(), cancelled.get_mpz_t());
  if (!value.is_integer()) mpz_mul(result.get_den_mpz_t(), result.get_den_mpz_t(), view.denominator());
  return Rational(std::move(result));
}

}  // namespace

int SharedDenominators::common_multiple(int a, int b) {
  if (a > b) std::swap(a, b);
  if (a == 0 || a == b) return b;
  const auto [known, is_new] = multiples_.try_emplace({a, b}, b);
  if (is_new && mpz_divisible_p(values_[b].get_mpz_t(), values_[a].get_mpz_t()) == 0) {
    known->second = static_cast<int>(values_.size());
    values_.emplace_back(lcm(values_[a], values_[b]));
  }
  return known->second;
}

const mpz_class& SharedDenominators::quotient(int multiple, int divisor) {
  if (divisor == 0) return values_[multiple];
  if (divisor == multiple) return values_[0];
  const auto [known, is_new] = quotients_.try_emplace({multiple, divisor});
  if (is_new)
    mpz_divexact(known->second.get_mpz_t(), values_[multiple].get_mpz_t(), values_[divisor].get_mpz_t());
  return known->second;
}

SharedFraction SharedDenominators::remainder(const Rational& start, const SparseMatrix<Rational>& matrix,
                                             int line, const std::vector<SharedFraction>& unknowns) {
  Rational short_terms = start;
  terms_.clear();
  for (int k = matrix.start[line]; k < matrix.start[line + 1]; ++k) {
    const SharedFraction& unknown = unknowns[matrix.index[k]];
    if (unknown.scaled.is_zero()) continue;
    if (unknown.shared == 0 && RationalView::is_small(unknown.scaled) &&
        RationalView::is_small(short_terms)) {
      short_terms -= matrix.value[k] * unknown.scaled;
    } else {
      terms_.push_back(k);
    }
  }
  if (terms_.empty()) return {std::move(short_terms), 0};

  // Terms over the same denominator are summed first, so that each denominator costs one long product.
  const auto shared_of = [&](int k) { return unknowns[matrix.index[k]].shared; };
  std::ranges::sort(terms_, std::greater{}, shared_of);
  int shared = 0;
  for (const int k : terms_) shared = common_multiple(shared, shared_of(k));
  UnreducedSum total;
  UnreducedSum part;
  mpz_class divisor;
  for (std::size_t at = 0; at < terms_.size(); ++at) {
    const int k = terms_[at];
    const RationalView coefficient(matrix.value[k]);
    const RationalView unknown(unknowns[matrix.index[k]].scaled);
    mpz_mul(divisor.get_mpz_t(), coefficient.denominator(), unknown.denominator());
    part.add(coefficient.numerator(), unknown.numerator(), divisor);
    if (at + 1 < terms_.size() && shared_of(terms_[at + 1]) == shared_of(k)) continue;
    part.numerator = -part.numerator;
    total.add(quotient(shared, shared_of(k)).get_mpz_t(), part.numerator.get_mpz_t(), part.denominator);
    part.numerator = 0;
  }
  if (!short_terms.is_zero()) {
    total.add(RationalView(short_terms).numerator(), values_[shared].get_mpz_t(), short_terms.denominator());
  }
  if (total.numerator == 0) return {};
  return {Rational(std::move(total.numerator), std::move(total.denominator)), shared};
}

SharedDenominators::Cleared SharedDenominators::clear(std::span<const SharedFraction> fractions) {
  Cleared result{std::vector<mpz_class>(fractions.size())};
  mpz_ptr short_part = result.short_part.get_mpz_t();
  for (const SharedFraction& fraction : fractions) {
    result.shared = common_multiple(result.shared, fraction.shared);
    const RationalView view(fraction.scaled);
    if (mpz_divisible_p(short_part, view.denominator()) == 0)
      mpz_lcm(short_part, short_part, view.denominator());
  }
  for (std::size_t k = 0; k < fractions.size(); ++k) {
    if (fractions[k].scaled.is_zero()) continue;
    const RationalView view(fractions[k].scaled);
    mpz_ptr integer = result.integers[k].get_mpz_t();
    mpz_divexact(integer, short_part, view.denominator());
    mpz_mul(integer, integer, view.numerator());
    if (fractions[k].shared != result.shared)
      result.integers[k] *= quotient(result.shared, fractions[k].shared);
  }
  return result;
}

void SharedDenominators::store(std::vector<mpz_class> numerators, const mpz_class& factor, int shared,
                               std::span<SharedFraction> fractions) {
  const bool is_short = mpz_size(factor.get_mpz_t()) == 1;
  if (!is_short) {
    values_.emplace_back(values_[shared] * factor);
    shared = static_cast<int>(values_.size()) - 1;
  }
  for (std::size_t k = 0; k < fractions.size(); ++k) {
    if (numerators[k] == 0) {
      fractions[k] = {};
    } else {
      fractions[k] = {
          is_short ? Rational(std::move(numerators[k]), factor) : Rational(std::move(numerators[k])), shared};
    }
  }
}

// A gcd costs about as much as ten products modulo the denominator. One gcd with the product of a batch of
// numerators finds all that any of them shares with it, which is seldom more than a few small primes.
std::vector<Rational> SharedDenominators::lowest_terms(std::vector<SharedFraction> fractions, int threads,
                                                       const std::function<bool()>& should_stop) const {
  constexpr std::size_t batch_size = 24;
  std::vector<Rational> result(fractions.size());
  std::vector<std::vector<int>> members(values_.size());
  for (int k = 0; k < std::ssize(fractions); ++k) {
    if (fractions[k].shared == 0) {
      result[k] = std::move(fractions[k].scaled);
    } else {
      members[fractions[k].shared].push_back(k);
    }
  }
  std::vector<std::span<const int>> batches;
  std::int64_t products = 0;
  for (std::size_t shared = 1; shared < values_.size(); ++shared) {
    const auto words = static_cast<std::int64_t>(mpz_size(values_[shared].get_mpz_t()));
    products += 3 * words * words * std::ssize(members[shared]);
    for (std::span<const int> rest = members[shared]; !rest.empty();
         rest = rest.subspan(batches.back().size()))
      batches.push_back(rest.first(std::min(batch_size, rest.size())));
  }
  share_out(
      products < products_worth_a_thread ? 1 : threads, static_cast<int>(batches.size()), [&](int index) {
        const std::span<const int> batch = batches[index];
        const mpz_class& denominator = values_[fractions[batch.front()].shared];
        mpz_class common = denominator;
        if (batch.size() > 2 && mpz_size(denominator.get_mpz_t()) > 2) {
          common = 1;
          for (const int k : batch) {
            mpz_mul(common.get_mpz_t(), common.get_mpz_t(), RationalView(fractions[k].scaled).numerator());
            common %= denominator;
          }
          common = gcd(common, denominator);
        }
        for (const int k : batch)
          result[k] = divided(std::exchange(fractions[k].scaled, 0), denominator, common);
        poll(should_stop);
      });
  return result;
}

}  // namespace lpcert
