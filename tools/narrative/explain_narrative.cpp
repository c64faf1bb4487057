#include <algorithm>
#include <utility>

#include "certify/model/display.hpp"
#include "tools/narrative/narrative.hpp"

namespace lpcert::narrative {
namespace {

using analysis::Side;
using analysis::Standing;
using analysis::Term;
using document::counted;
using document::Line;
using document::name;
using document::say;
using document::Table;

Line figure(const Rational& value, Digits digits) {
  return digits == Digits::all ? document::fraction(value) : document::brief(value);
}

Line objective_label(const Model& model) {
  return model.objective_name.empty() ? "the objective" : name(model.objective_name);
}

/// "2 rows and 1 bound".
Line census(const std::vector<Term>& terms) {
  const auto rows =
      std::ranges::count_if(terms, [](const Term& term) { return std::holds_alternative<Row>(term.item); });
  std::vector<Line> parts;
  if (rows > 0) parts.push_back(counted(rows, "row"));
  if (rows < std::ssize(terms)) parts.push_back(counted(std::ssize(terms) - rows, "bound"));
  return document::listed(parts);
}

Line note_on_signs(const std::vector<Term>& terms) {
  const bool negative =
      std::ranges::any_of(terms, [](const Term& term) { return term.multiplier.sign() < 0; });
  return negative ? "A negative multiplier turns its inequality round. " : "";
}

class ExplanationNarrator {
 public:
  ExplanationNarrator(const Model& model, Digits digits)
      : model_(model), digits_(digits), by_row_(model.rows.size()) {
    for (const Col column : model.columns.indices()) {
      for (const auto& [row, value] : model.columns[column].entries) {
        if (!value.is_zero()) by_row_[row].emplace_back(column, &value);
      }
    }
  }

  document::Document narrate(const analysis::Explanation& explanation) {
    std::visit([&](const auto& why) { tell(why); }, explanation);
    return std::move(page_);
  }

 private:
  Line number(const Rational& value) const { return figure(value, digits_); }
  bool minimising() const { return model_.sense == Sense::minimize; }

  Line point_in_words(const ColumnVector& point) const {
    constexpr int most_values = 5;
    if (point.size() > most_values) return "The point in the table of variables";
    std::vector<Line> values;
    for (const Col column : point.indices())
      values.push_back(say("{} = {}", name(model_.columns[column].name), number(point[column])));
    return say("The point with {}", document::listed(values));
  }

  /// A row's left-hand side, if it is short enough to read.
  Line expression(Row row) const {
    constexpr std::size_t most_terms = 5;
    if (by_row_[row].empty()) return number(0);
    if (by_row_[row].size() > most_terms) return say("({})", counted(std::ssize(by_row_[row]), "term"));
    Line sum;
    for (const auto& [column, value] : by_row_[row]) {
      if (value->sign() < 0) {
        sum += sum.spans.empty() ? "−" : " − ";
      } else if (!sum.spans.empty()) {
        sum += " + ";
      }
      if (abs(*value) != 1) sum += say("{} ", number(abs(*value)));
      sum += name(model_.columns[column].name);
    }
    return sum;
  }

  /// An equality is shown as one unless `one_sided`.
  Table term_table(const std::vector<Term>& terms, bool one_sided) const {
    Table table{
        .alignment = "rlrlr", .header = {"Multiplier", "Constraint", "", "", "Product"}, .footer = true};
    for (const Term& term : terms) {
      const Row* row = std::get_if<Row>(&term.item);
      const Line label = name(analysis::name_of(model_, term.item));
      const char* inequality = term.side == Side::lower ? "≥" : "≤";
      const bool equality = !one_sided && analysis::bounds_of(model_, term.item).fixed();
      table.rows.push_back({number(term.multiplier), row != nullptr ? label : "(bound)",
                            row != nullptr ? expression(*row) : label,
                            say("{} {}", equality ? "=" : inequality, number(term.bound)),
                            number(term.multiplier * term.bound)});
    }
    return table;
  }

