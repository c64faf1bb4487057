// What steps, explain and report share: the choice of output, and the flags and course of an explanation.
#pragma once

#include <string>
#include <vector>

#include "solver/uses/analysis/explanation.hpp"
#include "tools/cli/command.hpp"
#include "tools/commands/proof_flags.hpp"
#include "tools/document/document.hpp"
#include "tools/frontend/progress_line.hpp"
#include "tools/narrative/integer_story.hpp"

namespace lpcert::cli {

struct DocumentOutput {
  using Renderer = std::string (*)(const document::Document&);
  std::string path = "-";
  Renderer render = nullptr;  // null for text
  bool json = false;

  /// Throws UsageError if the flags contradict each other.
  void check() const;
  void write(const document::Document& page) const;
};

/// --as, --json and --output.
void declare_document_output(Arguments& arguments, DocumentOutput& output);

struct ExplainingFlags {
  enum class Ranges { automatic, all, none };
  Ranges ranges = Ranges::automatic;
  std::vector<std::string> range_names;
  int threads = 2;
  std::optional<Basis> start;  // an optimal one, if it is known
};

/// --ranges, --range and --time-limit.
void declare_explaining(Arguments& arguments, ExplainingFlags& flags);

/// Throws UsageError for an unknown name, and Interrupted for a stop that comes before the ranging.
analysis::Explanation explain_with_flags(const Model& model, const ExplainingFlags& flags,
                                         ProgressLine& progress);

/// Throws Interrupted for a stop that comes before there is a point.
analysis::IntegerExplanation explain_integer_model(const Model& model, int threads, ProgressLine& progress);

/// Nothing unless --proof asks for one and the exact answer is long. A basis found on the way goes into
/// `flags`.
std::optional<ShortCertificate> short_proof_if_asked(const Model& model, const ProofFlags& proof,
                                                     ExplainingFlags& flags, ProgressLine& progress);

}  // namespace lpcert::cli
