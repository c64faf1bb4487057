// The stages of a solve, cheapest first. Each only proposes a basis, and only verify ends the run.
#include "solver/solve.hpp"

#include <algorithm>
#include <atomic>

#include "certify/proof/verify.hpp"
#include "solver/enclosing/short_proof.hpp"
#include "solver/exact/rational_simplex.hpp"
#include "solver/search/approximation.hpp"
#include "solver/search/double_search.hpp"
#include "solver/search/precise_search.hpp"

namespace lpcert {
namespace {

void check_entries(const Model& model) {
  IndexedVector<Row, const Variable*> last_in_row(model.rows.size());
  for (const Variable& column : model.columns) {
    for (const Entry& entry : column.entries) {
      if (position(entry.row) < 0 || position(entry.row) >= model.rows.size()) {
        throw std::invalid_argument("column " + column.name + " has an entry in a row that the model lacks");
      }
      if (std::exchange(last_in_row[entry.row], &column) == &column) {
        throw std::invalid_argument("column " + column.name + " has two entries in row " +
                                    model.rows[entry.row].name);
      }
    }
  }
}

bool has_crossed_bounds(const Model& model) {
  const auto crossed = [](const auto& item) { return item.bounds.crossed(); };
  return std::ranges::any_of(model.rows, crossed) || std::ranges::any_of(model.columns, crossed);
}

/// Ends the lifting of an answer that a short proof may spare.
struct AnswerIsLong {};

class Stages {
 public:
  Stages(const Model& model, const SolveOptions& options, const Plan& plan, Monitor& monitor,
         Solution& solution)
      : model_(model), options_(options), plan_(plan), monitor_(monitor), solution_(solution) {
    current_.statuses = logical_basis(model.columns.size(), model.rows.size());
  }

  void run() {
    if (has_crossed_bounds(model_)) {
      current_.kind = Conjecture::Kind::infeasible;  // the bounds are the proof, and no multiplier is needed
      monitor_.begin(phase::rational_simplex);
      return insist();
    }
    if (options_.start) current_.statuses = statuses_of(model_, *options_.start);
    if (options_.method == Method::automatic && succeeds_in_floating_point()) return;
    monitor_.begin(phase::rational_simplex);
    current_ = rational_simplex(model_, std::move(current_.statuses), monitor_);
    insist();
  }

 private:
  static constexpr int most_refinements = 8;  // each gains some 30 bits, so by then higher precision is due

  bool succeeds_in_floating_point() {
    const Plan::First first = plan_.first;
    const ExponentRange exponents = exponent_range(model_);
    if (exponents.most <= widest_for_doubles) {
      if (first <= Plan::First::doubles && succeeds_in_doubles(first == Plan::First::presolve)) return true;
      if (first <= Plan::First::double_double && !is_beyond_double_double_ && succeeds_in_double_double())
        return true;
    }
    return succeeds_in_big_float(std::max(exponents.most, -exponents.least));
  }

  bool succeeds_in_doubles(bool presolves) {
    monitor_.begin(presolves && !options_.start ? phase::presolve : phase::warm_simplex);
    DoubleSearch search(model_, plan_, monitor_);
    std::optional<Conjecture> warm;
    if (presolves && options_.start) warm = search.try_start(current_.statuses);
    if (warm) {
      current_ = std::move(*warm);
      if (proves(phase::warm_simplex)) return true;
    } else if (presolves) {
      monitor_.begin(phase::presolve);
      current_ = search.search_afresh();
      if (current_.kind != Conjecture::Kind::unknown && proves(search.winner())) return true;
    }
    if (!warm && current_.kind != Conjecture::Kind::optimal) {
      monitor_.begin(phase::warm_simplex);
      current_ = search.search_from(std::move(current_.statuses));
      if (proves(phase::warm_simplex)) return true;
    }
    for (int round = 0; round < most_refinements; ++round) {
      if (current_.kind == Conjecture::Kind::infeasible) return false;
      monitor_.begin(phase::refinement);
      const Vertex vertex = current_vertex();
      vertex.record_bounds(monitor_);
      if ((is_beyond_double_double_ = search.magnifies_too_much(vertex))) return false;
      Conjecture refined = search.refine(current_.statuses, vertex);
      if (refined.kind == current_.kind && refined.statuses == current_.statuses) return false;
      current_ = std::move(refined);
      if (proves(phase::refinement)) return true;
    }
    return false;
  }

  Vertex current_vertex() {
    if (near_vertex_) return *std::exchange(near_vertex_, std::nullopt);
    if (const auto* claim = attempt_ ? std::get_if<Optimal>(&*attempt_) : nullptr) {
      return {model_, current_.statuses, over_common_denominator(claim->primal),
              over_common_denominator(claim->dual)};
    }
    const ExactBasis basis = ExactBasis::factor(model_, current_.statuses, monitor_.should_stop()).value();
    return {model_, current_.statuses, basis.point(), basis.prices()};
  }

  bool succeeds_in_double_double() {
    monitor_.begin(phase::high_precision);
    current_ = search_in_double_double(model_, current_.statuses, plan_, monitor_);
    return proves(phase::high_precision);
  }

