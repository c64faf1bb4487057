#include "tools/narrative/short_story.hpp"

#include "certify/model/display.hpp"

namespace lpcert::narrative {
namespace {

using document::Line;
using document::say;

/// Entries that are exactly zero are left out.
template <class Index, class Item>
document::Table enclosed_table(const IndexedVector<Index, Item>& items, const Enclosure& enclosure,
                               const Rational& radius, document::Cells header) {
  IndexedVector<Col, Rational> spread(enclosure.centre.size());
  for (const Col k : enclosure.unknowns) spread[k] = radius;
  document::Table table{"lr", std::move(header)};
  for (const Col k : spread.indices()) {
    const Rational& centre = enclosure.centre[k];
    if (centre.is_zero() && spread[k].is_zero()) continue;
    table.rows.push_back({document::name(items[Index{position(k)}].name),
                          sure_digits(centre - spread[k], centre + spread[k])});
  }
  return table;
}

Line in_full(const Rational& bound) {
  const std::optional<std::string> decimal = exact_decimal(bound);
  return decimal ? Line(*decimal, document::Span::Kind::fraction) : document::fraction(bound);
}

}  // namespace

Line sure_digits(const Rational& low, const Rational& high) {
  constexpr int most_digits = 12;
  if (low == high) return document::brief(low);
  for (int digits = most_digits; digits > 0; --digits) {
    if (std::string text = rounded_decimal(low, digits); text == rounded_decimal(high, digits))
      return Line(std::move(text), document::Span::Kind::rounded);
  }
  return say("from {} to {}", in_full(low), in_full(high));
}

Line short_headline(const ShortCertificate& proof) {
  if (proof.status == Status::infeasible) return "No point meets all of the constraints.";
  if (proof.status == Status::unbounded) return "The objective improves without end.";
  return say("The optimum is {}.", sure_digits(proof.low, proof.high));
}

document::Document narrate_short(const Model& model, const ShortCertificate& proof) {
  document::Document page;
  page.heading("A short proof");
  if (proof.status == Status::optimal)
    page.paragraph(
        say("The optimum is at least {} and at most {}.", in_full(proof.low), in_full(proof.high)));
  page.paragraph(
      "The exact numbers are very long. The tables round vectors that are proved to exist, and leave out "
      "their "
      "zeros. With --proof exact you get the numbers in full, with ranges or the smallest conflict.");
  if (proof.status != Status::infeasible) {
    page.heading(proof.status == Status::optimal ? "A feasible point with an objective between those bounds"
                                                 : "A feasible point");
    page.add(enclosed_table(model.columns, proof.primal, proof.radius, {"variable", "value"}));
  }
  if (proof.status == Status::unbounded) {
    page.heading("A direction that stays feasible and improves it");
    page.add(enclosed_table(model.columns, proof.witness, proof.radius, {"variable", "direction"}));
  } else if (proof.status == Status::optimal) {
    page.heading("Shadow prices that show that no point is better than the bounds");
    page.add(enclosed_table(model.rows, proof.witness, proof.radius, {"row", "price"}));
  } else {
    page.heading("Multipliers that add the rows up to a contradiction");
    page.add(enclosed_table(model.rows, proof.witness, proof.radius, {"row", "multiplier"}));
  }
  return page;
}

}  // namespace lpcert::narrative
