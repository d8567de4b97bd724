// From a file's bytes to a Document. Every format becomes HTML, and HTML goes through these passes:
// styles, formulas, hidden text, the article, idioms, pictures, figures, the flow of text,
// references. A ledger then tells what was lost on the way.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "typeset/document/document.hpp"
#include "typeset/read/markup.hpp"

namespace flotilla::typeset {

/// How a document is found and decoded.
struct SourceOptions {
  std::string encoding;          ///< overrides what the file declares or seems to be
  std::string image_folder;      ///< a folder besides the document's from which images may be read
  std::optional<Markup> markup;  ///< overrides the file's extension
  bool strict = false;           ///< a document of which anything is lost is refused
  /// It is told of each omission, navigation included, as "FILE: PLACE: WHAT".
  std::function<void(const std::string&)> list_omission;
  bool lift_title_block = false;  ///< into `Document::title_block`, and out of the text
  /// It is told of each file that the document points to and that exists, even if it is not read.
  std::function<void(const std::string&)> note_file;
};

struct Source {
  std::string_view bytes;
  Markup markup = Markup::html;
  std::string file;    ///< for messages
  std::string folder;  ///< the document's; empty for none
};

/// `column_pixels` is what a width of 100% means. Throws formats::InputError.
Document read_document(const Source& source, const SourceOptions& options, double column_pixels);

/// The same for a file, whose extension tells its markup. With any other extension, its
/// contents do.
Document read_document(const std::string& file, const SourceOptions& options, double column_pixels);

}  // namespace flotilla::typeset
