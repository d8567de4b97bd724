#include "latex/tex/engines.hpp"

#include "typeset/read/source/workroom.hpp"
#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::latex {

bool is_engine(std::string_view name) { return typeset::among(name, "pdflatex lualatex xelatex"); }

std::optional<std::string> engine_named_in(std::string_view source) {
  static const typeset::Pattern comment(R"((?im)^%\s*+!\s*+TEX\s++(?:TS-)?program\s*+=\s*+(\w++))");
  const typeset::Match found = comment.find(source.substr(0, 4000));
  const std::string name = found ? typeset::lower_case(found.group(1)) : "";
  return is_engine(name) ? std::optional(name) : std::nullopt;
}

std::optional<std::string> engine_wanted_by(const TexError& error) {
  static const typeset::Pattern xetex(R"((?i)\bxe(?:la)?tex\b)");
  static const typeset::Pattern luatex(R"((?i)\blua(?:la)?tex\b)");
  const bool takes_luatex = static_cast<bool>(luatex.find(error.cause));
  if (xetex.find(error.cause) && (!takes_luatex || typeset::is_installed("xelatex")))
    return "xelatex";
  return takes_luatex ? std::optional("lualatex") : std::nullopt;
}

std::string class_of(std::string_view source) {
  static const typeset::Pattern request(
      R"((?m)^[^%\n]*?\\documentclass\s*+(?:\[[^\]]*+\])?\s*+\{([^{}]++)\})");
  const typeset::Match found = request.find(source);
  return found ? found.text(1) : "";
}

}  // namespace flotilla::latex
