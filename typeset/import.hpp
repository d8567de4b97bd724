// A real document, HTML or Markdown, as a placement problem. Safe to call from several threads.
#pragma once

#include <filesystem>
#include <flotilla/problem.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace flotilla::typeset {

enum class Markup : std::uint8_t { html, markdown };

/// The defaults are the set-up of the paper's section 5. Lengths are in 160ths of an em.
struct ImportOptions {
  Length column_width = 5280;
  Length column_height = 0;  ///< 0 for the height of the tallest figure
  Length column_gap = 240;
  std::string font = "Liberation Serif";
  std::string encoding;                ///< overrides what the file declares or seems to be
  std::filesystem::path image_folder;  ///< a second folder from which images may be read
  Rules rules;  ///< copied to the problem; headings are marked only if one of them needs it
};

struct Imported {
  Problem problem;                    ///< named after the file, without its extension
  std::vector<std::string> warnings;  ///< each names the file
};

/// Whether the file's extension is one of HTML's or Markdown's, in any case.
bool is_document(const std::filesystem::path& file);

/// Throws corpora::InputError for a file that cannot be read as a document.
Imported import_document(const std::filesystem::path& file, const ImportOptions& options = {});

/// The same for a document's bytes. It reads no file, except images under `image_folder`.
Imported import_bytes(std::string_view bytes, Markup markup, const ImportOptions& options = {});

}  // namespace flotilla::typeset
