// lpcert report: the explanation, and the audit of an answer, as one HTML page.
#include <filesystem>
#include <utility>

#include "tools/cli/output.hpp"
#include "tools/cli/program.hpp"
#include "tools/cli/stop.hpp"
#include "tools/commands/explaining.hpp"
#include "tools/commands/judging.hpp"
#include "tools/frontend/models.hpp"
#include "tools/frontend/output_file.hpp"
#include "tools/report/page.hpp"

namespace lpcert::cli {
namespace {

struct ReportFlags {
  ModelSource model;
  AnswerSource answer;
  ExplainingFlags explaining;
  std::string page;
};

void declare_report(Arguments& arguments, ReportFlags& flags) {
  arguments.output_file("-o,--output", flags.page, "The HTML file to write; - is standard output").required =
      true;
  declare_explaining(arguments, flags.explaining);
  declare_judging(arguments, flags.answer);
  declare_model(arguments, flags.model);
  arguments.input_file("ANSWER", flags.answer.path, "An answer to audit, as for lpcert check").required =
      false;
}

/// A page gets passed round, so it names no folder.
std::string title_of_file(const std::string& path) {
  return path == "-" ? "standard input" : std::filesystem::path(path).filename().string();
}

ExitCode run_report(const ReportFlags& flags) {
  ProgressLine progress;
  Model model;
  std::optional<report::AuditedAnswer> answer;
  if (flags.answer.path.empty()) {
    if (!flags.answer.duals.empty()) throw UsageError("--dual needs an ANSWER to go with");
    model = load_model(flags.model);
    if (has_integer_columns(model)) {
      const auto explanation = explain_integer_model(model, flags.answer.options.solve.threads, progress);
      write_file(flags.page, report::integer_page(title_of_file(flags.model.path), model, explanation));
      return finish(ExitCode::proved);
    }
  } else {
    AuditedModel audited = audit_files(flags.model, flags.answer, progress);
    model = std::move(audited.model);
    answer = {title_of_file(flags.answer.path), std::move(audited.audit)};
  }
  ExplainingFlags explaining = flags.explaining;
  explaining.threads = flags.answer.options.solve.threads;
  std::optional<ShortCertificate> brief;
  if (answer && flags.answer.proof.length.value_or(ProofLength::exact) != ProofLength::exact)
    brief = answer->audit.short_proof;
  if (!brief) brief = short_proof_if_asked(model, flags.answer.proof, explaining, progress);
  const std::string title = title_of_file(flags.model.path);
  if (brief) {
    progress.close();
    cancel_stop();
  }
  write_file(flags.page,
             brief ? report::short_page(title, model, *brief, answer)
                   : report::page(title, model, explain_with_flags(model, explaining, progress), answer));
  return finish(answer ? exit_code_of(answer->audit.verdict) : ExitCode::proved);
}

}  // namespace

Command report_command() {
  return make_command("report", "Write one HTML page with the explanation, pictures and an audit",
                      declare_report, run_report);
}

}  // namespace lpcert::cli
