// A real document as a placement problem. Safe to call from several threads.
#pragma once

#include <filesystem>
#include <flotilla/problem.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "typeset/measure/setup.hpp"
#include "typeset/read/read.hpp"

namespace flotilla::typeset {

struct ImportOptions {
  Setup setup;
  SourceOptions source;
  bool mark_headings = false;  ///< the marks are an extension, which only some rules read
};

struct Imported {
  Problem problem;                    ///< named after the file, without its extension
  std::vector<std::string> warnings;  ///< each names the file
};

/// Whether the file's extension is that of a format that is read, in any case.
bool is_document(const std::filesystem::path& file);

/// Throws formats::InputError for a file that cannot be read as a document.
Imported import_document(const std::filesystem::path& file, const ImportOptions& options = {});

/// The same for a document's bytes. It reads no file, except images under `source.image_folder`.
Imported import_bytes(std::string_view bytes, Markup markup, const ImportOptions& options = {});

struct Galley;

/// What reading and measuring a file found amiss, each naming the file.
std::vector<std::string> warnings_of(const Document& document, const Galley& galley,
                                     const std::string& file);

}  // namespace flotilla::typeset
