// lpcert solve: finds the exact answer and writes its certificate.
#include "solver/solve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <utility>

#include "certify/claims/basis_file.hpp"
#include "certify/export/certificate_stream.hpp"
#include "certify/export/proof_json.hpp"
#include "certify/export/values_csv.hpp"
#include "solver/core/parallel.hpp"
#include "solver/prove.hpp"
#include "solver/uses/audit/start.hpp"
#include "tools/cli/program.hpp"
#include "tools/cli/stop.hpp"
#include "tools/commands/judging.hpp"
#include "tools/commands/proof_flags.hpp"
#include "tools/commands/solve_summary.hpp"
#include "tools/commands/threads_flag.hpp"
#include "tools/frontend/models.hpp"
#include "tools/frontend/output_file.hpp"
#include "tools/frontend/progress_line.hpp"

namespace lpcert::cli {
namespace {

struct SolveFlags {
  ModelSource model;
  std::string certificate;
  std::string start;
  std::string basis;
  std::string values;
  SolveOptions solver;
  ProofFlags proof;
  Rational gap;
  bool stats = false;
  bool quiet = false;
};

void declare_solve(Arguments& arguments, SolveFlags& flags) {
  arguments.output_file("-o,--output", flags.certificate,
                        "Write the certificate; - puts it alone on standard output");
  arguments.choice<Method>("--method", flags.solver.method,
                           {{"auto", Method::automatic}, {"exact", Method::exact}},
                           "Search in floating point and then prove (default), or use none at all");
  arguments
      .input_file("--basis", flags.start, "Start from this basis, solution or certificate, of any solver")
      .replaceable = true;
  arguments.output_file("--write-basis", flags.basis, "Write the final basis in MPS form");
  arguments.output_file("--values", flags.values,
                        "Write the optimal values and duals as CSV, for a spreadsheet");
  declare_proof(arguments, flags.proof);
  arguments.custom(
      "--gap", "G", [&flags](const std::string& text) { flags.gap = parse_nonnegative(text); },
      "End an integer search once its bounds are this near, relatively (default 0)");
  arguments.time_limit();
  declare_threads(arguments, flags.solver.threads);
  arguments.flag("--stats", flags.stats, "Print sizes, times and iterations on standard error");
  arguments.flag("-q,--quiet", flags.quiet, "Print no summary and no progress");
  declare_model(arguments, flags.model);
}

class Stopwatch {
 public:
  /// The seconds since the last lap.
  double lap() {
    const auto now = std::chrono::steady_clock::now();
    return std::chrono::duration<double>(now - std::exchange(last_, now)).count();
  }

 private:
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

std::optional<Basis> load_start(const SolveFlags& flags, const Model& model) {
  if (flags.start.empty()) return std::nullopt;
  const Limits& limits = flags.model.options.limits;
  const TextSource text = load_text(flags.start, limits, warn);
  std::optional<Basis> start = read_starting_basis(text, model, limits);
  if (!start) warn(located(text.name, 0, "the file holds no basis and no point, so it gives no start"));
  return start;
}

PendingFile::Producer proof_text(const SolveFlags& flags, const Model& model, const Proof& proof) {
  return [&](const std::function<void(std::string_view)>& write) {
    const Notes notes = certificate_notes(flags.model.options);
    const auto* certificate = std::get_if<Certificate>(&proof);
    if (certificate == nullptr) return write(proof_json(model, proof, notes));
    constexpr int most_workers = 16;  // more would only wait for the disk
    const int workers = std::min(flags.solver.threads, most_workers);
    stream_certificate(model, *certificate, notes,
                       {write, workers, [&](const auto& job) { run_on_threads(workers, job); }});
  };
}

/// Nothing unless the proof is of an optimum.
std::optional<std::string> values_text(const Model& model, const Proof& proof) {
  if (const auto* optimal = std::get_if<Optimal>(std::get_if<Certificate>(&proof)))
    return values_csv(model, optimal->primal, &optimal->dual);
  if (const auto* optimal = std::get_if<IntegerOptimal>(std::get_if<IntegerCertificate>(&proof)))
    return values_csv(model, optimal->primal, nullptr);
  const auto* brief = std::get_if<ShortCertificate>(&proof);
  if (brief == nullptr || brief->status != Status::optimal) return std::nullopt;
  return values_csv(model, brief->primal.centre, nullptr, false);
}

/// Every file is ready before any takes its place, so that a failure changes none of them.
void write_results(const SolveFlags& flags, const Model& model, const Proving& solution) {
  std::list<PendingFile> files;
  if (!flags.certificate.empty())
    files.emplace_back(flags.certificate, proof_text(flags, model, *solution.proof));
  if (!flags.basis.empty()) files.emplace_back(flags.basis, mps_basis(model, solution.basis));
  if (!flags.values.empty()) {
    std::optional<std::string> table = values_text(model, *solution.proof);
    if (table) files.emplace_back(flags.values, std::move(*table));
    if (!table) warn("the model has no optimum, so no values are written");
  }
  if (flags.certificate.ends_with(".csv"))
    warn("-o writes the certificate, which is JSON; --values writes a table");
  cancel_stop();
  for (PendingFile& file : files) file.commit();
}

ExitCode run_solve(const SolveFlags& flags) {
  Stopwatch stopwatch;
  SolveTimes times;
  ProgressLine progress(!flags.quiet);
  const Model model = load_model(flags.model);
  if (!flags.basis.empty() && std::ranges::any_of(model.columns, &Variable::integer))
    throw UsageError("an integer proof has no basis to write; add --relax for that of the relaxation");
  SolveOptions options = flags.solver;
  options.start = load_start(flags, model);
  options.proof = flags.proof.options(!flags.certificate.empty() || !flags.values.empty());
  options.should_stop = stop_requested;
  options.on_progress = progress.listener();
  times.reading = stopwatch.lap();

  const Proving solution = stop_requested() ? Proving() : prove(model, {options, flags.gap});
  times.solving = stopwatch.lap();
  progress.close();

  const bool summarise = !flags.quiet && !is_standard_output(flags.certificate) &&
                         !is_standard_output(flags.basis) && !is_standard_output(flags.values);
  if (solution.proof) {
    const std::string summary = summarise ? solve_summary(model, *solution.proof) : "";
    write_results(flags, model, solution);
    print(summary);
  } else {
    print_message(fmt::format(
        "undecided: {}", stop_requested() ? stop_reason() : "the tree grew too large for a certificate"));
    if (summarise) print("status: undecided\n" + bounds_summary(solution.objective_bounds));
  }
  flush_output();
  times.writing = stopwatch.lap();
  if (flags.stats) print_message(statistics_summary(model, solution.statistics, times));
  return finish(solution.proof ? ExitCode::proved : ExitCode::undecided);
}

}  // namespace

Command solve_command() {
  return make_command("solve", "Solve a model exactly, and prove the answer", declare_solve, run_solve);
}

}  // namespace lpcert::cli
