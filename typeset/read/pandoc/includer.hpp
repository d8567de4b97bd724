// Gives the included files, until they are too many or too large. That also ends a circle.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/input_error.hpp"
#include "typeset/read/source/encoding.hpp"
#include "typeset/read/source/resources.hpp"
#include "typeset/support/limits.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {

class Includer {
 public:
  Includer(const std::string& file, Resources& resources) : file_(file), resources_(resources) {}

  std::optional<std::string> text_of(const std::string& name, std::string_view extension,
                                     int depth) {
    std::optional<std::string> bytes = resources_.file(name + std::string(extension));
    if (!bytes) bytes = resources_.file(name);
    if (!bytes || trimmed(*bytes).empty()) return bytes;
    bytes_ += bytes->size() + 1000;
    if (depth > max_include_depth || bytes_ > max_document_bytes) {
      throw formats::InputError(file_, "",
                                "its included files are too large, or include each other");
    }
    return decode_document(*bytes, name, "", false).text;
  }

 private:
  const std::string& file_;
  Resources& resources_;
  std::size_t bytes_ = 0;
};

}  // namespace flotilla::typeset
