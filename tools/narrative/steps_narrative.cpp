#include <algorithm>
#include <utility>

#include "tools/narrative/dictionary_tables.hpp"
#include "tools/narrative/narrative.hpp"

namespace lpcert::narrative {
namespace {

using document::fraction;
using document::Line;
using document::listed;
using document::name;
using document::say;
using textbook::ChosenBy;
using textbook::Dictionary;
using textbook::Pivot;
using textbook::PivotRule;
using textbook::Step;
using textbook::Var;

/// "x = 1, y = 0 and z = 1/2".
template <class Index, class Item>
Line assignments(const IndexedVector<Index, Item>& items, const IndexedVector<Index, Rational>& values) {
  std::vector<Line> parts;
  for (const Index index : items.indices())
    parts.push_back(say("{} = {}", name(items[index].name), fraction(values[index])));
  return parts.empty() ? "(none)" : listed(parts);
}

const char* feasibility_of(const Dictionary& dictionary) {
  if (dictionary.primal_feasible()) {
    return dictionary.dual_feasible() ? "It is primal feasible and dual feasible. "
                                      : "It is primal feasible, but not dual feasible. ";
  }
  return dictionary.dual_feasible() ? "It is dual feasible, but not primal feasible. "
                                    : "It is neither primal nor dual feasible. ";
}

class StepsNarrator {
 public:
  StepsNarrator(const Model& model, const textbook::Walkthrough& walk, const StepsLayout& layout)
      : model_(model), walk_(walk), layout_(layout) {}

  document::Document narrate() {
    tell_standard_form();
    tell_slack_form();
    for (std::size_t number = 0; number < walk_.steps.size(); ++number) {
      const bool auxiliary = walk_.steps[number].dictionary.auxiliary();
      if (number == 0 || auxiliary != walk_.steps[number - 1].dictionary.auxiliary())
        tell_phase(auxiliary, number);
      tell_step(walk_.steps[number], number);
    }
    if (walk_.certificate) {
      page_.heading("Answer");
      std::visit([&](const auto& answer) { tell_answer(answer); }, *walk_.certificate);
      const auto pivots =
          std::ranges::count_if(walk_.steps, [](const Step& step) { return step.pivot && step.pivot->row; });
      page_.paragraph(
          say("That took {}. The checker accepts the certificate.", document::counted(pivots, "pivot")));
    }
    return std::move(page_);
  }

 private:
  Line variable(Var index) const { return name(walk_.names[index]); }
  Line symbol(bool auxiliary = false) const { return objective_symbol(walk_, auxiliary); }
  Line step_title(std::size_t number) const {
    return say(layout_.view == View::tableau ? "Tableau {}" : "Dictionary {}", Line(std::to_string(number)));
  }

  std::vector<Line> substitutions() const {
    std::vector<Line> formulas;
    const auto& parts = walk_.standard.parts;
    for (const Col column : parts.indices()) {
      if (parts[column].sign > 0) continue;
      const Col before{position(column) - 1};
      const bool split = position(column) > 0 && parts[before].whole == parts[column].whole;
      formulas.push_back(say("{} = {}{}", name(model_.columns[parts[column].whole].name),
                             split ? say("{} − ", variable(textbook::variable_of(before))) : "−",
                             variable(textbook::variable_of(column))));
    }
    return formulas;
  }

  void tell_standard_form() {
    std::vector<Line> negated;
    std::vector<Line> paired;
    std::vector<Line> bounds;
    for (const Row row : walk_.standard.origins.indices()) {
      const auto& [source, sign, unit_column] = walk_.standard.origins[row];
      const Row* original = std::get_if<Row>(&source);
      if (original == nullptr) {
        bounds.push_back(name(walk_.standard.model.rows[row].name));
      } else if (sign < 0) {
        const Constraint& constraint = model_.rows[*original];
        (constraint.bounds.upper && !unit_column ? paired : negated).push_back(name(constraint.name));
      }
    }
    Line text;
    if (model_.sense == Sense::minimize)
      text += say("The model minimises, so {} is minus its objective. ", symbol());
    const auto mention = [&](const char* pattern, const std::vector<Line>& items) {
      if (!items.empty()) text += say(pattern, listed(items));
    };
    mention("What may be negative is written in nonnegative parts: {}. ", substitutions());
    mention("Each row with two sides becomes a pair of inequalities: {}. ", paired);
    mention("Rows that face the other way are multiplied by −1: {}. ", negated);
    mention("Bounds become rows: {}. ", bounds);
    page_.heading("Standard form");
    page_.paragraph(text += "Every variable is at least 0.");
    page_.add(standard_formulas(walk_));
  }

