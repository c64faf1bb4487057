// Markdown, LaTeX and HTML.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "tools/document/render.hpp"

namespace lpcert::document {
namespace {

bool is_alphanumeric(char byte) { return std::isalnum(static_cast<unsigned char>(byte)) != 0; }

std::size_t column_count(const Formulas& formulas) {
  return std::ranges::max(formulas.rows, {}, &Cells::size).size();
}

// Markdown

std::string markdown_name(std::string_view text) {
  std::string escaped;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    const bool inside_word =
        at > 0 && at + 1 < text.size() && is_alphanumeric(text[at - 1]) && is_alphanumeric(text[at + 1]);
    if (byte == '<' || byte == '>' || byte == '&' || (byte == ' ' && !inside_word)) {
      escaped += byte == ' ' ? "&#32;" : escape_html(text.substr(at, 1));
      continue;
    }
    if (std::ispunct(static_cast<unsigned char>(byte)) != 0 && !(byte == '_' && inside_word)) escaped += '\\';
    escaped += byte;
  }
  return escaped;
}

std::string markdown(const Line& line) {
  std::string text;
  for (const Span& span : line.spans) {
    if (span.kind == Span::Kind::rounded) text += "≈";
    text += span.kind == Span::Kind::name ? markdown_name(span.text) : span.text;
  }
  return line.marked ? "**" + text + "**" : text;
}

std::string markdown_row(const Cells& cells) {
  std::string text = "|";
  for (const Line& cell : cells) text += " " + markdown(cell) + " |";
  return text + '\n';
}

std::string markdown_block(const Heading& heading) {
  return (heading.minor ? "### " : "## ") + markdown(heading.text) + '\n';
}

std::string markdown_block(const Paragraph& paragraph) { return markdown(paragraph.text) + '\n'; }

std::string markdown_block(const Table& table) {
  std::string text = markdown_row(table.header) + '|';
  for (const char alignment : table.alignment) text += alignment == 'l' ? ":--|" : "--:|";
  text += '\n';
  for (const Cells& row : table.rows) text += markdown_row(row);
  return text;
}

/// A table in which each operator shares a cell with the term after it.
std::string markdown_block(const Formulas& formulas) {
  const std::size_t columns = column_count(formulas) / 2 + 1;
  Table table{'r' + std::string(columns - 1, 'l'), Cells(columns)};
  for (const Cells& formula : formulas.rows) {
    Cells& row = table.rows.emplace_back(columns);
    for (std::size_t at = 0; at < formula.size(); ++at) {
      Line& cell = row[(at + 1) / 2];
      if (!cell.spans.empty()) cell += " ";
      cell += formula[at];
      cell.marked = formula[at].marked;
    }
  }
  return markdown_block(table);
}

// LaTeX

std::string latex_name(const std::string& text) {
  const bool subscripted = text.size() > 1 && std::isalpha(static_cast<unsigned char>(text[0])) != 0 &&
                           text.find_first_not_of("0123456789", 1) == std::string::npos;
  if (subscripted) return fmt::format("${}_{{{}}}$", text[0], text.substr(1));
  // The empty groups prevent ligatures.
  return "\\textit{" +
         substitute(text, {{"\\", "\\textbackslash{}"},
                           {"{", "\\{"},
                           {"}", "\\}"},
                           {"$", "\\$"},
                           {"&", "\\&"},
                           {"#", "\\#"},
                           {"%", "\\%"},
                           {"_", "\\_"},
                           {"^", "\\textasciicircum{}"},
                           {"~", "\\textasciitilde{}"},
                           {"<", "\\textless{}"},
                           {">", "\\textgreater{}"},
                           {"|", "\\textbar{}"},
                           {"\"", "\\textquotedbl{}"},
                           {"'", "\\textquotesingle{}"},
                           {"`", "\\textasciigrave{}"},
                           {"-", "-{}"},
                           {",", ",{}"}}) +
         "}";
}

std::string latex_number(const std::string& text) {
  const std::size_t split = text.find_first_of("/e");
  if (split == std::string::npos) return text;
  const std::string after = text.substr(split + (text[split + 1] == '+' ? 2 : 1));
  if (text[split] == 'e') return fmt::format("{}\\cdot 10^{{{}}}", text.substr(0, split), after);
  const std::size_t start = text[0] == '-' ? 1 : 0;
  return fmt::format("{}\\frac{{{}}}{{{}}}", text.substr(0, start), text.substr(start, split - start), after);
}

std::string latex(const Line& line) {
  std::string text;
  for (const Span& span : line.spans) {
    if (span.kind == Span::Kind::name) {
      text += latex_name(span.text);
    } else if (span.kind == Span::Kind::words) {
      text += substitute(span.text, {{"≤", "$\\le$"},
                                     {"≥", "$\\ge$"},
                                     {"×", "$\\times$"},
                                     {"−", "$-$"},
                                     {"∞", "$\\infty$"},
                                     {"+", "$+$"},
                                     {"=", "$=$"},
                                     {"--", "-{}-"}});
    } else {
      text += (span.kind == Span::Kind::rounded ? "${\\approx}" : "$") + latex_number(span.text) + "$";
    }
  }
  return line.marked ? "\\fbox{" + text + "}" : text;
}

std::string latex_row(const Cells& cells) {
  std::string text;
  for (const Line& cell : cells) text += (&cell == cells.data() ? "" : " & ") + latex(cell);
  return text + " \\\\\n";
}

std::string latex_block(const Heading& heading) {
  return fmt::format("\\{}section*{{{}}}\n", heading.minor ? "sub" : "", latex(heading.text));
}

std::string latex_block(const Paragraph& paragraph) { return latex(paragraph.text) + '\n'; }

/// TeX lets a wide table run off the paper, and can scale down only what is on one page. So a long table goes
/// in pieces, each under the header.
std::string latex_tables(std::string_view columns, std::string_view header, const std::vector<Cells>& rows,
                         bool footer) {
  constexpr std::size_t rows_on_a_page = 36;
  std::string text;
  for (std::size_t first = 0; first < rows.size(); first += rows_on_a_page) {
    text += fmt::format("\\fitted{{\\begin{{tabular}}{{{}}}\n{}", columns, header);
    for (std::size_t at = first; at < std::min(rows.size(), first + rows_on_a_page); ++at) {
      if (footer && at + 1 == rows.size()) text += "\\hline\n";
      text += latex_row(rows[at]);
    }
    text += "\\end{tabular}}\n";
  }
  return text;
}

std::string latex_block(const Table& table) {
  return latex_tables(table.alignment, latex_row(table.header) + "\\hline\n", table.rows, table.footer);
}

std::string latex_block(const Formulas& formulas) {
  return latex_tables(fmt::format("*{{{}}}{{r@{{\\ }}}}", column_count(formulas)), "", formulas.rows, false);
}

// HTML

std::string html_row(const Cells& cells, std::string_view alignment, std::string_view tag) {
  std::string text = "<tr>";
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const bool left = column < alignment.size() && alignment[column] == 'l';
    text += fmt::format("<{0}{1}>{2}</{0}>", tag, left ? " class=\"l\"" : "", to_html(cells[column]));
  }
  return text + "</tr>\n";
}

