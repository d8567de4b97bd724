// KaTeX, run by Duktape. A thread loads it when it first needs it. The script sees no file, and TeX
// is only ever its data.
#pragma once

#include <string>
#include <string_view>

namespace flotilla::typeset {

/// KaTeX draws an unknown command in this colour, by which it is found again.
inline constexpr std::string_view unknown_command_colour = "unknowncommand";

/// Forgets the macros that formulas have defined, and defines those of a JSON object.
void reset_katex(std::string_view macros);

/// A <span> that holds the MathML, or else has a `title` that says what is wrong.
std::string run_katex(std::string_view tex, bool display);

}  // namespace flotilla::typeset
