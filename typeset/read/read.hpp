// From a file's bytes to a Document. Markdown becomes HTML, and HTML goes through these passes:
// styles, formulas, hidden text, the article, idioms, pictures, figures, the flow of text,
// references.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "typeset/read/document.hpp"

namespace flotilla::typeset {

enum class Markup : std::uint8_t { html, markdown };

/// How a document is found and decoded.
struct SourceOptions {
  std::string encoding;      ///< overrides what the file declares or seems to be
  std::string image_folder;  ///< a folder besides the document's from which images may be read
};

struct Source {
  std::string_view bytes;
  Markup markup = Markup::html;
  std::string file;    ///< for messages
  std::string folder;  ///< the document's; empty for none
};

/// `column_pixels` is what a width of 100% means. Throws formats::InputError.
Document read_document(const Source& source, const SourceOptions& options, double column_pixels);

/// The same for a file, whose extension tells its markup. With any other extension it is HTML
/// if it opens with a tag, and else Markdown.
Document read_document(const std::string& file, const SourceOptions& options, double column_pixels);

/// By the file's extension, in any case.
std::optional<Markup> markup_named(std::string_view file);

}  // namespace flotilla::typeset
