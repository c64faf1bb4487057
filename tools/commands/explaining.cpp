#include "tools/commands/explaining.hpp"

#include <fmt/core.h>

#include "certify/model/display.hpp"
#include "solver/core/interrupt.hpp"
#include "tools/cli/stop.hpp"
#include "tools/document/render.hpp"
#include "tools/frontend/output_file.hpp"

namespace lpcert::cli {
namespace {

constexpr double ranging_patience = 60;

/// A row and a column may share a name, and then it means both.
std::vector<analysis::RowOrColumn> items_named(const Model& model, const std::vector<std::string>& names) {
  std::vector<analysis::RowOrColumn> items;
  for (const std::string& name : names) {
    const std::size_t before = items.size();
    for (const Row row : model.rows.indices()) {
      if (model.rows[row].name == name) items.emplace_back(row);
    }
    for (const Col column : model.columns.indices()) {
      if (model.columns[column].name == name) items.emplace_back(column);
    }
    if (items.size() == before) throw UsageError("--range: the model has no row or column " + excerpt(name));
  }
  return items;
}

}  // namespace

void DocumentOutput::check() const {
  if (json && render != nullptr)
    throw UsageError("--json and --as ask for different outputs: give one of them");
}

void DocumentOutput::write(const document::Document& page) const {
  write_file(path, render != nullptr ? render(page) : document::to_text(page));
}

void declare_document_output(Arguments& arguments, DocumentOutput& output) {
  arguments.choice<DocumentOutput::Renderer>(
      "--as", output.render,
      {{"text", document::to_text}, {"markdown", document::to_markdown}, {"latex", document::to_latex}},
      "Aligned text (default), Markdown or a LaTeX file");
  arguments.flag("--json", output.json, "Write JSON, with every number exact, and the certificate");
  arguments.output_file("-o,--output", output.path, "Write to this file in place of standard output");
}

void declare_explaining(Arguments& arguments, ExplainingFlags& flags) {
  using Ranges = ExplainingFlags::Ranges;
  arguments.choice<Ranges>(
      "--ranges", flags.ranges, {{"auto", Ranges::automatic}, {"all", Ranges::all}, {"none", Ranges::none}},
      "Find the ranges that fit in a minute of processor time (default), all of them, or none");
  const auto add_name = [&flags](const std::string& name) { flags.range_names.push_back(name); };
  arguments.custom("--range", "NAME", add_name, "Find only the range of this row or column; may be repeated")
      .repeatable = true;
  arguments.time_limit();
}

analysis::Explanation explain_with_flags(const Model& model, const ExplainingFlags& flags,
                                         ProgressLine& progress) {
  analysis::RangingOptions ranging{.threads = flags.threads, .should_stop = stop_requested};
  if (!flags.range_names.empty() || flags.ranges == ExplainingFlags::Ranges::none) {
    ranging.only = items_named(model, flags.range_names);
  } else if (flags.ranges == ExplainingFlags::Ranges::automatic) {
    ranging.patience = ranging_patience;
  }
  ranging.on_progress = [&progress](int finished) { progress.update("ranging", finished); };
  const SolveOptions solving{.start = flags.start,
                             .threads = flags.threads,
                             .should_stop = stop_requested,
                             .on_progress = progress.listener()};
  analysis::Explanation explanation = analysis::explain(model, solving, ranging);
  progress.close();
  const auto* optimal = std::get_if<analysis::WhyOptimal>(&explanation);
  const int missing = optimal != nullptr ? optimal->sensitivity.ranges_missing : 0;
  const std::string cause = stop_requested() ? std::string(stop_reason()) : "they would take long";
  cancel_stop();
  if (missing > 0) {
    warn(fmt::format(
        "{} of the ranges are left out ({}); --ranges all waits for them, and --range NAME picks some",
        missing, cause));
  }
  return explanation;
}

std::optional<ShortCertificate> short_proof_if_asked(const Model& model, const ProofFlags& proof,
                                                     ExplainingFlags& flags, ProgressLine& progress) {
  const ProofOptions options = proof.options(true);
  if (options.length == ProofLength::exact) return std::nullopt;
  Solution solution = solve(model, {.threads = flags.threads,
                                    .should_stop = stop_requested,
                                    .on_progress = progress.listener(),
                                    .proof = options});
  if (!solution.short_proof) {
    if (!solution.certificate) throw Interrupted();
    flags.start = std::move(solution.basis);
    return std::nullopt;
  }
  progress.close();
  cancel_stop();
  if (!flags.range_names.empty() || flags.ranges == ExplainingFlags::Ranges::all)
    warn("ranges need --proof exact");
  return std::move(solution.short_proof);
}

analysis::IntegerExplanation explain_integer_model(const Model& model, int threads, ProgressLine& progress) {
  analysis::IntegerExplanation explanation = analysis::explain_integer(
      model, {.threads = threads, .should_stop = stop_requested, .on_progress = progress.listener()});
  progress.close();
  if (!explanation.proof) throw Interrupted();
  cancel_stop();
  return explanation;
}

}  // namespace lpcert::cli
