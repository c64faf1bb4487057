#include "solver/lifting/dixon.hpp"

#include "solver/core/parallel.hpp"
#include "solver/lifting/reconstruction.hpp"

namespace lpcert {

class DixonSolver::Run {
 public:
  Run(const DixonSolver& solver, int size, const std::function<bool()>& should_stop, const LengthWatch& watch,
      int threads)
      : solver_(solver),
        size_(size),
        threads_(threads),
        should_stop_(should_stop),
        watch_(watch),
        residuals_(solver.equations_.zero_residuals()),
        radix_(solver.field_.prime()) {}

  IntegerSolution solve(std::vector<mpz_class> rhs) {
    consume(rhs);
    IntegerSolution solution = solve_tail();
    const mpz_class shift = radix_.power(head_steps_);
    for_each_spelled(std::span(digits_).first(head_steps_), [&](int i, const mpz_class& head) {
      solution.numerators[i] *= shift;
      mpz_addmul(solution.numerators[i].get_mpz_t(), head.get_mpz_t(), solution.denominator.get_mpz_t());
    });
    return solution;
  }

 private:
  using Digits = std::vector<std::uint64_t>;  // of one step, by entry

  /// By how many bits a result must be shorter than chance would make it.
  static constexpr std::int64_t surprise_bits = 24;

  std::int64_t tail_steps() const { return std::ssize(digits_) - head_steps_; }
  std::int64_t step_work() const { return solver_.modular_.work() + solver_.equations_.work(); }

  /// Whether the tail is so long that its digits are not kept. The numerators have about half as many.
  bool lifts_afresh() const { return tail_steps() * size_ > 2 * step_work(); }

  void spend(std::int64_t work) {
    unpolled_work_ += work;
    if (unpolled_work_ < (1 << 20)) return;
    unpolled_work_ = 0;
    poll(should_stop_);
  }

  void step() {
    if (std::ssize(digits_) == watch_.words / size_ + 1) watch_.on_excess(0);
    Digits& x = digits_.emplace_back(size_);
    solver_.equations_.reduce(residuals_, x);
    solver_.modular_.solve(x);
    solver_.equations_.advance(x, residuals_);
    spend(step_work());
  }

  void consume(std::vector<mpz_class>& rhs) {
    std::vector<std::vector<std::int64_t>> digits;  // by step, each with the sign of its entry
    for (int i = 0; i < size_; ++i) {
      const int sign = sgn(rhs[i]);
      if (sign == 0) continue;
      // pᵏ exceeds 2^(60k − 1).
      spelled_.resize(bit_length(rhs[i]) / prime_bits + 1);
      radix_.split(rhs[i] = abs(rhs[i]), spelled_);
      while (digits.size() < spelled_.size()) digits.emplace_back(size_);
      for (std::size_t k = 0; k < spelled_.size(); ++k)
        digits[k][i] = sign * static_cast<std::int64_t>(spelled_[k]);
      spend(std::ssize(spelled_) * std::ssize(spelled_));
    }
    for (std::vector<std::int64_t>& next : digits) {
      solver_.equations_.add(std::exchange(next, {}), residuals_);
      step();
    }
    head_steps_ = std::ssize(digits_);
    tail_rhs_ = residuals_;
  }

  void lift_tail_to(std::int64_t steps) {
    while (tail_steps() < steps) {
      step();
      std::uint64_t weight = 1;
      for (const std::uint64_t digit : digits_.back()) {
        weight = weight * 6364136223846793005U + 1442695040888963407U;
        carry_ += Uint128{digit} * ((weight >> 54) + 1);
      }
      combination_.push_back(static_cast<std::uint64_t>(carry_ % solver_.field_.prime()));
      carry_ /= solver_.field_.prime();
      if (lifts_afresh()) digits_.back() = Digits();
    }
  }

  /// Calls visit(entry, the number that its digits spell), on any thread.
  template <class Visit>
  void for_each_spelled(std::span<const Digits> steps, const Visit& visit) const {
    const std::int64_t products = std::ssize(steps) * std::ssize(steps) + 1;
    const int run = static_cast<int>(std::min<std::int64_t>(size_, products_worth_a_thread / products + 16));
    share_out(threads_, (size_ + run - 1) / run, [&](int index) {
      RadixConverter radix(solver_.field_.prime());
      std::vector<std::uint64_t> digits(steps.size());
      mpz_class number;
      for (int i = index * run; i < std::min(size_, (index + 1) * run); ++i) {
        if (i == (index + 1) * run - 1 || products > products_worth_a_thread / 100) poll(should_stop_);
        for (std::size_t k = 0; k < steps.size(); ++k) digits[k] = steps[k][i];
        radix.convert(digits, number);
        visit(i, number);
      }
    });
  }

