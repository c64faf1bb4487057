// Solving a linear program exactly.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "certify/model/basis.hpp"
#include "certify/model/model.hpp"
#include "certify/proof/certificate.hpp"
#include "certify/proof/enclosure.hpp"

namespace lpcert {

enum class Method {
  automatic,  // search in floating point, then prove
  exact,      // no floating point at all
};

struct Progress {
  std::string_view phase;
  std::int64_t iterations = 0;
  std::optional<double> objective;  // an estimate, in the model's own sense
  std::string_view rival;           // for people to read: how far a method beside this one has come
};

enum class ProofLength {
  exact,      // version 1, however long
  brief,      // a short proof, unless the exact one is about as short or none is found
  automatic,  // whichever is quicker
};

struct ProofOptions {
  ProofLength length = ProofLength::exact;
  /// A short proof's bounds are at most 10^−digits · max(1, |optimum|) apart.
  int digits = 30;
  /// Told once, on any thread, if an exact answer will be very long: about how many bytes, and whether a
  /// short proof was tried in vain. If one was, the forecast may be far too low.
  std::function<void(double, bool)> on_long_answer;
};

struct SolveOptions {
  Method method = Method::automatic;
  /// Any status for each row and column will do: too many or too few basics, a singular basis and a status at
  /// an infinite bound are all repaired.
  std::optional<Basis> start;
  /// The most threads to use. The certificate does not depend on it.
  int threads = 2;
  /// Asked often, from any of the solver's threads. Once it says true, solve returns without a certificate.
  std::function<bool()> should_stop;
  /// Called often, on the thread that called solve.
  std::function<void(const Progress&)> on_progress;
  ProofOptions proof;
};

/// The work of one phase, for people to read: the names of the phases may change between releases.
struct PhaseStatistics {
  std::string name;
  double seconds = 0;
  std::int64_t iterations = 0;
};

struct Statistics {
  std::vector<PhaseStatistics> phases;  // those that ran, in order of first use
  std::string finished_by;              // the phase that found the final basis
  std::int64_t pivots = 0;              // in all phases
};

struct Solution {
  /// Accepted by verify. Absent only if should_stop ended the run, or `short_proof` is there.
  std::optional<Certificate> certificate;
  /// With a certificate, the nonsingular basis that it comes from.
  Basis basis;
  /// After a stop, what has been proved exactly about the optimum, if there is one.
  Bounds objective_bounds;
  Statistics statistics;
  /// In place of `certificate`, and only if ProofOptions asked for it. Accepted by verify.
  std::optional<ShortCertificate> short_proof;
};

/// A fault in lpcert itself, such as its own certificate failing the check.
class InternalError : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

/// Throws std::invalid_argument if an entry names a row twice or a row that the model lacks.
Solution solve(const Model& model, const SolveOptions& options = {});

}  // namespace lpcert
