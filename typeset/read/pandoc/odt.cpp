#include "typeset/read/pandoc/odt.hpp"

#include "typeset/read/archive/archive.hpp"
#include "typeset/support/pattern.hpp"

namespace flotilla::typeset {

std::string prepare_odt(std::string_view archive, const std::string& file, const Workroom& room) {
  static const Pattern reference(R"(</?text:(?:bookmark|reference|sequence|note)-ref\b[^<>]*+>)");
  Archive parts(archive, file, room);
  if (!parts) return std::string(archive);
  parts.replace("content.xml", reference.replace(parts.part("content.xml"), ""));
  return parts.close();
}

}  // namespace flotilla::typeset
