// The formats of documents, and how each becomes a page of HTML.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "typeset/read/recount/source_text.hpp"
#include "typeset/read/source/resources.hpp"

namespace flotilla::typeset {

/// `markdown` is GitHub's, unless it has syntax that only Pandoc reads.
enum class Markup : std::uint8_t {
  html,
  markdown,
  github_markdown,
  pandoc_markdown,
  latex,
  rst,
  jats,
  docbook,
  notebook,
  docx,
  odt,
  epub,
};

/// By the file's extension, in any case.
std::optional<Markup> markup_named(std::string_view file);

/// By one of `markup_names`, such as "latex".
std::optional<Markup> markup_called(std::string_view name);
std::vector<std::string_view> markup_names();

/// By how the bytes begin. What is nothing else is Markdown. Throws InputError.
Markup markup_of(std::string_view bytes, const std::string& file, const std::string& encoding);

/// Whether it is an archive, and no text.
bool is_packed(Markup markup);

/// `source` is decoded, unless it is packed. Throws InputError.
std::string page_from(std::string_view source, Markup markup, const std::string& file,
                      Resources& resources, std::vector<Omission>& omissions);

/// It is empty for HTML, which the ledger sees whole. Throws InputError.
SourceText source_text_of(std::string_view source, Markup markup, const std::string& file,
                          Resources& resources);

}  // namespace flotilla::typeset
