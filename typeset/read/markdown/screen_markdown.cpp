#include "typeset/read/markdown/screen_markdown.hpp"

#include <algorithm>

#include "formats/input_error.hpp"
#include "typeset/read/html/screen_tags.hpp"
#include "typeset/support/limits.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

class Screen {
 public:
  /// Gives the fault, if there is one.
  std::string read(std::string_view line) {
    if (depth_of(line) > max_nesting) return nesting_fault();
    // The parser pads each short row of a table, so a small file could make millions of cells.
    if (line.find_first_not_of("|-:> \t") == npos &&
        (trimmed(line).empty() || contains(line, "|"))) {
      columns_ = std::max<std::size_t>(trimmed(line).empty() ? 0 : columns_,
                                       std::ranges::count(line, '|'));
    }
    cells_ += columns_;
    if (cells_ > max_markdown_cells)
      return "more than " + std::to_string(max_markdown_cells) + " cells in tables";
    return count_openers(line);
  }

 private:
  std::string count_openers(std::string_view line) {
    const std::string_view text = trimmed(line);
    const bool at_margin = line.find_first_not_of(' ') < 4;
    const bool fence =
        at_margin && text.starts_with("```") && text.find('`', text.find_first_not_of('`')) == npos;
    in_code_ = in_code_ != fence;
    const bool note = text.starts_with("[^") && contains(text.substr(0, 40), "]:");
    if (text.empty() || in_code_ || columns_ > 0 ||
        (at_margin &&
         (note || (text.size() > 2 && among(text.substr(0, text.find(' ')), "- * + #"))))) {
      openers_ = tildes_ = brackets_ = 0;
    }
    std::size_t addresses = 0;
    for (std::string_view rest = in_code_ ? "" : text; !rest.empty(); rest.remove_prefix(1)) {
      const char c = rest[0];
      if (c == ' ' || c == '\t') addresses = 0;
      if (c == '[') ++brackets_;
      if (c == ']' && brackets_ > 0) --brackets_;
      if (c == '~' && !rest.starts_with("~~")) ++tildes_;
      if (rest.starts_with("[^") || rest.starts_with("<?") ||
          (rest.starts_with("<!") && !rest.starts_with("<!--")))
        ++openers_;
      if (c == '<') addresses = 0;
      if ((rest.starts_with("www.") || rest.starts_with("://")) &&
          ++addresses > max_addresses_in_word) {
        return "more than " + std::to_string(max_addresses_in_word) +
               " addresses with no space between them";
      }
    }
    if (openers_ + brackets_ + tildes_ / 4 <= max_markdown_openers) return {};
    return "a paragraph has more than " + std::to_string(max_markdown_openers) +
           " of '<?', '<!', '[^', '~' or an unclosed '['";
  }

  static std::size_t depth_of(std::string_view line) {
    const std::string_view margin = line.substr(0, line.find_first_not_of(" \t>-*+"));
    std::size_t depth = margin.size() < line.size() ? margin.size() / 2 : 0;
    depth = std::max<std::size_t>(depth, std::ranges::count(margin, '>'));
    std::size_t brackets = 0;
    for (const char c : line) {
      if (c == '[') depth = std::max(depth, ++brackets);
      if (c == ']' && brackets > 0) --brackets;
    }
    return depth;
  }

  std::size_t columns_ = 0;  ///< of the table that is open
  std::size_t cells_ = 0;
  bool in_code_ = false;
  std::size_t openers_ = 0;  ///< these three are of the paragraph
  std::size_t tildes_ = 0;
  std::size_t brackets_ = 0;
};

}  // namespace

void screen_markdown(std::string_view markdown, const std::string& file) {
  Screen screen;
  for (std::size_t number = 1; !markdown.empty(); ++number) {
    const std::string_view line = markdown.substr(0, markdown.find('\n'));
    if (const std::string fault = screen.read(line); !fault.empty()) {
      throw formats::InputError(file, "line " + std::to_string(number), fault);
    }
    markdown.remove_prefix(std::min(line.size() + 1, markdown.size()));
  }
}

}  // namespace flotilla::typeset
