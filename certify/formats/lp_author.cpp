#include "certify/formats/lp_author.hpp"

#include <array>
#include <utility>

#include "certify/formats/words.hpp"

namespace lpcert {
namespace {

/// PuLP does not sign: it writes the model's name as a comment, the sense, and a label with no indent.
bool has_pulp_opening(std::string_view text) {
  const std::string_view comment = take_line(text);
  const std::string_view sense = take_line(text);
  const std::string_view label = text.substr(0, text.find_first_of(" \t\n"));
  return comment.starts_with("\\* ") && comment.ends_with(" *\\") &&
         (sense == "Minimize" || sense == "Maximize") && label.ends_with(':');
}

}  // namespace

std::string_view opening_comments(std::string_view text) {
  std::string_view rest = trimmed(text);
  while (rest.starts_with('\\')) {
    take_line(rest);
    rest = trimmed(rest);
  }
  return {text.data(), rest.data()};
}

LpAuthor lp_author(std::string_view text) {
  using enum LpAuthor;
  static constexpr auto signatures = std::to_array<std::pair<std::string_view, LpAuthor>>({
      {"LP format - for model browsing", gurobi},
      {"SCIP STATISTICS", scip},
      {"by Cardinal Operations", copt},
      {"written by HiGHS", highs},
      {"Source Pyomo model", pyomo},
      {"by MPModelProtoExporter", or_tools},
      {"\\* Problem:", glpk},
      {"by MOSEK", other_program},
      {"FICO Xpress", other_program},
      {"\\ENCODING=", other_program},  // CPLEX, which goes on as COIN-OR does
      {"\\Problem name:", coin},
  });
  const std::string_view comments = opening_comments(text);
  for (const auto& [signature, author] : signatures) {
    if (comments.find(signature) != std::string_view::npos) return author;
  }
  return has_pulp_opening(text) ? pulp : person;
}

}  // namespace lpcert
