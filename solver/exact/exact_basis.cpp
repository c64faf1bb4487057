#include "solver/exact/exact_basis.hpp"

#include "certify/model/rational_view.hpp"
#include "solver/core/parallel.hpp"
#include "solver/lifting/modular_lu.hpp"

namespace lpcert {
namespace {

struct Kernel {
  std::vector<Row> rows;
  std::vector<Col> columns;
  IndexedVector<Row, int> kernel_row;
  SparseMatrix<Rational> matrix;
};

Kernel kernel_of(const Model& model, const BasisStatuses& statuses) {
  Kernel kernel;
  kernel.kernel_row = IndexedVector<Row, int>(model.rows.size(), -1);
  for (const Row row : model.rows.indices()) {
    if (statuses[logical_of(model, row)] == BasisStatus::basic) continue;
    kernel.kernel_row[row] = static_cast<int>(kernel.rows.size());
    kernel.rows.push_back(row);
  }
  for (const Col column : model.columns.indices()) {
    if (statuses[position(column)] != BasisStatus::basic) continue;
    kernel.columns.push_back(column);
    for (const Entry& entry : model.columns[column].entries) {
      const int row = kernel.kernel_row[entry.row];
      if (row >= 0 && !entry.value.is_zero()) kernel.matrix.add(row, entry.value);
    }
    kernel.matrix.finish_line();
  }
  return kernel;
}

template <class Index>
IndexedVector<Index, Rational> completed(IndexedVector<Index, Rational> known,
                                         const std::vector<Index>& unknowns, std::vector<Rational> solution) {
  for (std::size_t k = 0; k < unknowns.size(); ++k) known[unknowns[k]] = std::move(solution[k]);
  return known;
}

template <class Index>
ScaledVector<Index> completed(const IndexedVector<Index, Rational>& known, const std::vector<Index>& unknowns,
                              IntegerSolution solution) {
  ScaledVector<Index> result = over_common_denominator(known);
  const Rational known_scale = result.scale;
  const Rational solved_scale(std::move(solution.denominator));
  for (Rational& value : result.scaled) value *= solved_scale;
  for (std::size_t k = 0; k < unknowns.size(); ++k) {
    Rational& value = result.scaled[unknowns[k]] = Rational(std::move(solution.numerators[k]));
    if (known_scale != 1) value *= known_scale;
  }
  result.scale *= solved_scale;
  return result;
}

std::uint64_t prime_dividing_no_denominator(const std::vector<Rational>& values) {
  for (int attempt = 0;; ++attempt) {
    const std::uint64_t prime = lifting_prime(attempt);
    const auto is_divided = [&](const Rational& value) {
      return mpz_divisible_ui_p(RationalView(value).denominator(), prime) != 0;
    };
    if (std::ranges::none_of(values, is_divided)) return prime;
  }
}

}  // namespace

std::optional<ExactBasis> ExactBasis::factor(const Model& model, const BasisStatuses& statuses,
                                             const std::function<bool()>& should_stop, LengthWatch watch,
                                             int threads) {
  Kernel kernel = kernel_of(model, statuses);
  if (kernel.rows.size() != kernel.columns.size()) return {};
  ExactBasis basis(model, statuses);
  basis.kernel_entries_ = kernel.matrix.entries();
  std::optional<LinearSystem> system =
      LinearSystem::factor(std::move(kernel.matrix), should_stop, std::move(watch), threads);
  if (!system) return {};
  basis.rows_ = std::move(kernel.rows);
  basis.columns_ = std::move(kernel.columns);
  basis.kernel_row_ = std::move(kernel.kernel_row);
  basis.system_ = std::move(*system);
  return basis;
}

void ExactBasis::impose(int variable, const Rational& value, KernelSystem<Col>& equations) const {
  if (value.is_zero()) return;
  if (is_logical(*model_, variable)) {
    equations.rhs[kernel_row_[row_of_logical(*model_, variable)]] += value;
    return;
  }
  equations.known[Col{variable}] = value;
  for (const Entry& entry : model_->columns[Col{variable}].entries) {
    if (kernel_row_[entry.row] >= 0) equations.rhs[kernel_row_[entry.row]] -= entry.value * value;
  }
}

ExactBasis::KernelSystem<Col> ExactBasis::point_system() const {
  KernelSystem<Col> equations{ColumnVector(model_->columns.size()), std::vector<Rational>(rows_.size())};
  for (int j = 0; j < std::ssize(statuses_); ++j) {
    if (statuses_[j] != BasisStatus::basic)
      impose(j, resting_value(bounds_of(*model_, j), statuses_[j]), equations);
  }
  return equations;
}

ExactBasis::KernelSystem<Col> ExactBasis::edge_system(SignedVariable entering) const {
  KernelSystem<Col> equations{ColumnVector(model_->columns.size()), std::vector<Rational>(rows_.size())};
  impose(entering.variable, entering.sign, equations);
  return equations;
}

ExactBasis::KernelSystem<Row> ExactBasis::price_system() const {
  KernelSystem<Row> equations{RowVector(model_->rows.size()), {}};
  equations.rhs.reserve(columns_.size());
  for (const Col column : columns_) equations.rhs.push_back(model_->columns[column].cost);
  return equations;
}

ExactBasis::KernelSystem<Row> ExactBasis::price_system(const std::vector<SignedVariable>& objective) const {
  KernelSystem<Row> equations{RowVector(model_->rows.size()), {}};
  ColumnVector costs(model_->columns.size());
  for (const auto [variable, sign] : objective) {
    if (is_logical(*model_, variable)) {
      equations.known[row_of_logical(*model_, variable)] = -sign;
    } else {
      costs[Col{variable}] = sign;
    }
  }
  for (const Col column : columns_) {
    Rational& rest = equations.rhs.emplace_back(costs[column]);
    for (const Entry& entry : model_->columns[column].entries) {
      if (!equations.known[entry.row].is_zero()) rest -= entry.value * equations.known[entry.row];
    }
  }
  return equations;
}

ColumnVector ExactBasis::solve(KernelSystem<Col> equations) const {
  return completed(std::move(equations.known), columns_, system_.solve(equations.rhs));
}

RowVector ExactBasis::solve(KernelSystem<Row> equations) const {
  return completed(std::move(equations.known), rows_, system_.solve_transposed(equations.rhs));
}

ScaledVector<Col> ExactBasis::solve_scaled(const KernelSystem<Col>& equations) const {
  return completed(equations.known, columns_, system_.solve_unreduced(equations.rhs));
}

ScaledVector<Row> ExactBasis::solve_scaled(const KernelSystem<Row>& equations) const {
  return completed(equations.known, rows_, system_.solve_transposed_unreduced(equations.rhs));
}

ScaledVector<Col> ExactBasis::point() const { return solve_scaled(point_system()); }
ScaledVector<Col> ExactBasis::edge(SignedVariable entering) const {
  return solve_scaled(edge_system(entering));
}
ScaledVector<Row> ExactBasis::prices() const { return solve_scaled(price_system()); }

ScaledVector<Row> ExactBasis::prices(const std::vector<SignedVariable>& objective) const {
  return solve_scaled(price_system(objective));
}

Certificate ExactBasis::certificate(const Conjecture& conjecture, int threads) const {
  constexpr int entries_worth_a_thread = 1000;
  const bool in_parallel = threads > 1 && kernel_entries_ >= entries_worth_a_thread;
  if (conjecture.kind == Conjecture::Kind::infeasible)
    return Infeasible{solve(price_system(conjecture.witnesses))};
  if (conjecture.kind == Conjecture::Kind::unbounded) {
    Unbounded claim;
    run_both(
        in_parallel, [&] { claim.primal = solve(point_system()); },
        [&] { claim.ray = solve(edge_system(conjecture.witnesses.front())); });
    return claim;
  }
  Optimal claim;
  run_both(
      in_parallel,
      [&] {
        KernelSystem<Col> equations = point_system();
        std::vector<Rational> solution = system_.solve_and_weigh(equations.rhs, price_system().rhs);
        claim.objective = solution.back() + (cost_of(*model_, {equations.known}) + model_->offset);
        claim.primal = completed(std::move(equations.known), columns_, std::move(solution));
      },
      [&] { claim.dual = solve(price_system()); });
  return claim;
}

void settle_statuses(const Model& model, BasisStatuses& statuses) {
  for (int j = 0; j < std::ssize(statuses); ++j) {
    if (statuses[j] == BasisStatus::basic) continue;
    const Bounds& bounds = bounds_of(model, j);
    statuses[j] = allowed_status(statuses[j], bounds.lower.has_value(), bounds.upper.has_value());
  }
}

void mend_basis(const Model& model, BasisStatuses& statuses, const std::function<bool()>& should_stop) {
  const Kernel kernel = kernel_of(model, statuses);
  const PrimeField field(prime_dividing_no_denominator(kernel.matrix.value));
  const ModularElimination steps =
      eliminate_modulo(field, kernel.matrix, static_cast<int>(kernel.rows.size()), should_stop);
  const BasisStatuses before = statuses;
  for (const Row row : kernel.rows) statuses[logical_of(model, row)] = BasisStatus::basic;
  for (const Col column : kernel.columns) statuses[position(column)] = BasisStatus::at_lower;
  for (int step = 0; step < steps.rank(); ++step) {
    const int logical = logical_of(model, kernel.rows[steps.row[step]]);
    statuses[logical] = before[logical];
    statuses[position(kernel.columns[steps.column[step]])] = BasisStatus::basic;
  }
  settle_statuses(model, statuses);
}

}  // namespace lpcert
