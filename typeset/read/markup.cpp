#include "typeset/read/markup.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "formats/input_error.hpp"
#include "typeset/read/jats.hpp"
#include "typeset/read/markdown/markdown.hpp"
#include "typeset/read/pandoc/docx.hpp"
#include "typeset/read/pandoc/latex_commands.hpp"
#include "typeset/read/pandoc/notebook.hpp"
#include "typeset/read/pandoc/odt.hpp"
#include "typeset/read/pandoc/pandoc.hpp"
#include "typeset/read/recount/source_prose.hpp"
#include "typeset/read/recount/source_xml.hpp"
#include "typeset/read/source/encoding.hpp"
#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

struct KnownMarkup {
  Markup markup;
  std::string_view name;
  std::string_view extensions;
};

constexpr auto markups = std::to_array<KnownMarkup>({
    {Markup::html, "html", ".html .htm .xhtml .shtml"},
    {Markup::markdown, "markdown", ".md .markdown .mdown .mkd"},
    {Markup::github_markdown, "gfm", ".gfm"},
    {Markup::pandoc_markdown, "pandoc", ".qmd .rmd .myst"},
    {Markup::latex, "latex", ".tex .latex .ltx"},
    {Markup::rst, "rst", ".rst .rest"},
    {Markup::jats, "jats", ".jats .nxml"},
    {Markup::docbook, "docbook", ".dbk .docbook"},
    {Markup::notebook, "ipynb", ".ipynb"},
    {Markup::docx, "docx", ".docx"},
    {Markup::odt, "odt", ".odt"},
    {Markup::epub, "epub", ".epub"},
});

constexpr const char* latex_advice = "'flotilla latex' sets it with your own TeX and class";

std::string latex_to_html(std::string_view source, const std::string& file, Resources& resources,
                          std::vector<Omission>& omissions) {
  Prepared prepared = prepare_latex(source, file, resources);
  std::string page;
  try {
    page = run_pandoc(prepared, "latex", file, resources, omissions);
  } catch (const formats::InputError& error) {
    const std::string_view reason = error.what();
    if (contains(reason, "it took more than") || !contains(reason, "latex: ")) throw;
    // The author's macros may use a command in a way that its new spelling does not allow.
    try {
      page = run_pandoc({std::string(source), prepared.bibliographies}, "latex", file, resources,
                        omissions);
    } catch (const formats::InputError& bare) {
      throw formats::InputError(
          file, "", std::string(bare.what()).substr(file.size() + 2) + ". " + latex_advice);
    }
    // The warning quotes the first omission, and this one explains many of the others.
    omissions.insert(
        omissions.begin(),
        {Omission::Kind::markup, "", "floats and included files",
         "Pandoc could read only the bare file, so captions and numbers may be missing (" +
             std::string(reason.substr(file.size() + 2)) + "). " + latex_advice});
    return page;
  }
  prepared.text = with_arguments_bare(prepared.text, omissions);
  try {
    std::vector<Omission> known_already;
    if (!prepared.text.empty())
      page = run_pandoc(prepared, "latex", file, resources, known_already);
  } catch (const formats::InputError&) {
    return page;  // without those words, of which `omissions` tells
  }
  return page;
}

}  // namespace

std::optional<Markup> markup_named(std::string_view file) {
  const std::string extension = lower_case(std::filesystem::path(file).extension().string());
  for (const KnownMarkup& format : markups) {
    if (among(extension, format.extensions)) return format.markup;
  }
  return std::nullopt;
}

std::optional<Markup> markup_called(std::string_view name) {
  const auto* found = std::ranges::find(markups, name, &KnownMarkup::name);
  return found != markups.end() ? std::optional(found->markup) : std::nullopt;
}

std::vector<std::string_view> markup_names() {
  std::vector<std::string_view> names(markups.size());
  std::ranges::transform(markups, names.begin(), &KnownMarkup::name);
  return names;
}

Markup markup_of(std::string_view bytes, const std::string& file, const std::string& encoding) {
  static const Pattern jats(R"(//NLM//DTD|<article-meta\b|<sec[ >])");
  static const Pattern docbook(R"(//DTD DocBook|docbook\.org/ns/|<para>)");
  static const Pattern latex(
      R"(\A(?:\s*+%[^\n]*+)*+\s*+\\(?:document(?:class|style)|RequirePackage|section|chapter)\b)");
  if (bytes.starts_with("PK\3\4")) {
    if (contains(bytes.substr(0, 200), "epub+zip")) return Markup::epub;
    if (contains(bytes.substr(0, 200), "opendocument.text")) return Markup::odt;
    if (contains(bytes, "word/document")) return Markup::docx;
  }
  const std::string whole = decode_document(bytes, file, encoding, true).text;
  const std::string_view text = trimmed(whole);
  if (text.starts_with('{')) {
    if (contains(text, "\"nbformat\"")) return Markup::notebook;
    throw formats::InputError(file, "", "this is JSON, not a document");
  }
  if (!text.starts_with('<')) return latex.find(text) ? Markup::latex : Markup::markdown;
  const std::string_view head = text.substr(0, 8192);
  if (contains(lower_case(head), "<html")) return Markup::html;
  return jats.find(head) ? Markup::jats : (docbook.find(head) ? Markup::docbook : Markup::html);
}

bool is_packed(Markup markup) { return markup >= Markup::docx; }

std::string page_from(std::string_view source, Markup markup, const std::string& file,
                      Resources& resources, std::vector<Omission>& omissions) {
  const auto by_pandoc = [&](const Prepared& prepared, std::string_view format) {
    return run_pandoc(prepared, format, file, resources, omissions);
  };
  switch (markup) {
    case Markup::html:
      return std::string(source);
    case Markup::markdown:
      return markdown_to_html(source, Dialect::detected, file, resources, omissions);
    case Markup::github_markdown:
      return markdown_to_html(source, Dialect::github, file, resources, omissions);
    case Markup::pandoc_markdown:
      return markdown_to_html(source, Dialect::pandoc, file, resources, omissions);
    case Markup::jats:
      return jats_to_html(source);
    case Markup::latex:
      return latex_to_html(source, file, resources, omissions);
    case Markup::rst:
      return by_pandoc(prepare_rst(source, file, resources), "rst");
    case Markup::notebook:
      return by_pandoc({prepare_notebook(source)}, "ipynb+raw_tex");
    case Markup::docx:  // a style says what is a caption
      return by_pandoc({prepare_docx(source, file, resources.workroom(), omissions)},
                       "docx+styles");
    case Markup::odt:
      return by_pandoc({prepare_odt(source, file, resources.workroom())}, "odt");
    default:
      return by_pandoc({std::string(source)},
                       std::ranges::find(markups, markup, &KnownMarkup::markup)->name);
  }
}

SourceText source_text_of(std::string_view source, Markup markup, const std::string& file,
                          Resources& resources) {
  const auto archive = [&] { return Archive(source, file, resources.workroom()); };
  switch (markup) {
    case Markup::html:
      return {};
    case Markup::jats:
      return text_of_jats(source);
    case Markup::docbook:
      return text_of_docbook(source);
    case Markup::docx:
      return text_of_docx(archive());
    case Markup::odt:
      return text_of_odt(archive());
    case Markup::epub:
      return text_of_epub(archive());
    case Markup::latex:
      return prose_of_latex(source, resources);
    case Markup::rst:
      return prose_of_rst(source);
    case Markup::notebook:
      return prose_of_notebook(source);
    default:
      return prose_of_markdown(source);
  }
}

}  // namespace flotilla::typeset
