// Each way of searching, forced on a model that would not need it.
#include "fuzz/properties/trial.hpp"
#include "solver/monitor.hpp"

namespace lpcert::fuzz {
namespace {

/// In short slices, with either method far ahead or the two level, and each estimate early or never.
RaceSchedule draw_schedule(const Model& model, Dice& dice) {
  const std::int64_t size = 1 + model.rows.size() + model.columns.size();
  RaceSchedule schedule{.slice = dice.pick({1, 30, 1000}),
                        .head_start = dice.pick({-1, -1, 0, 1}) * 1'000'000'000'000};
  if (dice.one_in(2)) schedule.primal_alone = -size * dice.pick({100, 10'000});
  if (dice.one_in(3)) schedule.interior_patience = 0;
  if (dice.one_in(4)) schedule.least_shared_factor = -1'000'000'000'000;
  if (dice.one_in(4)) schedule.least_sifted = schedule.sifted_ratio = 1;
  return schedule;
}

Plan draw_plan(const Trial& trial, Dice& dice) {
  Plan plan{.schedule = draw_schedule(trial.model(), dice)};
  if (dice.one_in(2)) return plan;
  plan.first = dice.pick({Plan::First::doubles, Plan::First::double_double, Plan::First::big_float});
  if (plan.first == Plan::First::big_float && !trial.suits_exact_method()) plan.first = Plan::First::doubles;
  return plan;
}

}  // namespace

void any_plan_keeps_the_answer(Trial& trial) {
  Plan plan = draw_plan(trial, trial.dice);
  plan.on_winner = [&](std::string_view method) { trial.label("race won by", method); };
  // A later stage hides the faults of an earlier one, so the mix shows how often one was needed.
  int checks = 0;
  const auto count_checks = [&](const Progress& now) {
    checks += static_cast<int>(now.phase == phase::verify);
  };
  const Certificate found = Trial::prove(trial.model(), {.threads = 1, .on_progress = count_checks}, plan);
  trial.label("first basis", checks == 1 ? "proved" : "repaired");
  trial.require_answer(answer_of(found), "another plan");
  if (!trial.dice.one_in(4)) return;
  plan.on_winner = nullptr;
  require(Trial::prove(trial.model(), {.threads = 2}, plan) == found,
          "one thread and two give different certificates");
}

}  // namespace lpcert::fuzz
