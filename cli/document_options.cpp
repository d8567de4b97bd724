#include "cli/document_options.hpp"

#include <filesystem>

#include "cli/command.hpp"

namespace flotilla::cli {

void declare_document(Arguments& arguments, std::string& document, std::string& font,
                      typeset::SourceOptions& source) {
  arguments.text({"DOCUMENT", "", "An HTML or Markdown file, or '-'", true}, document);
  arguments.text({"--font", "FAMILY", "The font of body text (default: " + font + ")"}, font);
  arguments.text({"--encoding", "NAME", "The document's encoding (default: declared or detected)"},
                 source.encoding);
  arguments.text({"--image-folder", "DIR", "Read images from under this folder too"},
                 source.image_folder);
}

void refuse_overwriting(const std::string& document, const std::string& output) {
  std::error_code absent;
  if (std::filesystem::equivalent(document, output, absent)) {
    throw UsageError(output + ": this is the document itself; write to another file");
  }
}

}  // namespace flotilla::cli
