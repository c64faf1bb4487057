// What a short proof shows, for people. Every digit in it is right.
#pragma once

#include "certify/proof/enclosure.hpp"
#include "tools/document/document.hpp"

namespace lpcert::narrative {

/// The most digits, up to twelve, to which every number from `low` to `high` rounds alike.
document::Line sure_digits(const Rational& low, const Rational& high);

document::Line short_headline(const ShortCertificate& proof);
document::Document narrate_short(const Model& model, const ShortCertificate& proof);

}  // namespace lpcert::narrative
