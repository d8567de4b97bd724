// Options of the commands that read a document.
#pragma once

#include <string>

#include "cli/arguments.hpp"
#include "typeset/read/read.hpp"

namespace flotilla::cli {

/// DOCUMENT, --font, and the options of reading.
void declare_document(Arguments& arguments, std::string& document, std::string& font,
                      typeset::SourceOptions& source);

}  // namespace flotilla::cli
