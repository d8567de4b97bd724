#pragma once

#include <string>
#include <string_view>

namespace flotilla::typeset {

/// The text in Unicode's mathematical letters for a `mathvariant`, such as "double-struck".
std::string in_alphabet(std::string_view text, std::string_view variant);

}  // namespace flotilla::typeset
