// The search for an optimal basis in doubles: first from nothing or from a given start, then by refinement.
#pragma once

#include <optional>
#include "solver/core/scaling.hpp"
#include "solver/exact/vertex.hpp"
#include "solver/plan.hpp"
#include "solver/presolve/presolve.hpp"
#include "solver/simplex/simplex.hpp"

namespace lpcert {

class DoubleSearch {
 public:
  /// The model's numbers must be well within the range of doubles.
  DoubleSearch(const Model& model, const Plan& plan, Monitor& monitor);

  /// Presolves, and sifts or races from the basis of logicals. It must come before the last two.
  Conjecture search_afresh();
  /// The phase that found its basis.
  std::string_view winner() const { return winner_; }

  /// A short run from a start that may be poor. Nothing if it did not end. It must come first.
  std::optional<Conjecture> try_start(BasisStatuses start) const;

  /// The simplex on the whole problem.
  Conjecture search_from(BasisStatuses start);

  /// Iterative refinement (Gleixner, Steffy and Wolter 2016). The vertex of `statuses` is exact and not quite
  /// optimal. With the origin moved to it, and reduced costs in place of costs, the problem is the same, and
  /// magnifying what is wrong brings it within reach of doubles again.
  Conjecture refine(const BasisStatuses& statuses, const Vertex& vertex);

  /// Whether the prices are so far above the costs that the basis cannot be solved with even twice the
  /// digits.
  bool magnifies_too_much(const Vertex& vertex);

 private:
  Conjecture race_on(const Presolved& presolved, const Scaling& scaling);
  void note_winner(std::string_view method, std::int64_t work);
  void record_bound(const std::vector<double>& reduced_costs);
  void scale_once();

  const Model& model_;
  const Plan& plan_;
  Monitor& monitor_;
  Problem<double> problem_;  // scaled once the simplex needs it
  Scaling scaling_;
  std::string_view winner_;
  Tolerances<double> tolerances_ = Tolerances<double>::for_precision(53);
  std::int64_t search_work_ = 0;                  // a refinement that takes much longer is lost in noise
  std::int64_t primal_zoom_ = 0, dual_zoom_ = 0;  // the last magnifications, as exponents of two
};

}  // namespace lpcert
