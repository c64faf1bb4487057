// A basis in exact arithmetic. Basic logicals only report their rows' activities, so what has to be solved is
// the kernel: the basic columns in the rows whose logicals are nonbasic.
#pragma once

#include "certify/proof/certificate.hpp"
#include "solver/exact/variables.hpp"
#include "solver/lifting/linear_system.hpp"

namespace lpcert {

class ExactBasis {
 public:
  /// Nothing if `statuses` is not a basis. The model must outlive it.
  static std::optional<ExactBasis> factor(const Model& model, const BasisStatuses& statuses,
                                          const std::function<bool()>& should_stop, LengthWatch watch = {},
                                          int threads = 1);

  /// The basic solution.
  ScaledVector<Col> point() const;
  /// The change in x as a nonbasic variable moves by one unit.
  ScaledVector<Col> edge(SignedVariable entering) const;
  /// The y that leaves each basic variable no reduced cost under the model's objective, in its own sense.
  ScaledVector<Row> prices() const;
  /// The same under the objective Σ sign · variable, for some basic variables.
  ScaledVector<Row> prices(const std::vector<SignedVariable>& objective) const;

  /// What the basis gives if the conjecture is right, in lowest terms and not verified.
  Certificate certificate(const Conjecture& conjecture, int threads) const;

 private:
  /// A vector of which the kernel decides a part: the rest is in `known`, and `rhs` is what it leaves to
  /// meet.
  template <class Index>
  struct KernelSystem {
    IndexedVector<Index, Rational> known;
    std::vector<Rational> rhs;
  };

  ExactBasis(const Model& model, BasisStatuses statuses) : model_(&model), statuses_(std::move(statuses)) {}

  void impose(int variable, const Rational& value, KernelSystem<Col>& equations) const;
  KernelSystem<Col> point_system() const;
  KernelSystem<Col> edge_system(SignedVariable entering) const;
  KernelSystem<Row> price_system() const;
  KernelSystem<Row> price_system(const std::vector<SignedVariable>& objective) const;
  ColumnVector solve(KernelSystem<Col> equations) const;
  RowVector solve(KernelSystem<Row> equations) const;
  ScaledVector<Col> solve_scaled(const KernelSystem<Col>& equations) const;
  ScaledVector<Row> solve_scaled(const KernelSystem<Row>& equations) const;

  const Model* model_;
  BasisStatuses statuses_;
  std::vector<Row> rows_;  // of the kernel
  std::vector<Col> columns_;
  IndexedVector<Row, int> kernel_row_;  // -1 outside the kernel
  LinearSystem system_;
  int kernel_entries_ = 0;
};

/// Puts every nonbasic variable on a bound that it has.
void settle_statuses(const Model& model, BasisStatuses& statuses);

/// Makes any statuses a nonsingular basis, keeping as many of the basic variables as it finds independent.
void mend_basis(const Model& model, BasisStatuses& statuses, const std::function<bool()>& should_stop);

}  // namespace lpcert
