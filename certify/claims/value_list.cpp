// Lists of names and values. Gurobi, COPT, SCIP and MIPLIB files are lists too, known by their remarks.
#include <fmt/core.h>

#include <algorithm>

#include "certify/claims/list_layout.hpp"
#include "certify/claims/listing.hpp"
#include "certify/claims/readers.hpp"

namespace lpcert::claims {
namespace {

struct ListWriter {
  const char* source;
  const char* description;
  std::optional<Precision> precision;  // absent where it must be inferred
  bool omits_zeros = true;
};

ListWriter list_writer(const AnswerText& text) {
  if (text.find("# Objective value =") != nullptr || text.find("# Solution for model") != nullptr) {
    return {"gurobi", "Gurobi solution", Precision{}, false};
  }
  if (const TextLine* line = text.find("# Objective value"); line != nullptr && line->after(':').empty()) {
    return {"copt", "COPT solution", Precision{}, false};
  }
  const bool costs = std::ranges::any_of(
      text.lines(), [](const TextLine& line) { return line.words.back().starts_with("(obj:"); });
  if (costs || text.at("solution status:") || text.at("no solution available")) {
    return {"scip", "SCIP solution", Precision{double_digits, power_of_ten(-9)}};
  }
  if (text.find("=obj=") != nullptr || text.find("=infeas=") != nullptr) return {"miplib", "MIPLIB solution"};
  return {"list", "list of values"};
}

Precision list_precision(const ListLayout& layout) {
  std::vector<std::string_view> numbers;
  numbers.reserve(layout.entries.size());
  for (const ListLine& entry : layout.entries) numbers.push_back(entry.value);
  return infer_precision(numbers, 6);
}

/// Bare numbers stand for the model's rows or columns in order.
Records list_records(AnswerText& text, const ListLayout& layout, const Precision& precision, int in_model) {
  Records records;
  for (const ListLine& entry : layout.entries) {
    records.push_back(
        {entry.number, entry.name, std::nullopt, text.number(entry.value, entry.number, precision)});
  }
  if (std::ssize(records) == in_model) {
    number_in_order(records);
  } else if (!records.empty() && records[0].name.empty()) {
    text.fail(
        0, fmt::format("the file has {} numbers without names where the model needs {}: it is cut short, or "
                       "belongs to another model",
                       records.size(), in_model));
  }
  return records;
}

void set_list_status(Claim& claim, const Model& model, std::string_view words, bool has_point) {
  claim.status_text = words;
  const auto status = look_up<ClaimedStatus>(
      in_lower_case(words), {{"optimal", ClaimedStatus::optimal},
                             {"optimal solution found", ClaimedStatus::optimal},
                             {"feasible", ClaimedStatus::feasible},
                             {"infeasible", ClaimedStatus::infeasible},
                             {"unbounded", ClaimedStatus::unbounded},
                             {"infeasible or unbounded", ClaimedStatus::infeasible_or_unbounded}});
  if (status) {
    claim.status = *status;
  } else {
    set_stopped(claim, model, has_point);
  }
}

void take_remarks(AnswerText& text, const ListLayout& layout, const Precision& precision, Claim& claim) {
  for (const TextLine* line : layout.remarks) {
    const Remark remark = split_remark(*line);
    if (line->text == "=infeas=") {
      claim.status = ClaimedStatus::infeasible;
      claim.status_text = line->text;
    } else if (line->text == "no solution available") {
      if (claim.status_text.empty()) claim.status = ClaimedStatus::none;
    } else if (is_status_label(remark.label)) {
      set_list_status(claim, text.model(), remark.value, !layout.entries.empty());
    } else if (is_objective_label(remark.label, text.model()) && !remark.value.empty()) {
      if (line->text.starts_with('#') && !text.is_number(remark.value) && claim.source == "list") continue;
      // It may have been printed in another way than the values.
      const Precision own = claim.source == "list" ? infer_precision({remark.value}, 6) : precision;
      (claim.objective ? claim.other_objective : claim.objective) =
          text.number(remark.value, line->number, own);
    }
  }
}

void take_list_values(AnswerText& text, const ListLayout& layout, const ListWriter& writer,
                      const Precision& precision, Claim& claim) {
  const Model& model = text.model();
  Records records = list_records(text, layout, precision, model.columns.size());
  take_range_columns(model, records);
  Listing<Col> columns = match_columns(text, std::move(records));
  add_constant_column(model, columns);
  if (!writer.omits_zeros) require_all(text, columns);
  refuse_broken_off(text, columns);
  claim.primal = with_zeros(columns, &Record::value, precision.floor);
  for (const Col column : columns.indices()) {
    if (!columns[column]) claim.unlisted.push_back(column);
  }
  if (claim.source == "list" && !claim.unlisted.empty()) {
    claim.notes.push_back(
        fmt::format("The list lacks {} of the model's {} columns, which were taken as zero.",
                    claim.unlisted.size(), columns.size()));
  }
}

/// SCIP closes each value with its cost.
void refuse_open_scip_line(const AnswerText& text) {
  const auto lines = text.lines();
  if (text.source().text.ends_with('\n')) return;
  const auto closed = [](const TextLine& line) {
    return line.words.back().starts_with("(obj:") && line.text.ends_with(')');
  };
  const TextLine& last = lines.back();
  const bool had_cost = last.text.find("\t(") != std::string_view::npos ||
                        (lines.size() > 1 && closed(lines[lines.size() - 2]));
  if (had_cost && !closed(last) && !last.text.starts_with('#'))
    text.fail_cut_short("the cost that closes its last line");
}

bool looks_like_a_model(const AnswerText& text) {
  if (text.find("ROWS") != nullptr && text.find("COLUMNS") != nullptr) return true;
  return std::ranges::any_of(text.lines(), [](const TextLine& line) {
    return is_any_word(line.text, {"subject to", "s.t.", "such that"}) || line.starts_with("max:") ||
           line.starts_with("min:");
  });
}

constexpr std::string_view unknown_answer =
    "this is not a certificate, a solution or basis of a known solver, or a list of names and values";

}  // namespace

Claim read_value_list(AnswerText& text) {
  if (looks_like_a_model(text)) text.fail(0, "this is a model, not an answer: the model comes first");
  const ListWriter writer = list_writer(text);
  refuse_open_scip_line(text);
  const ListLayout layout = lay_out_list(text, ListOf::columns);
  const Precision precision = writer.precision ? *writer.precision : list_precision(layout);
  Claim claim{writer.source, writer.description};
  take_remarks(text, layout, precision, claim);
  const bool solved = claim.status == ClaimedStatus::optimal || claim.status == ClaimedStatus::feasible;
  if (layout.entries.empty()) {
    if (claim.source == "scip" && claim.stopped && text.lines().size() == 1)
      text.fail_cut_short("the objective value");
    if (!solved) return claim;
    if (!claim.objective && claim.source == "list" && claim.status_text.empty()) {
      text.fail(0, std::string(unknown_answer));
    }
    if (!claim.objective) text.fail_cut_short("the values of the columns");
  }
  take_list_values(text, layout, writer, precision, claim);
  if (claim.status == ClaimedStatus::unbounded) claim.primal.reset();
  return claim;
}

PrintedVector<Row> read_dual_list(AnswerText& text) {
  const ListLayout layout = lay_out_list(text, ListOf::duals);
  if (layout.entries.empty()) text.fail(0, "the file holds no list of row names and values");
  const Precision precision = list_precision(layout);
  Records records = list_records(text, layout, precision, text.model().rows.size());
  const bool from_zero =
      std::ranges::any_of(records, [](const Record& record) { return record.name == "R0"; });
  const Listing<Row> rows = match_rows(text, std::move(records), from_zero ? std::optional(0) : std::nullopt);
  refuse_broken_off(text, rows);
  return with_zeros(rows, &Record::value, precision.floor);
}

}  // namespace lpcert::claims