std::string html_block(const Heading& heading) {
  return fmt::format("<h{0}>{1}</h{0}>\n", heading.minor ? 3 : 2, to_html(heading.text));
}

std::string html_block(const Paragraph& paragraph) { return "<p>" + to_html(paragraph.text) + "</p>\n"; }

std::string html_block(const Table& table) {
  std::string text = R"(<div class="table" tabindex="0"><table>)";
  if (!table.header.empty()) text += "<thead>" + html_row(table.header, table.alignment, "th") + "</thead>";
  text += "<tbody>\n";
  for (const Cells& row : table.rows) {
    if (table.footer && &row == &table.rows.back()) text += "</tbody><tfoot>";
    text += html_row(row, table.alignment, "td");
  }
  return text + (table.footer ? "</tfoot>" : "</tbody>") + "</table></div>\n";
}

std::string html_block(const Formulas& formulas) { return html_block(Table{.rows = formulas.rows}); }

}  // namespace

std::string to_markdown(const Document& document) {
  std::string text;
  for (const Block& block : document.blocks) {
    if (!text.empty()) text += '\n';
    text += std::visit([](const auto& content) { return markdown_block(content); }, block);
  }
  return text;
}

std::string to_latex(const Document& document) {
  std::string text = R"(\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[margin=2cm]{geometry}
\usepackage{graphicx}
\newsavebox{\tablebox}
\newcommand{\fitted}[1]{\sbox{\tablebox}{#1}\begin{center}
  \ifdim\wd\tablebox>\linewidth \resizebox{\linewidth}{!}{\usebox{\tablebox}}\else\usebox{\tablebox}\fi
\end{center}}
\raggedright
\renewcommand{\arraystretch}{1.3}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\begin{document}
)";
  for (const Block& block : document.blocks) {
    text += '\n' + std::visit([](const auto& content) { return latex_block(content); }, block);
  }
  return text + "\n\\end{document}\n";
}

std::string to_html(const Document& document) {
  std::string text = "<section>\n";
  for (const Block& block : document.blocks) {
    const auto* heading = std::get_if<Heading>(&block);
    if (heading != nullptr && !heading->minor && &block != document.blocks.data())
      text += "</section>\n<section>\n";
    text += std::visit([](const auto& content) { return html_block(content); }, block);
  }
  return text + "</section>\n";
}

std::string to_html(const Line& line) {
  std::string text;
  for (const Span& span : line.spans) {
    const std::string content = (span.kind == Span::Kind::rounded ? "≈" : "") + escape_html(span.text);
    if (span.kind == Span::Kind::name) {
      text += "<bdi>" + content + "</bdi>";
    } else if (span.hint.empty()) {
      text += content;
    } else {
      text += fmt::format("<span title=\"{}\">{}</span>", escape_html(span.hint), content);
    }
  }
  return line.marked ? "<mark>" + text + "</mark>" : text;
}

std::string escape_html(std::string_view text) {
  return substitute(text, {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"'", "&#39;"}});
}

}  // namespace lpcert::document
