// The names of encodings, and where a page declares one, as the WHATWG's standards have them.
#pragma once

#include <string>
#include <string_view>

namespace flotilla::typeset {

/// iconv's name for the encoding that browsers read for the label. It is empty for an unknown one.
std::string encoding_labelled(std::string_view label);

/// The same for the first known label that a page's <meta> or XML declaration gives.
std::string declared_encoding(std::string_view page);

}  // namespace flotilla::typeset
