// Which of pdflatex, lualatex and xelatex a paper is for.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "latex/tex/errors.hpp"

namespace flotilla::latex {

bool is_engine(std::string_view name);

/// The one that a comment such as "% !TEX program = xelatex" names.
std::optional<std::string> engine_named_in(std::string_view source);

/// The one that pdflatex's error asks for, as fontspec's does.
std::optional<std::string> engine_wanted_by(const TexError& error);

/// The name in \documentclass.
std::string class_of(std::string_view source);

}  // namespace flotilla::latex