  void tell_proof(const analysis::WhyOptimal& why) {
    page_.heading("Why nothing is better");
    if (why.proof.empty()) {
      page_.paragraph("The objective is constant, so every feasible point is optimal.");
      return;
    }
    const char* relation = minimising() ? "≥" : "≤";
    const Line optimum = number(why.answer.objective);
    Line text = say("Multiply {} as below, and add. ", census(why.proof));
    text += note_on_signs(why.proof);
    text += say("The left sides{} add up to {}, so every feasible point has {} {} {}. ",
                model_.offset.is_zero() ? "" : " and the constant", objective_label(model_),
                objective_label(model_), relation, optimum);
    page_.paragraph(text += say("{} is feasible and reaches that bound.", point_in_words(why.answer.primal)));
    Table table = term_table(why.proof, false);
    if (!model_.offset.is_zero()) table.rows.push_back({"", "(constant)", "", "", number(model_.offset)});
    table.rows.push_back({"", "Sum", objective_label(model_), say("{} {}", relation, optimum), optimum});
    page_.add(std::move(table));
  }

  /// The nearest bound, the slack, the multiplier and the two ends of the range.
  void append_standing(document::Cells& cells, const Bounds& bounds, const Standing& standing) const {
    cells.push_back(number(standing.value));
    if (standing.side) {
      const char* inequality = standing.side == Side::lower ? "≥" : "≤";
      cells.push_back(say("{} {}", bounds.fixed() ? "=" : inequality,
                          number(analysis::bound_on(bounds, *standing.side).value_or(0))));
      cells.push_back(number(standing.slack));
    } else {
      cells.insert(cells.end(), {"free", "∞"});
    }
    cells.push_back(number(standing.multiplier));
  }

  void append_range(document::Cells& cells, const std::optional<Bounds>& range) const {
    if (!range) {
      cells.resize(cells.size() + 2);
      return;
    }
    cells.push_back(range->lower ? number(*range->lower) : "−∞");
    cells.push_back(range->upper ? number(*range->upper) : "∞");
  }

  void tell_rows(const analysis::Sensitivity& sensitivity) {
    if (model_.rows.empty()) return;
    page_.heading("Rows and shadow prices");
    page_.paragraph(
        "A shadow price is the change in the optimum for each unit that the row's bound rises. It holds "
        "while the bound "
        "stays in its range. In each line the slack or the price is 0, which is complementary slackness.");
    Table table{"lrlrrrr", {"Row", "Activity", "Bound", "Slack", "Shadow price", "Bound from", "to"}};
    for (const Row row : model_.rows.indices()) {
      document::Cells& cells = table.rows.emplace_back(1, name(model_.rows[row].name));
      append_standing(cells, model_.rows[row].bounds, sensitivity.rows[row]);
      append_range(cells, sensitivity.rows[row].range);
    }
    page_.add(std::move(table));
  }

  void tell_columns(const analysis::Sensitivity& sensitivity) {
    if (model_.columns.empty()) return;
    page_.heading("Variables and reduced costs");
    page_.paragraph(
        "A reduced cost is the change in the objective for each unit that the variable rises from its bound. "
        "The point "
        "stays optimal while one cost moves in its range. In each line the slack or the reduced cost is 0.");
    Table table{"lrlrrrrr",
                {"Variable", "Value", "Bound", "Slack", "Reduced cost", "Cost", "Cost from", "to"}};
    for (const Col column : model_.columns.indices()) {
      const Variable& variable = model_.columns[column];
      document::Cells& cells = table.rows.emplace_back(1, name(variable.name));
      append_standing(cells, variable.bounds, sensitivity.columns[column]);
      cells.push_back(number(variable.cost));
      append_range(cells, sensitivity.columns[column].range);
    }
    page_.add(std::move(table));
  }

  void tell_degeneracy(const analysis::Sensitivity& sensitivity) {
    page_.heading("The basis");
    Line text = sensitivity.primal_degenerate == 0
                    ? "The basis is not degenerate, so the shadow prices are unique. "
                    : say("The basis is degenerate, with {} at a bound. Other shadow prices may prove the "
                          "same optimum, and the "
                          "point may stay optimal beyond a cost's range. ",
                          counted(sensitivity.primal_degenerate, "basic value"));
    text += sensitivity.dual_degenerate == 0
                ? "No other point is optimal."
                : say("With {} of 0, other points may be optimal too.",
                      counted(sensitivity.dual_degenerate, "nonbasic multiplier"));
    page_.paragraph(text);
    if (sensitivity.ranges_missing == 0) return;
    page_.paragraph(
        say("For lack of time, {} stayed blank. Use --ranges all with no time limit to wait for them, or "
            "--range NAME for those you need.",
            counted(sensitivity.ranges_missing, "range")));
  }

