// Users' text, made to stay text in each language that we write.
#pragma once

#include <string>
#include <string_view>

namespace flotilla::bench {

/// For a terminal: control characters and stray bytes are spelled out. The others start from this.
std::string escape_plain(std::string_view text);
/// For the content and attributes of HTML and XML.
std::string escape_markup(std::string_view text);
std::string escape_markdown(std::string_view text);
std::string escape_latex(std::string_view text);
/// One CSV field. An apostrophe goes before anything that a spreadsheet would take for a formula.
std::string escape_csv(std::string_view text);
/// One word for a POSIX shell, quoted only if it needs to be.
std::string escape_shell(std::string_view text);
/// JSON that can stand inside a script element.
std::string escape_script_json(std::string_view json);

}  // namespace flotilla::bench
