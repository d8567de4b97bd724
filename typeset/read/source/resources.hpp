// The files that a document points to. This is the only way to them, and it opens nothing outside
// the folders that it is given.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "typeset/document/document.hpp"
#include "typeset/read/source/workroom.hpp"

namespace flotilla::typeset {

class Resources {
 public:
  /// Addresses are tried from each folder in turn. Empty names are skipped. `note_file`, if it is
  /// set, is told of each file that an address leads to.
  Resources(const std::vector<std::string>& folders,
            std::function<void(const std::string&)> note_file = {});

  /// The image at a relative address or in a `data:` one, or else why it cannot be had.
  struct Found {
    std::shared_ptr<const Image> image;
    std::string fault;
  };
  const Found& image(std::string_view address);

  /// Empty if it cannot be had, or has been given before.
  std::string style_sheet(std::string_view address);

  /// The bytes of an included file or a bibliography.
  std::optional<std::string> file(std::string_view address) const;

  /// Addresses are tried from there too, but still lead only to files under the folders.
  void search_also(std::string_view relative_folder);

  /// Made when it is first needed. Images may then be read from it too.
  const Workroom& workroom();

 private:
  std::shared_ptr<const Image> image_from(std::string bytes);
  /// The same as `locate`, where LaTeX and Sphinx may leave the extension open.
  std::string locate_image(std::string_view address) const;
  /// A file's real path. Throws ImageError.
  std::string locate(std::string_view address) const;

  std::function<void(const std::string&)> note_file_;
  std::vector<std::string> folders_;
  std::vector<std::string> prefixes_{""};
  std::optional<Workroom> workroom_;
  std::map<std::string, Found, std::less<>> seen_;
};

}  // namespace flotilla::typeset
