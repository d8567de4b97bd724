#pragma once

#include <string>
#include <string_view>

namespace flotilla::typeset {

/// The page made safe for Gumbo, by one quick pass over its tags. Gumbo takes quadratic time in
/// the depth of nesting and in a tag's attributes, so past the limits this throws InputError. It
/// aborts on some HTML tags and on CDATA within SVG and MathML, so those are rewritten. XHTML's
/// `<script/>` and `<a/>`, which would swallow what follows, are closed.
std::string screen_tags(std::string_view html, const std::string& file);

/// The cause that an InputError gives for a page that is nested too deeply.
std::string nesting_fault();

}  // namespace flotilla::typeset
