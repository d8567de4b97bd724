#include "latex/tex/package.hpp"

#include <latex_package.hpp>

namespace flotilla::latex {

std::string package_for(std::string_view stem) {
  using namespace embedded;
  std::string text;
  for (const std::string_view piece : {tex_header, tex_sources, tex_plan, tex_columns, tex_floats,
                                       tex_pages, tex_parts, tex_start})
    text.append(piece).append("\n");
  return text.append("\\edef\\flo@paper{\\detokenize{").append(stem).append("}}\n");
}

std::string_view recording_package() { return embedded::tex_record; }

std::string_view eps_package() { return embedded::tex_eps; }

bool is_ours(std::string_view text) {
  return text.starts_with("% flotilla.sty:") || text.find("\\FlotillaPlan{") != std::string::npos;
}

}  // namespace flotilla::latex
