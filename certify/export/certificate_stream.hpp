// A certificate in pieces, so that a long one need not be held as text. Turning long numbers into decimals
// can take as long as finding them. A caller with threads can share that work out, while this folder stays
// free of them.
#pragma once

#include <functional>

#include "certify/proof/certificate_json.hpp"

namespace lpcert {

struct CertificateStream {
  /// Gets the pieces in order, one call at a time.
  std::function<void(std::string_view)> write;
  int workers = 1;
  /// Must run the job once for each worker, in any order or at once.
  std::function<void(const std::function<void()>&)> run_workers = [](const auto& job) { job(); };
};

/// The text of certificate_json.
void stream_certificate(const Model& model, const Certificate& certificate, const Notes& notes,
                        const CertificateStream& stream);

}  // namespace lpcert