  void tell(const analysis::WhyOptimal& why) {
    tell_proof(why);
    tell_degeneracy(why.sensitivity);
    tell_rows(why.sensitivity);
    tell_columns(why.sensitivity);
  }

  void tell(const analysis::WhyInfeasible& why) {
    page_.heading("The conflict");
    page_.paragraph(say("Multiply these as below, and add. {}Every variable cancels, which leaves 0 ≥ 1.",
                        note_on_signs(why.conflict.members)));
    Table table = term_table(why.conflict.members, true);
    table.rows.push_back({"", "Sum", number(0), say("≥ {}", number(1)), number(1)});
    page_.add(std::move(table));
    page_.paragraph(
        "The conflict is irreducible: drop any one member and the others can all hold. The model may have "
        "further conflicts.");
    page_.heading("The dual");
    if (!why.ray) {
      page_.paragraph(
          "The dual is feasible, and so unbounded. Once the bounds are loosened enough to be met, the model "
          "has an optimum.");
      return;
    }
    page_.paragraph(
        "The dual is infeasible as well. Once the bounds are loosened enough to be met, the objective "
        "improves for ever in "
        "this direction.");
    Table direction{"lr", {"Variable", "Each step"}};
    for (const Col column : model_.columns.indices()) {
      const Rational& rate = (*why.ray)[column];
      if (!rate.is_zero()) direction.rows.push_back({name(model_.columns[column].name), number(rate)});
    }
    page_.add(std::move(direction));
  }

  void tell(const analysis::WhyUnbounded& why) {
    page_.heading("The point and the direction");
    page_.paragraph(
        say("The start is feasible, and no variable moves towards a bound. Each step gains {}. A variable "
            "that is not "
            "listed stays at 0.",
            number(abs(why.gain))));
    Table columns{.alignment = "lrr", .header = {"Variable", "Start", "Each step"}, .footer = true};
    for (const bool moving : {true, false}) {
      for (const Col column : model_.columns.indices()) {
        const Rational& start = why.answer.primal[column];
        const Rational& rate = why.answer.ray[column];
        if (rate.is_zero() == moving || (!moving && start.is_zero())) continue;
        columns.rows.push_back({name(model_.columns[column].name), number(start), number(rate)});
      }
    }
    columns.rows.push_back({"Objective", number(why.objective), number(why.gain)});
    page_.add(std::move(columns));

    Table rows{"lrr", {"Row", "Start", "Each step"}};
    for (const Row row : model_.rows.indices()) {
      if (!why.rates[row].is_zero())
        rows.rows.push_back(
            {name(model_.rows[row].name), number(why.activities[row]), number(why.rates[row])});
    }
    page_.heading("Why no row stops it");
    page_.paragraph(
        rows.rows.empty()
            ? "No row changes along the way."
            : "These rows move, each to a side on which it has no bound. The others do not change.");
    page_.add(std::move(rows));
  }

  const Model& model_;
  Digits digits_;
  IndexedVector<Row, std::vector<std::pair<Col, const Rational*>>> by_row_;
  document::Document page_;
};

}  // namespace

Line headline(const Model& model, const analysis::Explanation& explanation, Digits digits) {
  const bool minimising = model.sense == Sense::minimize;
  if (const auto* why = std::get_if<analysis::WhyOptimal>(&explanation)) {
    const Rational& objective = why->answer.objective;
    Line value = document::fraction(objective);
    const std::string decimal = rounded_decimal(objective);
    constexpr std::size_t longest = 40;
    const auto kind =
        exact_decimal(objective) == decimal ? document::Span::Kind::fraction : document::Span::Kind::rounded;
    if (digits == Digits::brief && value.spans[0].text.size() > longest) {
      value = Line(decimal, kind);
    } else if (!objective.is_integer()) {
      value += say(" ({})", Line(decimal, kind));
    }
    return say("Optimal: the {} value of {} is {}.", minimising ? "least" : "greatest",
               objective_label(model), value);
  }
  if (const auto* why = std::get_if<analysis::WhyInfeasible>(&explanation)) {
    const auto& members = why->conflict.members;
    return say("Infeasible: {} cannot hold{}.", census(members), members.size() > 1 ? " together" : "");
  }
  return say("Unbounded: {} can {} for ever.", objective_label(model), minimising ? "fall" : "rise");
}

document::Document narrate(const Model& model, const analysis::Explanation& explanation, Digits digits) {
  return ExplanationNarrator(model, digits).narrate(explanation);
}

}  // namespace lpcert::narrative