  /// The first digits of the tail times a positive factor, which has no more than that many.
  std::vector<Digits> lift_multiple(mpz_class factor, std::int64_t steps) {
    spelled_.resize(steps);
    radix_.split(factor, spelled_);
    Digits rhs_residues(size_);
    solver_.equations_.reduce(tail_rhs_, rhs_residues);
    IntegerEquations::Residuals residuals = solver_.equations_.zero_residuals();
    std::vector<Digits> lifted;
    for (const std::uint64_t digit : spelled_) {
      Digits& x = lifted.emplace_back(size_);
      solver_.equations_.reduce(residuals, x);
      for (int i = 0; i < size_; ++i) x[i] = solver_.field_.plus_product(x[i], rhs_residues[i], digit);
      solver_.modular_.solve(x);
      IntegerEquations::add_multiple(tail_rhs_, digit, residuals);
      solver_.equations_.advance(x, residuals);
      spend(step_work());
    }
    return lifted;
  }

  /// The tail times the factor, modulo p to the power of `steps`.
  std::vector<mpz_class> tail_times(const mpz_class& factor, std::int64_t steps, const mpz_class& modulus) {
    std::vector<mpz_class> values(size_);
    if (lifts_afresh()) {
      for_each_spelled(lift_multiple(factor, steps),
                       [&](int i, const mpz_class& number) { values[i] = number; });
    } else {
      for_each_spelled(std::span(digits_).subspan(head_steps_, steps), [&](int i, mpz_class& number) {
        number *= factor;
        values[i] = number % modulus;
      });
    }
    return values;
  }

  IntegerSolution solve_tail() {
    std::int64_t spare_bits = 20;
    mpz_class residue;
    for (std::int64_t steps = 1;;) {
      lift_tail_to(steps);
      steps = tail_steps();
      const mpz_class modulus = radix_.power(steps);
      radix_.convert(combination_, residue);
      UnreducedFraction guess = reconstruct(residue, modulus, steps * prime_bits / 2, should_stop_);
      const std::int64_t numerator_bits = bit_length(guess.numerator);
      const std::int64_t denominator_bits = bit_length(guess.denominator);
      if (numerator_bits + denominator_bits + surprise_bits < steps * prime_bits) {
        const std::int64_t bits = std::max(numerator_bits, denominator_bits) + spare_bits;
        if (auto solution = numerators_over(std::move(guess.denominator), bits)) return std::move(*solution);
        spare_bits *= 2;
      }
      // The next attempt comes once lifting has cost about twice as much as this one did.
      const std::int64_t attempt_work = 3000 + 300 * steps + 4 * steps * steps;
      steps += std::clamp<std::int64_t>(2 * attempt_work / step_work(), 1 + steps / 32, 1 + steps / 2);
    }
  }

  /// The tail, if its numerators and denominator have at most about `bits` bits. The combination's
  /// denominator often lacks small factors, which the entries that need them supply.
  std::optional<IntegerSolution> numerators_over(mpz_class denominator, std::int64_t bits) {
    const std::int64_t margin = solver_.equations_.bits() + 4 + surprise_bits;
    const std::int64_t steps = (bits + margin) / prime_bits + 1;
    const std::int64_t most_bits = steps * prime_bits - margin;
    lift_tail_to(steps);
    const mpz_class modulus = radix_.power(steps);
    const mpz_class half = modulus / 2;
    IntegerSolution solution{tail_times(denominator, steps, modulus), std::move(denominator)};
    mpz_class supplied = 1;
    for (int i = 0; i < size_; ++i) {
      mpz_class& numerator = solution.numerators[i];
      if (supplied != 1) numerator = numerator * supplied % modulus;
      if (numerator > half) numerator -= modulus;
      if (bit_length(numerator) <= most_bits) continue;
      UnreducedFraction extended = reconstruct(numerator < 0 ? mpz_class(numerator + modulus) : numerator,
                                               modulus, most_bits, should_stop_);
      supplied *= extended.denominator;
      solution.denominator *= extended.denominator;
      if (bit_length(solution.denominator) > most_bits) return {};
      for (int earlier = 0; earlier < i; ++earlier) solution.numerators[earlier] *= extended.denominator;
      numerator = std::move(extended.numerator);
    }
    const auto is_short = [&](const mpz_class& numerator) { return bit_length(numerator) <= most_bits; };
    if (!std::ranges::all_of(solution.numerators, is_short)) return {};
    return solution;
  }

  const DixonSolver& solver_;
  int size_, threads_;
  const std::function<bool()>& should_stop_;
  const LengthWatch& watch_;
  IntegerEquations::Residuals residuals_, tail_rhs_;
  RadixConverter radix_;
  std::vector<Digits> digits_;  // by step
  std::int64_t head_steps_ = 0, unpolled_work_ = 0;
  std::vector<std::uint64_t> combination_, spelled_;
  Uint128 carry_ = 0;
};

IntegerSolution DixonSolver::solve(std::vector<mpz_class> rhs, const std::function<bool()>& should_stop,
                                   const LengthWatch& watch, int threads) const {
  const int size = static_cast<int>(rhs.size());
  return Run(*this, size, should_stop, watch, threads).solve(std::move(rhs));
}

}  // namespace lpcert
