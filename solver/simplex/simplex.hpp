// The floating-point simplex, over double, DoubleDouble or BigFloat. It can be paused, and pausing does not
// change its path.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>

#include "solver/core/problem.hpp"
#include "solver/core/real.hpp"

namespace lpcert {

/// Which method goes first. `either` takes the primal if the start is feasible.
enum class Algorithm { dual, primal, either };

template <class Real>
class Simplex {
 public:
  /// `problem` and `should_stop` must outlive it. `start` is mended if it is not a basis.
  Simplex(const Problem<Real>& problem, const Tolerances<Real>& tolerances, BasisStatuses start,
          Algorithm first, const std::function<bool()>& should_stop);
  Simplex(const Simplex&) = delete;
  Simplex& operator=(const Simplex&) = delete;
  ~Simplex();

  /// Before the first run: begin by turning a nearly optimal pair into a basis.
  void cross_over_from(const BasicSolution<Real>& estimate);

  /// Iterates until it has finished (true) or its work has reached the limit.
  bool run_until(std::int64_t work_limit);

  /// A deterministic stand-in for time.
  std::int64_t work() const;
  std::int64_t iterations() const;
  Real objective() const;
  Conjecture conjecture() const;
  BasicSolution<Real> solution() const;

 private:
  class Driver;
  std::unique_ptr<Driver> driver_;
};

}  // namespace lpcert