  bool succeeds_in_big_float(std::int64_t widest) {
    // A difference may hide in a product of several of the model's numbers, so the precision follows their
    // range. An ordinary model has the range 63, and this lets it try 256 and 1024 bits. Beyond the most,
    // exact pivots cost no more.
    constexpr std::int64_t bits_per_exponent = 17;
    constexpr std::int64_t most_bits = 1 << 14;
    for (std::int64_t bits = 256; bits <= std::min(most_bits, bits_per_exponent * widest); bits *= 4) {
      monitor_.begin(phase::high_precision);
      current_ = search_in_big_float(model_, current_.statuses, static_cast<int>(bits), plan_, monitor_);
      if (current_.kind != Conjecture::Kind::unknown && proves(phase::high_precision)) return true;
    }
    return false;
  }

  void insist() {
    may_be_short_ = false;
    if (!proves(phase::rational_simplex))
      throw InternalError("the solver's own certificate fails: " + objection_);
  }

  /// Keeps a proof from the current basis, if it has one.
  bool proves(std::string_view found_by) {
    attempt_.reset();
    near_vertex_.reset();
    settle_statuses(model_, current_.statuses);
    if (!(may_be_short_ && is_long_ ? proves_briefly() : proves_exactly())) return false;
    const auto logicals = current_.statuses.begin() + model_.columns.size();
    solution_.basis.columns.values().assign(current_.statuses.begin(), logicals);
    solution_.basis.rows.values().assign(logicals, current_.statuses.end());
    solution_.statistics.finished_by = found_by;
    solution_.objective_bounds = {};
    return true;
  }

  bool proves_briefly() {
    enclosing::ShortAttempt attempt =
        enclosing::attempt_short_proof(model_, current_, options_.proof.digits, monitor_);
    solution_.short_proof = std::move(attempt.proof);
    near_vertex_ = std::move(attempt.vertex);
    if (solution_.short_proof || attempt.is_refuted) return solution_.short_proof.has_value();
    may_be_short_ = false;
    const bool is_proved = proves_exactly();
    may_be_short_ = true;
    return is_proved;
  }

  /// In words of one side of the answer. A short proof takes about eight for each long entry.
  LengthWatch length_watch() {
    constexpr std::int64_t brief_words = 8, quick_words = 3, free_words = 200'000,
                           words_worth_a_warning = 1'500'000;
    const std::int64_t rows = model_.rows.size() + 1;
    const std::int64_t quick = free_words + quick_words * rows;
    if (may_be_short_) {
      return {options_.proof.length == ProofLength::brief ? std::min(brief_words * rows, quick) : quick,
              [](double) { throw AnswerIsLong(); }};
    }
    if (!options_.proof.on_long_answer) return {};
    return {is_long_ ? 0 : words_worth_a_warning + brief_words * rows, [this](double digits) {
              if (!has_warned_.exchange(true)) options_.proof.on_long_answer(2 * digits, is_long_);
            }};
  }

  bool proves_exactly() {
    try {
      return lifts_to_a_proof();
    } catch (const AnswerIsLong&) {
      is_long_ = true;
    }
    return proves_briefly();
  }

  bool lifts_to_a_proof() {
    monitor_.begin(phase::lifting);
    const auto factor = [&] {
      return ExactBasis::factor(model_, current_.statuses, monitor_.should_stop(), length_watch(),
                                monitor_.threads());
    };
    std::optional<ExactBasis> basis = factor();
    if (!basis) {
      mend_basis(model_, current_.statuses, monitor_.should_stop());
      current_.kind = Conjecture::Kind::unknown;
      basis = factor();
    }
    Certificate certificate = basis.value().certificate(current_, monitor_.threads());
    basis.reset();
    monitor_.begin(phase::verify);
    if (std::optional<Rejection> rejection = verify(model_, certificate)) {
      objection_ = std::move(rejection->message);
      attempt_ = std::move(certificate);
      return false;
    }
    solution_.certificate = std::move(certificate);
    return true;
  }

  const Model& model_;
  const SolveOptions& options_;
  const Plan& plan_;
  Monitor& monitor_;
  Solution& solution_;
  Conjecture current_;
  std::optional<Certificate> attempt_;  // the last that verify rejected
  std::optional<Vertex> near_vertex_;   // in its place, after a short attempt
  std::string objection_;
  bool is_beyond_double_double_ = false;
  bool may_be_short_ = options_.proof.length != ProofLength::exact && options_.method == Method::automatic;
  bool is_long_ = plan_.forces_short_proof;
  std::atomic<bool> has_warned_ = false;
};

}  // namespace

Solution solve(const Model& model, const SolveOptions& options) { return solve_by_plan(model, options, {}); }

Solution solve_by_plan(const Model& model, const SolveOptions& options, const Plan& plan) {
  check_entries(model);
  Solution solution;
  Monitor monitor(options, solution);
  try {
    Stages(model, options, plan, monitor, solution).run();
  } catch (const Interrupted&) {
    solution.certificate.reset();
  }
  monitor.end();
  return solution;
}

}  // namespace lpcert
