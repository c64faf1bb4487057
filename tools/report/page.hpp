// The page that `lpcert report` writes: one HTML file that loads nothing.
#pragma once

#include <optional>
#include <string>

#include "solver/uses/analysis/explanation.hpp"
#include "solver/uses/audit/audit.hpp"
#include "tools/narrative/integer_story.hpp"

namespace lpcert::report {

struct AuditedAnswer {
  std::string file;
  Audit audit;
};

std::string page(const std::string& model_file, const Model& model, const analysis::Explanation& explanation,
                 const std::optional<AuditedAnswer>& answer);

std::string short_page(const std::string& model_file, const Model& model, const ShortCertificate& proof,
                       const std::optional<AuditedAnswer>& answer);

std::string integer_page(const std::string& model_file, const Model& model,
                         const analysis::IntegerExplanation& explanation);

}  // namespace lpcert::report
