#include "certify/claims/list_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "certify/formats/name_index.hpp"

namespace lpcert::claims {
namespace {

using Cells = std::vector<std::string>;

/// Removes a cell in double quotes, in which two quotes stand for one, from the front of `rest`.
std::string take_quoted_cell(std::string_view& rest) {
  std::string cell;
  std::size_t at = 1;
  for (; at < rest.size(); ++at) {
    if (rest[at] == '"' && (++at == rest.size() || rest[at] != '"')) break;
    cell += rest[at];
  }
  rest.remove_prefix(at);
  return cell;
}

/// Where the first cell of `rest` ends. A separator inside brackets is part of a name.
std::size_t cell_end(std::string_view rest, char separator) {
  int depth = 0;
  for (std::size_t at = 0; at < rest.size(); ++at) {
    if (rest[at] == '[' || rest[at] == '(') ++depth;
    if (rest[at] == ']' || rest[at] == ')') --depth;
    if (separator == ' ' ? is_blank(rest[at]) : rest[at] == separator && depth <= 0) return at;
  }
  return depth > 0 && separator != ' ' ? std::min(rest.rfind(separator), rest.size()) : rest.size();
}

Cells split_cells(std::string_view rest, char separator) {
  Cells cells;
  while (!rest.empty()) {
    while (!rest.empty() && is_blank(rest[0]) && (separator == ' ' || rest[0] != separator))
      rest.remove_prefix(1);
    std::string cell = rest.starts_with('"') ? take_quoted_cell(rest) : "";
    const std::size_t end = cell_end(rest, separator);
    cells.push_back(std::string(trimmed(cell + std::string(rest.substr(0, end)))));
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

std::string with_decimal_point(std::string number) {
  std::ranges::replace(number, ',', '.');
  return number;
}

/// Whether the comma of `number` could equally part thousands, as in 1,234.
bool could_be_thousands(std::string_view number) {
  if (number.starts_with('-') || number.starts_with('+')) number.remove_prefix(1);
  const std::size_t comma = number.find(',');
  return comma >= 1 && comma <= 3 && number[0] != '0' && number.size() == comma + 4;
}

std::string as_plain_words(std::string_view text) {
  std::string words = in_lower_case(text);
  std::ranges::replace(words, '_', ' ');
  return words;
}

std::string_view without_padding(std::string_view text) {
  constexpr std::string_view padding = "#*/=:;,|\" \t";
  text.remove_prefix(std::min(text.find_first_not_of(padding), text.size()));
  return text.substr(0, text.find_last_not_of(padding) + 1);
}

/// "Optimal objective value" does, and "objective bound" does not.
bool speaks_of_objective(std::string_view label) {
  bool named = false;
  while (!label.empty()) {
    const std::string_view word = take_word(label);
    if (is_any_word(word, {"objective", "obj", "objval", "optimum"})) {
      named = true;
    } else if (!is_any_word(word, {"value", "val", "function", "optimal", "best", "final", "total", "the",
                                   "of", "is"})) {
      return false;
    }
  }
  return named;
}

class ListReader {
 public:
  ListReader(const AnswerText& text, ListOf kind)
      : text_(text),
        kind_(kind),
        rows_(index_names(text.model().rows)),
        columns_(index_names(text.model().columns)) {}

  ListLayout read() {
    choose_separator();
    for (const TextLine& line : text_.lines()) {
      const Cells cells = cells_of(line, separator_);
      if (cells.empty() || line.text.find_first_not_of("-=_+|; \t") == std::string_view::npos) continue;
      const bool at_top = layout_.entries.empty();
      if (at_top && cells == Cells{"", "0"}) continue;  // pandas's header for a series without a name
      const bool named =
          std::ranges::any_of(cells, known()) && (!line.text.starts_with('#') || is_known(cells[0]));
      if (at_top || !named) {
        Remark remark = as_remark(line);
        const bool is_remark = remark.kind != Remark::Kind::other || is_comment(line);
        if (at_top && !is_remark && take_header(cells)) continue;
        if (!named && (is_remark || (at_top && is_title(cells)))) {
          layout_.remarks.push_back(std::move(remark));
          continue;
        }
      }
      take_entry(line, cells);
    }
    settle_decimal_commas();
    return std::move(layout_);
  }

 private:
  bool is_known(std::string_view name) const {
    return kind_ == ListOf::columns ? columns_.find(name).has_value() : rows_.find(name).has_value();
  }

  bool is_numeric(const std::string& cell) const { return text_.is_number(with_decimal_point(cell)); }

  /// The separator inside a name that the model has splits nothing, and SCIP's "(obj:3)" is dropped.
  Cells cells_of(const TextLine& line, char separator) const {
    const std::string_view text = trimmed(line.text.substr(0, line.text.rfind("(obj:")));
    const std::size_t last = separator == ' ' ? text.find_last_of(" \t") : text.rfind(separator);
    if (last != std::string_view::npos && is_known(trimmed(text.substr(0, last)))) {
      return {std::string(trimmed(text.substr(0, last))), std::string(trimmed(text.substr(last + 1)))};
    }
    Cells cells = split_cells(text, separator);
    if (separator == ' ' && cells.size() == 3 && (cells[1] == "=" || cells[1] == ":"))
      cells.erase(cells.begin() + 1);
    return cells;
  }

  void choose_separator() {
    constexpr std::size_t sample = 200;
    const auto lines = text_.lines().first(std::min(sample, text_.lines().size()));
    int best = 0;
    for (const char separator : {' ', '\t', ';', ',', '=', ':', '|'}) {
      int score = 0;
      for (const TextLine& line : lines) {
        const Cells cells = cells_of(line, separator);
        if (cells.size() < 2 || std::ranges::none_of(cells, numeric())) continue;
        score += std::ranges::any_of(cells, known()) ? 1000 : 1;
      }
      if (score > best) separator_ = separator;
      best = std::max(best, score);
    }
  }

  std::function<bool(const std::string&)> known() const {
    return [this](const std::string& cell) { return is_known(cell); };
  }
  std::function<bool(const std::string&)> numeric() const {
    return [this](const std::string& cell) { return is_numeric(cell); };
  }

  /// How surely a header's cell names the wanted numbers: the higher, the surer.
  int rank_of_title(std::string_view cell) const {
    if (kind_ == ListOf::duals &&
        is_any_word(cell, {"dual", "duals", "pi", "y", "shadow price", "shadow_price", "price", "marginal",
                           "dual value", "dual_value", "multiplier"})) {
      return 2;
    }
    return is_any_word(cell,
                       {"value", "values", "val", "solution", "x", "primal", "activity", "level", "varvalue"})
               ? 1
               : 0;
  }

  /// Positions in a header count from its end, because pandas and R leave the index without a title.
  bool take_header(const Cells& cells) {
    if (cells.size() < 2 || std::ranges::any_of(cells, numeric())) return false;
    const auto title = std::max_element(cells.begin() + 1, cells.end(), [&](const auto& a, const auto& b) {
      return rank_of_title(a) < rank_of_title(b);
    });
    const auto value = rank_of_title(*title) > 0 ? title : cells.begin();
    if (rank_of_title(*value) == 0 || (value == cells.begin() && is_known(*value))) return false;
    value_from_end_ = static_cast<std::size_t>(cells.end() - value);
    header_width_ = cells.size();
    return true;
  }

  /// The last is how pandas ends a printed series.
  static bool is_comment(const TextLine& line) {
    return line.text.starts_with('#') || line.text.starts_with("//") || line.text.starts_with("* ") ||
           line.text == "no solution available" || line.text.ends_with("dtype: float64");
  }

  /// A label that might mean something else counts only with a number, or a known status, after it.
  Remark as_remark(const TextLine& line) const {
    using enum Remark::Kind;
    if (line.text == "=infeas=") return {&line, status, "infeasible"};
    const std::string_view text = without_padding(line.text);
    if (list_status(text)) return {&line, status, std::string(text)};
    std::size_t end = text.find_first_of("=:;,|\t");
    if (end == std::string_view::npos) end = std::min(text.rfind(' '), text.size());
    const std::string_view written = without_padding(text.substr(0, end));
    const std::string label = as_plain_words(written);
    std::string value(without_padding(text.substr(end)));
    if (is_any_word(label, {"status", "solution status", "model status"}) ||
        ((label.ends_with("status") || label == "termination condition" || label == "result") &&
         list_status(value))) {
      return {&line, status, std::move(value)};
    }
    if (separator_ == ';' && is_numeric(value)) value = with_decimal_point(value);
    const bool plainly =
        is_any_word(label, {"objective", "objective value", "objective function value", "obj", "objval",
                            "obj value", "optimal objective", "optimal value"}) ||
        (!written.empty() && same_word(written, text_.model().objective_name));
    const bool is_objective = plainly || (speaks_of_objective(label) && text_.is_number(value));
    return {&line, is_objective ? objective : other, std::move(value)};
  }

  /// Before the first entry, a line of words, or of many with a number among them, is a title.
  bool is_title(const Cells& cells) const {
    return std::ranges::none_of(cells, numeric()) ||
           (separator_ == ' ' && cells.size() > 3 && !is_numeric(cells[1]));
  }

  void take_entry(const TextLine& line, const Cells& cells) {
    if (cells.size() == 1 && is_numeric(cells[0]) && width_ <= 1) {
      width_ = 1;
      layout_.entries.push_back({line.number, "", cells[0]});
      return;
    }
    if (cells.size() < 2) text_.fail(line.number, "expected a name and a value, not " + excerpt(line.text));
    if (width_ == 0) choose_fields(line, cells);
    if (cells.size() != width_) {
      text_.fail(line.number, fmt::format("{} has {} fields where the first entry has {}{}",
                                          excerpt(line.text), cells.size(), width_,
                                          separator_ == ',' ? ": is one comma a decimal comma?" : ""));
    }
    for (std::size_t at = name_at_ + 1; at < width_ && !layout_.further_numbers; ++at) {
      layout_.further_numbers = at != value_at_ && is_numeric(cells[at]);
    }
    layout_.entries.push_back({line.number, cells[name_at_], cells[value_at_]});
  }

  void choose_fields(const TextLine& line, const Cells& cells) {
    width_ = cells.size();
    const bool titled = header_width_ == width_ || (header_width_ + 1 == width_ && separator_ != ',');
    if (width_ == 2) {
      const bool value_first = (header_width_ == 2 && value_from_end_ == 2) ||
                               (!is_numeric(cells[1]) && is_numeric(cells[0]) && !is_known(cells[0]));
      name_at_ = value_first ? 1 : 0;
      value_at_ = 1 - name_at_;
      return;
    }
    auto name = std::ranges::find_if(
        cells, [&](const std::string& cell) { return is_known(cell) && !is_numeric(cell); });
    if (name == cells.end()) name = std::ranges::find_if_not(cells, numeric());
    name_at_ = name == cells.end() ? 0 : static_cast<std::size_t>(name - cells.begin());
    if (titled && width_ - value_from_end_ != name_at_) {
      value_at_ = width_ - value_from_end_;
    } else if (name_at_ + 2 == width_) {
      value_at_ = name_at_ + 1;
    } else {
      text_.fail(line.number, fmt::format("{} has more than a name and a value: give each {} a line of its "
                                          "own, add a header that calls one field "
                                          "'{}', and write decimals with a point",
                                          excerpt(line.text), kind_ == ListOf::columns ? "column" : "row",
                                          kind_ == ListOf::columns ? "value" : "dual"));
    }
  }

  /// A comma is decimal where no number has a point, and semicolons or some number rule out thousands.
  void settle_decimal_commas() {
    auto& entries = layout_.entries;
    const auto has = [](char mark) {
      return [mark](const ListLine& entry) { return entry.value.find(mark) != std::string::npos; };
    };
    const auto first = std::ranges::find_if(entries, has(','));
    if (first == entries.end() || std::ranges::any_of(entries, has('.'))) return;
    const bool doubtful = std::ranges::all_of(
        entries, [&](const ListLine& entry) { return !has(',')(entry) || could_be_thousands(entry.value); });
    if (doubtful && separator_ != ';') {
      text_.fail(first->number,
                 fmt::format("the comma in {} could be decimal or part thousands: write a decimal "
                             "point, and no thousands separator",
                             excerpt(first->value)));
    }
    for (ListLine& entry : entries) {
      if (is_numeric(entry.value)) entry.value = with_decimal_point(entry.value);
    }
  }

  const AnswerText& text_;
  ListOf kind_;
  NameIndex<Row> rows_;
  NameIndex<Col> columns_;
  ListLayout layout_;
  char separator_ = ' ';
  std::size_t header_width_ = 0;
  std::size_t value_from_end_ = 0;
  std::size_t width_ = 0;  // of the first entry
  std::size_t name_at_ = 0;
  std::size_t value_at_ = 1;
};

}  // namespace

ListLayout lay_out_list(const AnswerText& text, ListOf kind) { return ListReader(text, kind).read(); }

std::optional<ClaimedStatus> list_status(std::string_view words) {
  if (words.ends_with('.')) words.remove_suffix(1);
  return look_up<ClaimedStatus>(as_plain_words(words),
                                {{"optimal", ClaimedStatus::optimal},
                                 {"optimal solution found", ClaimedStatus::optimal},
                                 {"feasible", ClaimedStatus::feasible},
                                 {"infeasible", ClaimedStatus::infeasible},
                                 {"unbounded", ClaimedStatus::unbounded},
                                 {"infeasible or unbounded", ClaimedStatus::infeasible_or_unbounded}});
}

}  // namespace lpcert::claims
