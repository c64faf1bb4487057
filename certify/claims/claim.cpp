#include "certify/claims/claim.hpp"

#include <array>

namespace lpcert {

std::string_view name_of(ClaimedStatus status) {
  constexpr std::array<std::string_view, 6> names{"none",       "optimal",   "feasible",
                                                  "infeasible", "unbounded", "infeasible_or_unbounded"};
  return names.at(static_cast<std::size_t>(status));
}

void negate_prices(Claim& claim) {
  if (claim.dual) {
    for (Printed& dual : *claim.dual) dual.value = -dual.value;
  }
  for (std::optional<Printed>& dual : claim.some_duals) {
    if (dual) dual->value = -dual->value;
  }
  for (std::optional<Printed>& cost : claim.reduced_costs) {
    if (cost) cost->value = -cost->value;
  }
}

}  // namespace lpcert
