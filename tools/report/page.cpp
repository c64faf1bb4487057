#include "tools/report/page.hpp"

#include <fmt/core.h>

#include <utility>

#include "certify/model/display.hpp"
#include "tools/document/render.hpp"
#include "tools/narrative/narrative.hpp"
#include "tools/narrative/short_story.hpp"
#include "tools/report/page_assets.hpp"
#include "tools/report/pictures.hpp"

namespace lpcert::report {
namespace {

using document::brief;
using document::Document;
using document::Line;
using document::say;
using document::to_html;

std::string badge(std::string_view style, std::string_view text) {
  return fmt::format(R"(<span class="badge {}">{}</span>)", style, text);
}

std::string figure_section(std::string_view title, const std::string& figure) {
  return figure.empty() ? "" : fmt::format("<section>\n<h2>{}</h2>\n{}</section>\n", title, figure);
}

/// Side by side on a wide screen, if there are two.
std::string side_by_side(const std::string& left, const std::string& right) {
  return left.empty() || right.empty() ? left + right
                                       : "<div class=\"beside\">\n" + left + right + "</div>\n";
}

Document audit_summary(const AuditedAnswer& answer, Status status, const Line& objective) {
  const Audit& audit = answer.audit;
  Document page;
  page.heading("The answer against the truth");
  page.paragraph(say("{} was read as: {}.", document::name(answer.file), Line(audit.description)));
  const auto words = [](std::string_view text) { return Line(document::substitute(text, {{"_", " "}})); };
  page.add(document::Table{
      "lrr",
      {"", "Claimed", audit.integer ? "Proved, of the relaxation" : "Proved"},
      {{"Status", words(name_of(audit.claimed_status)), words(name_of(status))},
       {"Objective", audit.claimed_objective ? brief(*audit.claimed_objective) : "none", objective}}});
  if (audit.cause) page.paragraph(say("Likely cause: {}", Line(audit.cause->message)));
  for (const std::string& note : audit.notes) page.paragraph(Line(note));
  return page;
}

Document audit_details(const Model& model, const AuditedAnswer& answer, const analysis::WhyOptimal* optimal) {
  Document page;
  if (!answer.audit.findings.empty()) {
    page.heading("Findings");
    if (answer.audit.finding_count > std::ssize(answer.audit.findings)) {
      page.paragraph(
          say("These are the worst of {}.", document::counted(answer.audit.finding_count, "finding")));
    }
    document::Table table{"lrrl", {"Name", "Error", "Allowed", "Finding"}};
    for (const AuditFinding& finding : answer.audit.findings) {
      table.rows.push_back({document::name(finding.name), brief(finding.amount), brief(finding.allowed),
                            Line(finding.message)});
      table.rows.back()[1].marked = !finding.tolerated;
    }
    page.add(std::move(table));
  }
  if (!answer.audit.claimed_point || model.columns.empty()) return page;
  page.heading("The claimed point");
  if (optimal != nullptr && answer.audit.integer) {
    page.paragraph(
        "The proved point is the optimum of the relaxation, so a difference need not be an error.");
  } else if (optimal != nullptr && optimal->sensitivity.dual_degenerate > 0) {
    page.paragraph("The model may have several optimal points, so a difference need not be an error.");
  }
  document::Table table{"lr", {"Variable", "Claimed"}};
  if (optimal != nullptr) table = {"lrrr", {"Variable", "Claimed", "Proved", "Difference"}};
  for (const Col column : model.columns.indices()) {
    const Rational& claimed = (*answer.audit.claimed_point)[column];
    table.rows.push_back({document::name(model.columns[column].name), brief(claimed)});
    if (optimal == nullptr) continue;
    const Rational& proved = optimal->answer.primal[column];
    table.rows.back().insert(table.rows.back().end(), {brief(proved), brief(claimed - proved)});
  }
  page.add(std::move(table));
  return page;
}

/// The plane, if there is one, stands beside the first two sections.
std::string explanation_sections(const Model& model, const analysis::Explanation& explanation,
                                 const std::string& plane) {
  std::string sections = to_html(narrative::narrate(model, explanation, narrative::Digits::brief));
  if (plane.empty()) return sections;
  std::size_t split = 0;
  for (int section = 0; section < 2; ++section)
    split = std::min(sections.find("<section>", split + 1), sections.size());
  return side_by_side(figure_section("The model in the plane", plane),
                      "<div>\n" + sections.substr(0, split) + "</div>\n") +
         sections.substr(split);
}

std::string whole_page(const std::string& model_file, const std::string& header, const std::string& body) {
  return fmt::format(R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{} · lpcert</title>
<style>{}</style>
</head>
<body>
<main>
<header>
{}</header>
{}<footer>Proved by lpcert in exact arithmetic. A number marked ≈ is rounded for display only.</footer>
</main>
<script>{}</script>
</body>
</html>
)",
                     document::escape_html(printable(model_file)), style_sheet, header, body, table_script);
}

std::string page_header(const std::string& model_file, const Model& model, Status proved,
                        const Line& headline, const std::optional<AuditedAnswer>& answer) {
  const std::string_view status = name_of(proved);
  const std::string facts =
      to_html(say("{} · {} · {}", document::name(model_file), document::counted(model.rows.size(), "row"),
                  document::counted(model.columns.size(), "variable")));
  const std::string truth = to_html(headline);
  if (!answer) return fmt::format("<p>{}{}</p>\n<h1>{}</h1>\n", badge(status, "proved"), facts, truth);
  const std::string_view verdict = name_of(answer->audit.verdict);
  return fmt::format("<p>{}{}</p>\n<h1>{}</h1>\n<p>{} {}</p>\n", badge(verdict, verdict), facts,
                     document::escape_html(answer->audit.summary),
                     badge(status, answer->audit.integer ? "proved of the relaxation" : "proved"), truth);
}

std::string audit_sections(const Model& model, const std::optional<AuditedAnswer>& answer, Status status,
                           const Line& objective, const analysis::WhyOptimal* optimal) {
  if (!answer) return "";
  const Document details = audit_details(model, *answer, optimal);
  return side_by_side(
             to_html(audit_summary(*answer, status, objective)),
             figure_section("Errors against the tolerance", violations_figure(answer->audit.findings))) +
         (details.blocks.empty() ? "" : to_html(details));
}

}  // namespace