  void tell_slack_form() {
    std::vector<Line> slacks;
    std::vector<Line> units;
    for (const Row row : walk_.slack.basic.indices()) {
      (walk_.standard.origins[row].unit_column ? units : slacks)
          .push_back(variable(textbook::variable_of(walk_.slack.basic[row])));
    }
    if (slacks.empty() && units.empty()) return;
    Line text;
    if (!slacks.empty())
      text += say("Each inequality gets a slack variable for what is left of its right-hand side: {}. ",
                  listed(slacks));
    if (!units.empty())
      text += say(
          "An equality that holds a unit column needs no slack variable, and starts from that column: {}. ",
          listed(units));
    page_.heading("Slack form");
    page_.paragraph(text += "These are the first basic variables. The others are nonbasic, and stand at 0.");
  }

  void tell_phase(bool auxiliary, std::size_t number) {
    page_.heading(auxiliary ? "Phase 1: the auxiliary problem" : "Phase 2: the objective");
    const Line artificial = variable(textbook::artificial);
    if (auxiliary) {
      page_.paragraph(
          say("That start is infeasible, because a basic variable is negative. So add {} to each basic "
              "variable, and "
              "maximise {} = −{}. The model is feasible exactly when {} can reach 0.",
              artificial, symbol(true), artificial, symbol(true)));
    } else if (number == 0) {
      page_.paragraph("No basic variable is negative, so the start is feasible and phase 1 is not needed.");
    } else {
      page_.paragraph(
          say("Drop {}, and restore {} with each basic variable replaced by its row.", artificial, symbol()));
    }
  }

  void tell_step(const Step& step, std::size_t number) {
    const Dictionary& dictionary = step.dictionary;
    page_.subheading(step_title(number));
    Line text;
    if (layout_.view == View::tableau) {
      page_.add(tableau(walk_, step));
      text += feasibility_of(dictionary);
    } else {
      page_.add(dictionary_formulas(walk_, step));
    }
    if (layout_.basis_inverse) page_.add(basis_inverse(walk_, dictionary));
    if (step.repeats) page_.paragraph(cycle(static_cast<std::size_t>(*step.repeats), number));
    if (!dictionary.auxiliary() && model_.sense == Sense::minimize) {
      text += say("The model's objective is {}. ", fraction(textbook::objective_of(model_, dictionary)));
    }
    page_.paragraph(text += step.pivot ? pivot_story(dictionary, *step.pivot) : end_of_phase(step));
  }

  Line cycle(std::size_t from, std::size_t to) const {
    std::vector<Line> swaps;
    for (std::size_t number = from; number < to; ++number) {
      const auto& [dictionary, pivot, repeats] = walk_.steps[number];
      if (!pivot || !pivot->row) continue;
      swaps.push_back(
          say("{} for {}", variable(pivot->entering), variable(dictionary.rows()[*pivot->row].basic)));
    }
    return say(
        "This is {} again: the rule is in a cycle of {}, which exchange {}. Bland's rule cannot cycle, and "
        "takes over.",
        step_title(from), document::counted(std::ssize(swaps), "pivot"), listed(swaps));
  }

  Line end_of_phase(const Step& step) const {
    const Dictionary& dictionary = step.dictionary;
    if (!walk_.certificate && &step == &walk_.steps.back()) return "Your pivot is not allowed here.";
    if (!dictionary.auxiliary()) return say("No variable can raise {}, so this is optimal.", symbol());
    if (dictionary.objective().is_zero()) {
      return say("Now {} is nonbasic and {} is 0, so the model is feasible.", variable(textbook::artificial),
                 symbol(true));
    }
    return say("No variable can raise {}, and it is still below 0.", symbol(true));
  }

  Line entering_story(const Dictionary& dictionary, const Pivot& pivot) const {
    const Line entering = variable(pivot.entering);
    if (pivot.chosen_by == ChosenBy::user) return say("{} enters, by your choice. ", entering);
    const Rational& cost = dictionary.costs()[pivot.entering];
    const bool first = pivot.rule == PivotRule::bland;
    if (layout_.view == View::tableau) {
      return say("{} enters: its {} is the {} negative entry in the last row. ", entering, fraction(-cost),
                 first ? "first" : "most");
    }
    return say("{} enters: its {} is the {} coefficient in {}. ", entering, fraction(cost),
               first ? "first positive" : "largest", symbol(dictionary.auxiliary()));
  }

