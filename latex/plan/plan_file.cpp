#include "latex/plan/plan_file.hpp"

#include <fmt/core.h>

#include <array>

#include "formats/text.hpp"

namespace flotilla::latex {
namespace {

constexpr std::array kind_names{"full", "short", "open", "floats", "page"};
constexpr std::array area_names{"wide top", "top", "here", "bottom", "wide bottom", "page"};

std::string points(Scaled length) {
  return fmt::format("{:.3f}pt", static_cast<double>(length) / point);
}

std::string float_line(std::size_t serial, Area area, const std::vector<std::string>& names,
                       const Record& record) {
  return fmt::format("  \\FlotillaFloat{{{}}}{{{}}}{{{}}} % {}\n", serial + 1,
                     area_names.at(static_cast<std::size_t>(area)),
                     points(record.floats[serial].height), formats::printable(names[serial]));
}

std::string part_text(const PlannedPart& part, const std::vector<std::string>& names,
                      const Record& record) {
  const Galley& galley = part.galley;
  std::string text = fmt::format("\n\\FlotillaPart{{{}}}\n", galley.part);
  for (int index = 0; index < std::ssize(part.plan.columns); ++index) {
    const PlannedColumn& column = part.plan.columns[index];
    if (column.kind >= ColumnKind::covered) continue;
    text += fmt::format("\\FlotillaColumn{{{}}}{{{}}}{{{}}}{{{}}}", index + 1,
                        kind_names.at(static_cast<std::size_t>(column.kind)), points(column.goal),
                        points(column.text.shrink));
    if (index % galley.columns == 0)
      text += fmt::format(" % the part's page {}", index / galley.columns + 1);
    text += '\n';
    for (const PlannedFloat& each : column.floats)
      text += float_line(galley.floats[each.index].serial, each.area, names, record);
    for (const FixedFloat& fixed : galley.fixed_floats) {
      if (column.first_chunk <= fixed.chunk && fixed.chunk < column.end_chunk)
        text += float_line(fixed.serial, Area::here, names, record);
    }
  }
  return text;
}

}  // namespace

std::string plan_file(const std::vector<PlannedPart>& parts,
                      const std::map<std::string, std::string>& digests,
                      const std::vector<std::string>& names, const Record& record) {
  std::string text =
      "% Where the floats go, for \\usepackage{flotilla}. `flotilla latex' wrote this.\n"
      "\\FlotillaPlan{1}\n";
  if (parts.empty()) return text + "% LaTeX's own placement is kept.\n";
  text += "\n% The plan holds until one of these changes.\n";
  for (const auto& [name, digest] : digests)
    text += fmt::format("\\FlotillaSource{{{}}}{{{}}}\n", name, digest);
  text +=
      "\n% A part runs from one \\clearpage to the next. A column has its number, its kind, and "
      "the\n"
      "% height and shrink of its text. A float has its turn in the source, its area and its "
      "height.\n";
  for (const PlannedPart& part : parts) text += part_text(part, names, record);
  return text;
}

}  // namespace flotilla::latex
