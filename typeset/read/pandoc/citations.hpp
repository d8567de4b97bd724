// What citeproc is given. It runs outside Pandoc's sandbox, so it gets only copies that can name no
// other file.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "typeset/read/pandoc/prepare.hpp"

namespace flotilla::typeset {

class Citations {
 public:
  /// Writes the source's bibliographies and style to the workroom.
  Citations(const Prepared& source, Resources& resources, std::vector<Omission>& omissions);

  /// The names of the copies, with a space after each.
  const std::string& bibliographies() const { return names_; }
  /// The name of the style's copy. It is empty for Pandoc's own style.
  const std::string& style() const { return style_; }

  /// If Pandoc's `failure` is of one BibTeX entry, leaves that out and gives true.
  bool skip_entry_of(std::string_view failure);

 private:
  struct Database {
    std::string address;
    std::vector<std::string> entries;
  };

  void copy_bibliography(const std::string& address);
  void copy_style(const Prepared& source);
  void skip(const Database& database, std::string& entry);
  void write(const std::string& name) const;

  Resources& resources_;
  std::vector<Omission>& omissions_;
  std::map<std::string, Database> databases_;  ///< those of BibTeX, by the names of their copies
  std::string names_;
  std::string style_;
};

}  // namespace flotilla::typeset