  Line pivot_story(const Dictionary& dictionary, const Pivot& pivot) const {
    const Line entering = variable(pivot.entering);
    if (!pivot.row) {
      return entering_story(dictionary, pivot) +=
             say("No basic variable falls as it rises, so the ratio test sets no limit and {} grows for "
                 "ever.",
                 symbol());
    }
    const textbook::Equation& equation = dictionary.rows()[*pivot.row];
    const Line leaving = variable(equation.basic);
    if (pivot.chosen_by == ChosenBy::start_of_auxiliary) {
      return say("{} enters and {}, the most negative, leaves. That makes every basic variable at least 0.",
                 entering, leaving);
    }
    if (pivot.chosen_by == ChosenBy::end_of_auxiliary) {
      return say("{} is 0 but still basic, so it leaves and {} enters. No value changes.", leaving, entering);
    }
    const Rational step = equation.value / equation.coefficients[pivot.entering];
    std::vector<Line> limits;
    int ties = 0;
    for (const auto& [row, limit] : dictionary.ratios(pivot.entering)) {
      limits.push_back(say("{} allows {}", variable(dictionary.rows()[row].basic), fraction(limit)));
      ties += limit == step ? 1 : 0;
    }
    Line text = entering_story(dictionary, pivot);
    if (!limits.empty()) text += say("Ratio test: {}. ", listed(limits));
    text += say("{} leaves", leaving);
    if (ties > 1 && pivot.chosen_by == ChosenBy::rule) {
      text += pivot.rule == PivotRule::lexicographic ? ", as the lexicographically least of the tie"
                                                     : ", as the first of the tie";
    }
    return text += step.is_zero() ? ". The pivot is degenerate: no value changes." : ".";
  }

  /// Those of the standard form, and how they are read off.
  void tell_multipliers() {
    if (walk_.slack.basic.empty()) return;
    const Dictionary& last = walk_.steps.back().dictionary;
    const RowVector multipliers = textbook::multipliers_of(walk_, last);
    document::Table table{"llr", {"Row", "Read from", "Multiplier"}};
    for (const Row row : multipliers.indices()) {
      table.rows.push_back({name(walk_.slack.model.rows[row].name),
                            variable(textbook::variable_of(walk_.slack.basic[row])),
                            fraction(multipliers[row])});
    }
    const bool costly_start = !last.auxiliary() && std::ranges::any_of(walk_.slack.basic, [&](Col column) {
      return !walk_.slack.model.columns[column].cost.is_zero();
    });
    page_.paragraph(say("Each row's multiplier is read from its first basic variable: it is {}{}.",
                        layout_.view == View::tableau
                            ? Line("the bottom entry in that column")
                            : say("minus that variable's final coefficient in {}", symbol(last.auxiliary())),
                        costly_start ? ", plus its cost in the standard form" : ""));
    page_.add(std::move(table));
  }

  void tell_joined(const char* title, const RowVector& joined) {
    if (model_.rows.empty()) return;
    page_.paragraph(
        say("In the model's own rows and signs, the {} are {}.", title, assignments(model_.rows, joined)));
  }

  void tell_answer(const Optimal& answer) {
    page_.paragraph(say("Optimal: the objective is {}, at {}.", fraction(answer.objective),
                        assignments(model_.columns, answer.primal)));
    tell_multipliers();
    tell_joined("dual values, or shadow prices,", answer.dual);
  }

  void tell_answer(const Infeasible& answer) {
    page_.paragraph(
        say("Infeasible: times their multipliers, the rows of the standard form add up to one that has no "
            "negative "
            "coefficient and the right-hand side {}. No nonnegative variables can meet it.",
            fraction(walk_.steps.back().dictionary.objective())));
    tell_multipliers();
    // The multipliers of two sides that cross cancel once they are joined, and then prove nothing.
    std::vector<Line> crossed;
    const auto note = [&](const auto& item) {
      if (item.bounds.crossed()) crossed.push_back(name(item.name));
    };
    std::ranges::for_each(model_.rows, note);
    std::ranges::for_each(model_.columns, note);
    if (crossed.empty()) return tell_joined("Farkas multipliers", answer.farkas);
    page_.paragraph(say("In the model itself it is enough that a lower bound lies above its upper bound: {}.",
                        listed(crossed)));
  }

  void tell_answer(const Unbounded& answer) {
    const auto& [dictionary, pivot, repeats] = walk_.steps.back();
    const Rational gain = pivot ? dictionary.costs()[pivot->entering] * -sign(model_.sense) : 0;
    page_.paragraph(say(
        "Unbounded: start at {}. Any number of steps along the ray {} stays feasible, and each changes the "
        "objective by {}.",
        assignments(model_.columns, answer.primal), assignments(model_.columns, answer.ray), fraction(gain)));
  }

  const Model& model_;
  const textbook::Walkthrough& walk_;
  StepsLayout layout_;
  document::Document page_;
};

}  // namespace

document::Document narrate(const Model& model, const textbook::Walkthrough& walk, const StepsLayout& layout) {
  return StepsNarrator(model, walk, layout).narrate();
}

}  // namespace lpcert::narrative
