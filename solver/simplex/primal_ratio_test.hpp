// The primal ratio test, with a tolerance (Harris 1973): of the variables that block no later than the first
// would with its bound relaxed, take the largest pivot.
//
// In phase 1 a variable outside its bounds does not block on coming back. It only lessens the rate at which
// the total excess falls, and the step goes on while that rate is positive.
#pragma once

#include "solver/simplex/state.hpp"

namespace lpcert {

template <class Real>
class PrimalRatioTest {
 public:
  struct Choice {
    Position position = no_position;  // none if no basic variable blocks
    Real step = Real(infinity);
    BasisStatus status = BasisStatus::at_lower;  // that it reaches
    Real rate = Real(0);                         // the size of the pivot
  };

  /// `outside` is +1 above the upper bound, -1 below the lower, and otherwise 0.
  PrimalRatioTest(SimplexState<Real>& state, const ByPosition<int>& outside) : s_(state), outside_(outside) {}

  /// The entering variable moves in `direction`, and the objective falls at `slope`.
  Choice choose(int direction, Real slope) {
    const Real limit = collect(direction);
    Choice best;
    for (const Choice& choice : blocking_) {
      if (choice.step <= limit && choice.rate > best.rate) best = choice;
    }
    std::erase_if(returning_, [&](const Choice& choice) { return choice.step > limit; });
    std::sort(returning_.begin(), returning_.end(),
              [](const Choice& a, const Choice& b) { return a.step < b.step; });
    Real largest = best.rate;
    for (std::size_t k = 0; k < returning_.size(); ++k) {
      largest = std::max(largest, returning_[k].rate);
      slope -= returning_[k].rate;
      if (slope > s_.tolerances.feasibility && (best.position != no_position || k + 1 < returning_.size()))
        continue;
      returning_.resize(k + 1);
      best = {};
      break;
    }
    // A shorter step is better than a pivot under a twentieth of one that it passed.
    for (; !returning_.empty() && best.rate < largest * Real(0.05); returning_.pop_back()) {
      if (returning_.back().rate > best.rate) best = returning_.back();
    }
    return best;
  }

 private:
  /// Returns the longest step that the relaxed bounds allow.
  Real collect(int direction) {
    const Real least = s_.least_pivot();
    const Real tolerance = s_.tolerances.feasibility;
    const Real orientation(-direction);
    Real limit(infinity);
    Real sure_rate(0);  // of one that blocks at once, which no smaller pivot can beat
    blocking_.clear();
    returning_.clear();
    for (const Position i : s_.column.nonzeros()) {
      const Real change = s_.column.value[i] * orientation;
      const Real rate = magnitude(change);
      const bool rises = change > 0;
      const std::array<Real, 2> rooms{s_.basic_value[i] - s_.basic_lower[i],
                                      s_.basic_upper[i] - s_.basic_value[i]};
      if (outside_[i] != 0) {
        if (rises == (outside_[i] > 0) || rate <= least) continue;
        returning_.push_back(
            {i, -rooms[!rises] / rate, rises ? BasisStatus::at_lower : BasisStatus::at_upper, rate});
      }
      const Real& room = rooms[rises];
      if (!(room < limit * rate) || rate <= least) continue;
      limit = std::min(limit, std::max(room + tolerance, Real(0)) / rate + s_.tolerances.zero);
      if (rate <= sure_rate) continue;
      blocking_.push_back({i, room / rate, rises ? BasisStatus::at_upper : BasisStatus::at_lower, rate});
      if (blocking_.back().step <= s_.tolerances.zero) sure_rate = rate;
    }
    s_.own_work += work::primal_ratio_entry * s_.column.count + work::breakpoint * std::ssize(blocking_) +
                   work::returning_breakpoint * std::ssize(returning_);
    return limit;
  }

  SimplexState<Real>& s_;
  const ByPosition<int>& outside_;
  std::vector<Choice> blocking_, returning_;
};

}  // namespace lpcert
