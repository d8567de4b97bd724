#include "cli/document_options.hpp"

#include <fmt/format.h>

#include "cli/command.hpp"

namespace flotilla::cli {

void declare_document(Arguments& arguments, std::string& document, std::string& font,
                      typeset::SourceOptions& source) {
  arguments.text({"DOCUMENT", "",
                  "HTML, Markdown, LaTeX, DOCX or another of the formats of --from, or '-'", true},
                 document);
  arguments.text({"--font", "FAMILY", "The font of body text (default: " + font + ")"}, font);
  arguments.text({"--encoding", "NAME", "The document's encoding (default: declared or detected)"},
                 source.encoding);
  arguments.text({"--image-folder", "DIR", "Read images from under this folder too"},
                 source.image_folder);
  const std::string formats = fmt::format("{}", fmt::join(typeset::markup_names(), ", "));
  arguments.value({"--from", "FORMAT", formats + " (default: by the extension, or the contents)"},
                  [&source, formats](const std::string& name) {
                    source.markup = typeset::markup_called(name);
                    if (!source.markup) refuse(name, "one of " + formats);
                  });
  arguments.flag("--list-omissions", "List all that was left out or not understood, with its place",
                 [&source](bool on) {
                   source.list_omission = nullptr;
                   if (on)
                     source.list_omission = [](const std::string& line) {
                       fmt::print(stderr, "{}\n", line);
                     };
                 });
  arguments.flag("--strict", "Exit 2 if anything but navigation is left out or not understood",
                 source.strict);
}

}  // namespace flotilla::cli
