// A DOCX, ODT or EPUB file, which is a ZIP archive of XML.
#pragma once

#include <zip.h>

#include <list>
#include <string>
#include <string_view>

#include "typeset/read/source/workroom.hpp"
#include "typeset/support/owned.hpp"

namespace flotilla::typeset {

class Archive {
 public:
  /// One that is damaged has no parts. `file` names it in errors.
  Archive(std::string_view bytes, std::string file, const Workroom& room);

  explicit operator bool() const { return zip_ != nullptr; }

  /// Empty if there is none. Throws InputError once all that it has given is past the limit on a
  /// document's size.
  std::string part(const std::string& name);

  /// It does nothing if there is no such part.
  void replace(const std::string& name, std::string text);

  /// Gives the archive with the parts replaced. Throws InputError.
  std::string close();

 private:
  std::string file_;
  const Workroom& room_;
  std::list<std::string> replacements_;  ///< libzip reads them when it closes the archive
  Owned<zip_t, zip_discard> zip_;
  std::size_t unpacked_ = 0;
};

}  // namespace flotilla::typeset
