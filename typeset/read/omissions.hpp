// The net under the reader. Whatever a page shows is entered in a ledger before the article is
// found, and what has not reached the document at the end is an omission.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "typeset/read/html/dom.hpp"

namespace flotilla::typeset {

class Ledger {
 public:
  /// Sets `Node::entry` on each text, picture and formula.
  explicit Ledger(Node& body);

  /// All that is in `article` now must be set, however little it looks like prose.
  void expect_all_of(Node& article);

  /// Gives what is not in `article` with `Node::used`, unless it is the `title`, and what is there
  /// but was not understood. In the order of the page.
  std::vector<Omission> close(Node& article, std::string_view title);

 private:
  struct Entry {
    Omission omission;
    std::size_t block = 0;  ///< the same for the texts of one paragraph
    bool kept = false;
    bool wordy = false;  ///< it is prose, or words that the page does not name as furniture
    bool in_prose = false;
  };
  struct Setting {
    std::size_t block = 0;
    bool in_prose = false;
    bool in_furniture = false;
    bool is_unprinted = false;
  };
  void enter(Node& node, Setting setting);

  std::vector<Entry> entries_;
  std::size_t blocks_ = 0;
};

/// Where a page was made from other markup, its lines mean nothing to the author. This finds each
/// omission in `source` instead.
void place_in_source(std::vector<Omission>& omissions, std::string_view source);

/// Such as "line 3: picture 'a.png': missing".
std::string describe(const Omission& omission);

/// Such as "2 passages, 1 formula". It is empty if only navigation was left out.
std::string count_of_losses(const std::vector<Omission>& omissions);

}  // namespace flotilla::typeset
