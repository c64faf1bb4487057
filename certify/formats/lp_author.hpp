// The program that wrote a CPLEX LP file. Several mean something of their own by the same text.
#pragma once

#include <string_view>

namespace lpcert {

enum class LpAuthor { person, coin, copt, glpk, gurobi, highs, or_tools, pulp, pyomo, scip, other_program };

/// The comments before the first token, where programs sign their files.
std::string_view opening_comments(std::string_view text);

/// A file with no known signature counts as a person's.
LpAuthor lp_author(std::string_view text);

/// These write any name as it is, even "a-b".
constexpr bool writes_any_name(LpAuthor author) {
  return author == LpAuthor::gurobi || author == LpAuthor::scip || author == LpAuthor::copt;
}

/// These let a name start with a digit, or be a number, which the format forbids.
constexpr bool writes_digit_names(LpAuthor author) {
  using enum LpAuthor;
  return author == gurobi || author == scip || author == highs || author == pulp || author == pyomo;
}

/// These leave out a coefficient of 1 and put no constant in a sum, so a lone number there is a name.
constexpr bool writes_bare_names(LpAuthor author) {
  return author == LpAuthor::gurobi || author == LpAuthor::pulp;
}

}  // namespace lpcert
