#include "tools/commands/proof_flags.hpp"

#include <fmt/core.h>

#include "tools/cli/output.hpp"
#include "tools/cli/stop.hpp"

namespace lpcert::cli {
namespace {

void warn_of_long_answer(double bytes, bool has_no_short_proof) {
  if (has_no_short_proof) return warn("no short proof was found, so the proof is the exact one");
  note_long_answer();
  const std::string size =
      bytes < 1e9 ? fmt::format("{:.0f} MB", bytes / 1e6 + 1) : fmt::format("{:.1f} GB", bytes / 1e9);
  warn(fmt::format(
      "the exact answer will take roughly {}, and more memory than that; --proof short is far smaller",
      size));
}

}  // namespace

ProofOptions ProofFlags::options(bool is_for_programs) const {
  constexpr int most_digits = 10'000;
  if (digits > most_digits) throw UsageError(fmt::format("--digits: expected at most {}", most_digits));
  return {length.value_or(is_for_programs ? ProofLength::exact : ProofLength::automatic), digits,
          warn_of_long_answer};
}

void declare_proof(Arguments& arguments, ProofFlags& flags) {
  arguments.choice<ProofLength>(
      "--proof", flags.length,
      {{"exact", ProofLength::exact}, {"short", ProofLength::brief}, {"auto", ProofLength::automatic}},
      "The exact answer, a short proof of bounds, or the quicker (default: exact for a file, JSON or an "
      "explanation)");
  arguments.count("--digits", flags.digits, 1, "How many digits a short proof's bounds share (default 30)");
}

}  // namespace lpcert::cli
