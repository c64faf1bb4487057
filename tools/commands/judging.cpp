#include "tools/commands/judging.hpp"

#include "certify/formats/number_text.hpp"
#include "certify/model/display.hpp"
#include "tools/cli/output.hpp"
#include "tools/cli/stop.hpp"
#include "tools/commands/threads_flag.hpp"

namespace lpcert::cli {
Rational parse_nonnegative(const std::string& text) {
  try {
    const std::optional<Rational> value = parse_number(text);
    if (value && value->sign() >= 0) return *value;
  } catch (const NumberTooLarge& error) {
    throw UsageError(error.what());
  }
  throw UsageError("expected zero or a positive number such as 1e-9, not " + excerpt(text));
}

void declare_judging(Arguments& arguments, AnswerSource& answer) {
  AuditOptions& options = answer.options;
  arguments.custom(
      "--tolerance", "T",
      [&options](const std::string& text) { options.tolerance = parse_nonnegative(text); },
      "Relative error to allow, on top of rounding in print (default 1e-6); 0 allows neither");
  arguments.choice<bool>("--claim", options.feasibility_only, {{"optimal", false}, {"feasible", true}},
                         "What to judge of the answer's point (default optimal)");
  arguments.custom(
      "--gap", "G", [&options](const std::string& text) { options.gap = parse_nonnegative(text); },
      "By how much, relatively, an integer point must be better to refute an optimum (default 1e-4)");
  arguments.choice<bool>("--prove", options.prove_in_full, {{"quick", false}, {"full", true}},
                         "How long to search an integer model: briefly (default), or to the end");
  declare_proof(arguments, answer.proof);
  arguments.input_file("--dual", answer.duals, "Take the duals from this second file");
  declare_threads(arguments, options.solve.threads);
}

AuditedModel audit_files(const ModelSource& model, const AnswerSource& answer, ProgressLine& progress) {
  const Limits& limits = model.options.limits;
  const TextSource model_text = load_text(model.path, limits, warn);
  AuditedModel result{parse_model(model_text, model.options)};
  const TextSource answer_text = load_text(answer.path, limits, warn);
  const TextSource dual_text = answer.duals.empty() ? TextSource() : load_text(answer.duals, limits, warn);
  AuditOptions options = answer.options;
  options.reading = model.options;
  options.model_text = &model_text;
  options.dual_text = answer.duals.empty() ? nullptr : &dual_text;
  options.solve.proof = answer.proof.options(answer.is_for_programs);
  options.solve.should_stop = stop_requested;
  options.solve.on_progress = progress.listener();
  progress.update("audit");
  result.audit = audit_answer(result.model, answer_text, options);
  return result;
}

ExitCode exit_code_of(Verdict verdict) {
  if (verdict == Verdict::rejected) return ExitCode::rejected;
  return verdict == Verdict::undecided ? ExitCode::undecided : ExitCode::proved;
}

}  // namespace lpcert::cli
