// Lists of names and values as people and spreadsheets save them.
//
// The separator may be a blank, a tab, a comma, a semicolon, '=' or ':'. Names contain those too, as x[1,2]
// does, so the one taken is the one that yields most names of the model.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "certify/claims/answer_text.hpp"

namespace lpcert::claims {

struct ListLine {
  std::size_t number;
  std::string name;   // empty in a list of bare numbers
  std::string value;  // with a decimal point
};

struct Remark {
  enum class Kind : std::uint8_t { objective, status, other };

  const TextLine* line;
  Kind kind;
  std::string value;  // what follows the label
};

struct ListLayout {
  std::vector<ListLine> entries;
  /// Titles, comments, and lines such as "Objective = 28" and "Status: optimal".
  std::vector<Remark> remarks;
  /// Whether an entry has numbers beyond its value.
  bool further_numbers = false;
};

enum class ListOf { columns, duals };

/// Passes over titles and a header. Throws InputError on any other line that is not an entry or a remark.
ListLayout lay_out_list(const AnswerText& text, ListOf kind);

/// The status that a list means by these words, in any case and with underscores for blanks.
std::optional<ClaimedStatus> list_status(std::string_view words);

}  // namespace lpcert::claims
