#include "certify/formats/lp_bounds.hpp"

#include <fmt/core.h>

#include "certify/formats/number_text.hpp"
#include "certify/formats/words.hpp"
#include "certify/model/display.hpp"

namespace lpcert {

void LpBounds::read_bound() {
  std::optional<std::pair<Relation, Extended>> before;
  if (!starts_with_variable()) {
    Extended value = take_value();
    if (!lexer_.at(LpToken::Kind::relation))
      lexer_.fail_expected("a relation, since a bound is on one variable with no coefficient");
    before.emplace(mirrored(lexer_.take_relation()), std::move(value));
  }
  const std::string_view name = lexer_.token().text;
  const Col column = take_variable();
  if (before) set_bound(column, before->first, before->second, name);
  if (lexer_.at(LpToken::Kind::relation)) {
    const Relation relation = lexer_.take_relation();
    if (before && (relation == Relation::equal || relation != mirrored(before->first))) {
      in_.fail(name, "two relations in a row must make a range, as in 2 <= x <= 5");
    }
    const Extended value = take_value();
    if (author_ == LpAuthor::or_tools && !before && relation == Relation::at_most && value.sign() >= 0) {
      in_.warn(name,
               "the lower bound of {} stays 0, but OR-Tools writes a bound so when it means -inf; "
               "write the model as MPS",
               name);
    }
    set_bound(column, relation, value, name);
  } else if (!before) {
    if (!same_word(lexer_.token().text, "free"))
      lexer_.fail_expected("a relation or 'free' in a bound on one variable");
    lexer_.take();
    set_free(column, name);
  }
}

void LpBounds::read_integer(bool binary) {
  const Col column = take_variable();
  columns_[column].integer = true;
  if (binary) binaries_.push_back(column);
}

/// A binary variable keeps any tighter bound.
void LpBounds::finish() {
  for (const Col column : binaries_) {
    Bounds& bounds = columns_[column].bounds;
    bounds = {std::max<Rational>(bounds.lower.value_or(0), 0),
              std::min<Rational>(bounds.upper.value_or(1), 1)};
  }
}

bool LpBounds::starts_with_variable() const {
  if (lexer_.at_numeric_name()) return starts_with_numeric_name();
  return lexer_.at(LpToken::Kind::name) && !(algebra_.at_infinity() && lexer_.at_range_start());
}

/// In "1 <= 4" either number may be the name. Gurobi puts the name first unless it gives both bounds, and
/// SCIP never starts an upper bound with it. The others write both forms.
bool LpBounds::starts_with_numeric_name() const {
  LpLexer ahead = lexer_;
  const std::string_view first = ahead.take().text;
  if (!ahead.at(LpToken::Kind::relation)) return true;
  const bool at_most = ahead.take().is("<=");
  const LpToken second = ahead.take();
  if (second.kind == LpToken::Kind::name)
    return spells_infinity(second.text) && !in_.find_column(second.text);
  if (ahead.at(LpToken::Kind::relation)) return false;
  if (second.kind != LpToken::Kind::number || !at_most || author_ == LpAuthor::gurobi) return true;
  if (author_ == LpAuthor::scip) return false;
  in_.fail(first, fmt::format("this file has numbers as names, so the bound may be on {} or on {}: "
                              "write the model as MPS, or start each name with a letter",
                              excerpt(first), excerpt(second.text)));
}

/// Programs list unused variables. From a person it is more likely a slip.
Col LpBounds::take_variable() {
  if (!lexer_.at(LpToken::Kind::name) && !lexer_.at_numeric_name())
    lexer_.fail_expected("the name of a variable");
  const std::string_view name = lexer_.take().text;
  if (author_ == LpAuthor::person && !in_.find_column(name)) {
    in_.warn(name, "{} is in no row and not in the objective: is it misspelt?", name);
  }
  return algebra_.variable(name);
}

Extended LpBounds::take_value() {
  const bool negative = algebra_.take_signs();
  if (!lexer_.at(LpToken::Kind::number) && !spells_infinity(lexer_.token().text))
    lexer_.fail_expected("a number as the bound");
  const Extended value = algebra_.take_number();
  return negative ? -value : value;
}

void LpBounds::set_bound(Col column, Relation relation, const Extended& value, std::string_view name) {
  in_.set_bound(columns_[column].bounds, relation, value, name, name);
  if (relation != Relation::at_most) algebra_.note_lower(column);
  if (relation == Relation::at_most && value.sign() < 0) algebra_.note_negative_upper(column, name);
}

/// COIN-OR writes -inf <= x <= 4 as "x <= 4" and then "x Free". Gurobi and SCIP read that so too, while
/// CPLEX, HiGHS and GLPK drop the 4.
void LpBounds::set_free(Col column, std::string_view name) {
  set_bound(column, Relation::at_least, {0, -1}, name);
  if (author_ == LpAuthor::coin || !columns_[column].bounds.upper) return;
  in_.warn(name,
           "'free' removes the upper bound of {}, which some solvers keep; to keep it write -inf as the "
           "lower bound",
           name);
  columns_[column].bounds.upper.reset();
}

}  // namespace lpcert
