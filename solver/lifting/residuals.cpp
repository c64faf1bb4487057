#include "solver/lifting/residuals.hpp"

#include <algorithm>

#include "certify/model/rational_view.hpp"
#include "solver/lifting/reconstruction.hpp"

namespace lpcert {
namespace {

/// An integer modulo 2^128.
Uint128 wrapped(const Rational& integer) {
  const RationalView view(integer);
  const Uint128 size = (Uint128{mpz_getlimbn(view.numerator(), 1)} << 64) | mpz_getlimbn(view.numerator(), 0);
  return integer.sign() < 0 ? -size : size;
}

template <class Word>
void advance_wrapping(const SparseMatrix<Word>& terms, const std::uint64_t* x, Word inverse_prime,
                      std::vector<Word>& residuals) {
  for (int line = 0; line < terms.lines(); ++line) {
    Word rest = residuals[line];
    terms.for_each(line, [&](int j, Word coefficient) { rest -= coefficient * x[j]; });
    residuals[line] = rest * inverse_prime;
  }
}

}  // namespace

IntegerEquations::IntegerEquations(const PrimeField& field, const SparseMatrix<Rational>& equations)
    : field_(field), inverse_prime_(field.prime()) {
  // Newton's iteration doubles the number of right bits, and an odd number is its own inverse modulo 8.
  for (int bits = 3; bits < 128; bits *= 2) inverse_prime_ *= 2 - field.prime() * inverse_prime_;
  for (int line = 0; line < equations.lines(); ++line) {
    Rational sum;
    equations.for_each(line, [&](int, const Rational& value) { sum += abs(value); });
    const auto bits = static_cast<std::int64_t>(mpz_sizeinbase(RationalView(sum).numerator(), 2));
    bits_ = std::max(bits_, bits);
    const auto append = [&](auto& group, auto convert) {
      group.equation.push_back(line);
      equations.for_each(line, [&](int j, const Rational& value) { group.terms.add(j, convert(value)); });
      group.terms.finish_line();
    };
    if (bits <= 61) {
      append(narrow_, [](const Rational& value) { return static_cast<std::uint64_t>(wrapped(value)); });
    } else if (bits <= 124) {
      append(wide_, wrapped);
    } else {
      append(unbounded_, [](const Rational& value) { return value.numerator(); });
      unbounded_work_ += equations.length(line) * (20 + bits / 64);
    }
  }
}

IntegerEquations::Residuals IntegerEquations::zero_residuals() const {
  return {std::vector<std::uint64_t>(narrow_.equation.size()), std::vector<Uint128>(wide_.equation.size()),
          std::vector<mpz_class>(unbounded_.equation.size())};
}

void IntegerEquations::add(std::span<const std::int64_t> digits, Residuals& residuals) const {
  const auto add_to = [&](const std::vector<int>& equations, auto& values) {
    for (std::size_t k = 0; k < equations.size(); ++k) values[k] += digits[equations[k]];
  };
  add_to(narrow_.equation, residuals.narrow);
  add_to(wide_.equation, residuals.wide);
  add_to(unbounded_.equation, residuals.unbounded);
}

void IntegerEquations::add_multiple(const Residuals& earlier, std::uint64_t digit, Residuals& residuals) {
  const auto add_to = [&](const auto& terms, auto& values) {
    for (std::size_t k = 0; k < terms.size(); ++k) values[k] += terms[k] * digit;
  };
  add_to(earlier.narrow, residuals.narrow);
  add_to(earlier.wide, residuals.wide);
  add_to(earlier.unbounded, residuals.unbounded);
}

void IntegerEquations::reduce(const Residuals& residuals, std::span<std::uint64_t> residues) const {
  const PrimeField field = field_;
  for (std::size_t k = 0; k < residuals.narrow.size(); ++k) {
    residues[narrow_.equation[k]] = field.reduce(residuals.narrow[k] + 8 * field.prime());
  }
  for (std::size_t k = 0; k < residuals.wide.size(); ++k) {
    residues[wide_.equation[k]] = field.reduce_signed(static_cast<Int128>(residuals.wide[k]));
  }
  for (std::size_t k = 0; k < residuals.unbounded.size(); ++k) {
    residues[unbounded_.equation[k]] = mpz_fdiv_ui(residuals.unbounded[k].get_mpz_t(), field.prime());
  }
}

void IntegerEquations::advance(std::span<const std::uint64_t> x, Residuals& residuals) const {
  advance_wrapping(narrow_.terms, x.data(), static_cast<std::uint64_t>(inverse_prime_), residuals.narrow);
  advance_wrapping(wide_.terms, x.data(), inverse_prime_, residuals.wide);
  for (int line = 0; line < unbounded_.terms.lines(); ++line) {
    mpz_ptr rest = residuals.unbounded[line].get_mpz_t();
    unbounded_.terms.for_each(line, [&](int j, const mpz_class& coefficient) {
      mpz_submul_ui(rest, coefficient.get_mpz_t(), x[j]);
    });
    mpz_divexact_ui(rest, rest, field_.prime());
  }
}

}  // namespace lpcert
