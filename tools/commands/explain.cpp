// lpcert explain: why the answer holds.
#include "tools/cli/program.hpp"
#include "tools/commands/explaining.hpp"
#include "tools/commands/threads_flag.hpp"
#include "tools/frontend/models.hpp"
#include "tools/frontend/output_file.hpp"
#include "tools/narrative/narrative.hpp"
#include "tools/narrative/short_story.hpp"

namespace lpcert::cli {
namespace {

struct ExplainFlags {
  ModelSource model;
  ExplainingFlags explaining;
  DocumentOutput output;
  ProofFlags proof;
  bool exact = false;
};

void declare_explain(Arguments& arguments, ExplainFlags& flags) {
  declare_document_output(arguments, flags.output);
  arguments.flag("--exact", flags.exact, "Print every number as a whole fraction, however long");
  declare_explaining(arguments, flags.explaining);
  declare_proof(arguments, flags.proof);
  declare_threads(arguments, flags.explaining.threads);
  declare_model(arguments, flags.model);
}

void write_story(const DocumentOutput& output, document::Line headline, document::Document reasons) {
  document::Document page;
  page.paragraph(std::move(headline));
  for (document::Block& block : reasons.blocks) page.blocks.push_back(std::move(block));
  output.write(page);
}

ExitCode explain_integers(const ExplainFlags& flags, const Model& model, ProgressLine& progress) {
  const analysis::IntegerExplanation explanation =
      explain_integer_model(model, flags.explaining.threads, progress);
  write_story(flags.output, narrative::integer_headline(explanation),
              narrative::narrate_integer(model, explanation));
  return finish(ExitCode::proved);
}

ExitCode run_explain(const ExplainFlags& flags) {
  flags.output.check();
  if ((flags.output.json || flags.exact) && flags.proof.options(true).length != ProofLength::exact)
    throw UsageError("--json and --exact give every number in full, which needs --proof exact");
  ProgressLine progress;
  const Model model = load_model(flags.model);
  if (flags.output.json) require_continuous(model, flags.model);
  if (has_integer_columns(model)) return explain_integers(flags, model, progress);
  ExplainingFlags explaining = flags.explaining;
  if (const auto brief = short_proof_if_asked(model, flags.proof, explaining, progress)) {
    write_story(flags.output, narrative::short_headline(*brief), narrative::narrate_short(model, *brief));
    return finish(ExitCode::proved);
  }
  const analysis::Explanation explanation = explain_with_flags(model, explaining, progress);
  if (flags.output.json) {
    write_file(flags.output.path,
               narrative::explanation_json(model, explanation, certificate_notes(flags.model.options)));
  } else {
    const auto digits = flags.exact ? narrative::Digits::all : narrative::Digits::brief;
    write_story(flags.output, narrative::headline(model, explanation, digits),
                narrative::narrate(model, explanation, digits));
  }
  return finish(ExitCode::proved);
}

}  // namespace

Command explain_command() {
  return make_command("explain", "Say why the answer holds: prices, ranges, conflicts and rays",
                      declare_explain, run_explain);
}

}  // namespace lpcert::cli
