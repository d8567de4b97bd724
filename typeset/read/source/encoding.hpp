#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "typeset/document/document.hpp"

namespace flotilla::typeset {

struct Decoded {
  std::string text;
  std::string guess;                ///< the encoding, if nothing named it and it is not Unicode
  std::vector<Omission> omissions;  ///< the bytes that became U+FFFD
};

/// A document's text as UTF-8 with line feeds. The encoding is the first that applies of: a
/// byte-order mark; `forced`; UTF-8, if the bytes are that; the one declared; the one detected.
/// Throws InputError for an empty or binary file, or very many bytes that the encoding lacks.
Decoded decode_document(std::string_view bytes, const std::string& file, const std::string& forced,
                        bool may_declare);

}  // namespace flotilla::typeset