std::string page(const std::string& model_file, const Model& model, const analysis::Explanation& explanation,
                 const std::optional<AuditedAnswer>& answer) {
  const Status status = status_of(analysis::certificate_of(explanation));
  const auto* optimal = std::get_if<analysis::WhyOptimal>(&explanation);
  const Line headline = narrative::headline(model, explanation, narrative::Digits::brief);
  const std::string plane =
      plane_figure(model, explanation, answer ? answer->audit.claimed_point : std::nullopt);
  return whole_page(model_file, page_header(model_file, model, status, headline, answer),
                    audit_sections(model, answer, status,
                                   optimal != nullptr ? brief(optimal->answer.objective) : "none", optimal) +
                        explanation_sections(model, explanation, plane));
}

std::string short_page(const std::string& model_file, const Model& model, const ShortCertificate& proof,
                       const std::optional<AuditedAnswer>& answer) {
  const Line objective =
      proof.status == Status::optimal ? narrative::sure_digits(proof.low, proof.high) : "none";
  return whole_page(model_file,
                    page_header(model_file, model, proof.status, narrative::short_headline(proof), answer),
                    audit_sections(model, answer, proof.status, objective, nullptr) +
                        to_html(narrative::narrate_short(model, proof)));
}

std::string integer_page(const std::string& model_file, const Model& model,
                         const analysis::IntegerExplanation& explanation) {
  const std::string header = fmt::format(
      "<p>{}{}</p>\n<h1>{}</h1>\n", badge(name_of(status_of(explanation.proof.value())), "proved"),
      to_html(document::name(model_file)), to_html(narrative::integer_headline(explanation)));
  return whole_page(model_file, header, to_html(narrative::narrate_integer(model, explanation)));
}

}  // namespace lpcert::report
