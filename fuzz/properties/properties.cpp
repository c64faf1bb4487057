#include "fuzz/properties/properties.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "certify/proof/verify.hpp"
#include "fuzz/properties/trial.hpp"
#include "solver/core/invariants.hpp"
#include "solver/uses/textbook/forms.hpp"

namespace lpcert::fuzz {
namespace {

Solution solve_and_check(const Model& model, const SolveOptions& options, const Plan& plan = {}) {
  Solution solution = solve_by_plan(model, options, plan);
  if (!solution.certificate) throw Violation("solve gave no certificate, though nothing stopped it");
  require(valid_by_definition(model, *solution.certificate), "solve gave an invalid certificate");
  const auto& [rows, columns] = solution.basis;
  require(
      rows.size() == model.rows.size() && columns.size() == model.columns.size() &&
          std::ranges::count(rows, BasisStatus::basic) + std::ranges::count(columns, BasisStatus::basic) ==
              rows.size(),
      "the final basis has the wrong size");
  return solution;
}

void the_planted_truth_is_found(Trial& trial) {
  const std::optional<Certificate>& planted = trial.example().planted;
  if (!planted) return;
  if (const auto rejection = verify(trial.model(), *planted)) {
    throw Violation("verify rejects the planted certificate: " + rejection->message);
  }
  trial.require_answer(answer_of(*planted), "the planted certificate");
}

void elimination_agrees(Trial& trial) {
  const std::optional<Answer> truth = eliminate(trial.model());
  if (!truth) return;
  trial.label("oracle", "answers");
  trial.require_answer(*truth, "Fourier-Motzkin elimination");
}

void the_exact_method_agrees(Trial& trial) {
  if (!trial.suits_exact_method()) return;
  const Solution solution = solve_and_check(trial.model(), {.method = Method::exact});
  for (const PhaseStatistics& phase : solution.statistics.phases) trial.label("exact stage", phase.name);
  trial.require_answer(answer_of(solution.certificate.value()), "the exact method");
}

void threads_do_not_matter(Trial& trial) {
  require(Trial::prove(trial.model(), {.threads = 1}) == trial.certificate(),
          "one thread and two give different certificates");
}

/// The objective at some feasible point, found by solving for other costs.
std::optional<Rational> objective_somewhere(const Model& model, Dice& dice) {
  Model detour = model;
  for (Variable& column : detour.columns) column.cost = dice.between(-3, 3);
  const Certificate found = Trial::prove(detour);
  if (const auto* optimum = std::get_if<Optimal>(&found)) return objective_at(model, optimum->primal);
  if (const auto* ray = std::get_if<Unbounded>(&found)) return objective_at(model, ray->primal);
  return std::nullopt;
}

void weak_duality_holds(Trial& trial) {
  const std::optional<Rational> primal = objective_somewhere(trial.model(), trial.dice);
  const std::optional<Rational> dual = objective_somewhere(dual_form(trial.model()), trial.dice);
  require((primal && dual) == (trial.answer().status == Status::optimal),
          "a model has an optimum exactly if it and its dual are feasible, but not this one");
  if (!primal || !dual) return;
  const int sense = sign(trial.model().sense);
  const Rational optimum = sense * trial.answer().objective;
  require(sense * *dual <= optimum && optimum <= sense * *primal,
          "the optimum is not between the objectives of a feasible pair");
}

void strong_duality_holds(Trial& trial) {
  const Model dual = dual_form(trial.model());
  const Answer answer = answer_of(Trial::prove(dual));
  const Status status = trial.answer().status;
  if (status == Status::optimal || answer.status == Status::optimal) trial.require_answer(answer, "the dual");
  require(status != Status::unbounded || answer.status == Status::infeasible,
          "the model and its dual are both unbounded");
  if (status == Status::infeasible && answer.status == Status::infeasible)
    trial.label("dual", "infeasible too");
  trial.require_answer(answer_of(Trial::prove(dual_form(dual))), "the dual of the dual");
}

}  // namespace

Trial::Trial(const Case& example, std::vector<Label>& labels) : example_(example), labels_(labels) {
  invariants::enabled = true;
  Solution solution = solve_and_check(example.model, {});
  certificate_ = std::move(solution.certificate.value());
  basis_ = std::move(solution.basis);
  label("outcome", name_of(status_of(certificate_)));
  for (const PhaseStatistics& phase : solution.statistics.phases) label("stage", phase.name);
  label("finished by", solution.statistics.finished_by);
}

Certificate Trial::prove(const Model& variant, const SolveOptions& options, const Plan& plan) {
  return solve_and_check(variant, options, plan).certificate.value();
}

bool Trial::suits_exact_method() const {
  std::size_t entries = 0;
  for (const Variable& column : model().columns) entries += column.entries.size();
  return entries <= 400;
}

void Trial::require_answer(const Answer& other, std::string_view source) const {
  if (other == answer()) return;
  throw Violation(fmt::format("solve says {}, but {} says {}", describe(answer()), source, describe(other)));
}

void Trial::label(std::string_view group, std::string_view name) {
  labels_.push_back({std::string(group), std::string(name)});
}

std::span<const Property> all_properties() {
  static constexpr std::array properties{
      Property{"planted", 1, the_planted_truth_is_found},
      Property{"oracle", 2, elimination_agrees},
      Property{"exact", 2, the_exact_method_agrees},
      Property{"threads", 20, threads_do_not_matter},
      Property{"weak-duality", 10, weak_duality_holds},
      Property{"strong-duality", 10, strong_duality_holds},
      Property{"scale", 10, scaling_keeps_the_answer},
      Property{"permute", 10, permuting_keeps_the_answer},
      Property{"negate", 10, negating_keeps_the_answer},
      Property{"redundant-row", 10, a_redundant_row_keeps_the_answer},
      Property{"start", 4, any_start_keeps_the_answer},
      Property{"soundness", 2, forgeries_are_rejected},
      Property{"rename", 20, renaming_is_noticed},
      Property{"model-file", 6, the_model_survives_a_file},
      Property{"certificate-file", 10, the_certificate_survives_a_file},
      Property{"plan", 3, any_plan_keeps_the_answer},
      Property{"false-answer", 8, false_answers_are_not_accepted},
      Property{"harmless-change", 8, harmless_changes_keep_the_verdict},
      Property{"short-proof", 10, short_proofs_hold_the_truth},
  };
  return properties;
}

Outcome check_properties(const Case& example, Thoroughness thoroughness, std::string_view only) {
  Outcome outcome;
  std::string_view running = "solve";
  try {
    if (std::ranges::any_of(example.model.columns, &Variable::integer)) {
      running = "integer";
      invariants::enabled = true;
      check_integer_model(example, outcome.labels);
      return outcome;
    }
    Trial trial(example, outcome.labels);
    std::uint64_t branch = 0;
    for (const Property& property : all_properties()) {
      trial.dice = Dice(example.seed, Stream::property, branch++);
      const bool drawn = trial.dice.one_in(property.one_in);
      if (only.empty() ? !drawn && thoroughness == Thoroughness::sample : property.name != only) continue;
      running = property.name;
      trial.label("property", property.name);
      property.check(trial);
    }
  } catch (const std::exception& error) {
    outcome.failure = {std::string(running), error.what()};
  }
  return outcome;
}

std::vector<Label> expected_labels() {
  std::vector<Label> labels{{"oracle", "answers"},
                            {"dual", "infeasible too"},
                            {"forgery", "rejected"},
                            {"forgery", "still valid"},
                            {"exact stage", "rational simplex"}};
  for (const char* name : {"optimal", "infeasible", "unbounded"}) labels.push_back({"outcome", name});
  for (const char* name : {"dual simplex", "primal simplex", "interior point", "first order", "sifting"})
    labels.push_back({"race won by", name});
  for (const char* name : {"presolve", "dual simplex", "lifting", "refinement", "high precision",
                           "rational simplex", "verify"}) {
    labels.push_back({"stage", name});
  }
  for (const Property& property : all_properties())
    labels.push_back({"property", std::string(property.name)});
  return labels;
}

}  // namespace lpcert::fuzz
