#include "typeset/import.hpp"

#include "formats/files.hpp"
#include "formats/problem_file.hpp"
#include "typeset/measure/galley.hpp"
#include "typeset/read/placement/near_references.hpp"
#include "typeset/read/placement/notes.hpp"
#include "typeset/read/placement/wishes.hpp"

namespace flotilla::typeset {
namespace {

Imported to_problem(Document document, const std::string& file, const ImportOptions& options) {
  if (options.setup.placement) {
    lift_notes(document);
    keep_references_near(document, options.setup.roam);
  }
  Galley galley = measure(document, options.setup);
  Imported imported{std::move(galley.problem), warnings_of(document, galley, file)};
  imported.problem.name = std::filesystem::path(file).stem().string();
  for (Paragraph& paragraph : imported.problem.paragraphs) {
    paragraph.heading = paragraph.heading && options.mark_headings;
  }
  formats::validate_input(imported.problem, file);
  return imported;
}

double column_pixels(const ImportOptions& options) {
  return options.setup.column.width / units_per_pixel;
}

}  // namespace

bool is_document(const std::filesystem::path& file) {
  return markup_named(file.string()) || lower_case(file.extension().string()) == ".xml";
}

Imported import_document(const std::filesystem::path& file, const ImportOptions& options) {
  return to_problem(read_document(file.string(), options.source, column_pixels(options)),
                    formats::display_name(file), options);
}

Imported import_bytes(std::string_view bytes, Markup markup, const ImportOptions& options) {
  const Source source{bytes, markup, "document"};
  return to_problem(read_document(source, options.source, column_pixels(options)), source.file,
                    options);
}

std::vector<std::string> warnings_of(const Document& document, const Galley& galley,
                                     const std::string& file) {
  std::vector<std::string> warnings = galley.fonts->warnings();
  warnings.insert(warnings.begin(), document.warnings.begin(), document.warnings.end());
  warnings.insert(warnings.end(), galley.warnings.begin(), galley.warnings.end());
  for (std::string& warning : warnings) warning.insert(0, file + ": ");
  return warnings;
}

}  // namespace flotilla::typeset
