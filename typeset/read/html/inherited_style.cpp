#include "typeset/read/html/inherited_style.hpp"

#include <array>

#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

constexpr std::size_t longest_centred = 1500;

Direction own_direction(const Node& element) {
  const std::string value =
      lower_case(element.has("dir") ? element.attribute("dir") : element.style("direction"));
  if (value == "rtl") return Direction::right_to_left;
  return value == "ltr" ? Direction::left_to_right : Direction::automatic;
}

void change_style(TextStyle& style, const Node& element) {
  if (element.is("b strong th dt summary caption legend")) style.bold = true;
  if (element.is("i em cite dfn var")) style.italic = true;
  if (element.is("code tt kbd samp pre listing xmp")) style.code = true;
  if (element.is("del s strike")) style.struck = true;
  if (element.tag == "sub") style.script = Script::sub;
  if (element.is("sup rt")) style.script = Script::super;
  if (const auto rise = element.style("vertical-align"); element.is("a span") && !rise.empty()) {
    if (rise == "super") style.script = Script::super;
    if (rise == "sub") style.script = Script::sub;
  }
  if (element.has_class_word("italic") && element.tag == "span") style.italic = true;
  if (element.has_class_word("bold") && element.tag == "span") style.bold = true;
  if (const auto weight = element.style("font-weight"); !weight.empty() && weight != "inherit") {
    style.bold = among(weight, "bold bolder 600 700 800 900");
  }
  if (const auto slant = element.style("font-style"); !slant.empty() && slant != "inherit") {
    style.italic = slant != "normal";
  }
}

void change_block(Block& block, const Node& element) {
  if (element.is_heading()) {
    block.kind = Block::Kind::heading;
    block.level = element.tag[1] - '0';
  } else if (element.is("pre listing xmp")) {
    block.kind = Block::Kind::code_line;
  }
  const bool callout = (element.tag == "aside" && !element.has_class_word("footnote")) ||
                       element.has_class_word("sidebar admonition callout");
  block.caption = block.caption || element.is("caption figcaption");
  if (element.is("li dd blockquote") || (callout && !block.quoted)) ++block.depth;
  block.in_list = block.in_list || element.is("li dd dt");
  block.quoted = block.quoted || element.tag == "blockquote" || callout;
  block.small = block.small || element.has_class_word(
                                   "references reflist refbegin footnote "
                                   "footnotes bibliography");
  if (element.has_class_word("subtitle")) block.role = Block::Role::subtitle;
  if (element.has_class_word("author authors")) block.role = Block::Role::author;
  if (element.has_class_word("affiliation affiliations")) block.role = Block::Role::none;
  if (element.has_class_word("abstract description")) block.role = Block::Role::abstract;
  const std::string align =
      lower_case(element.has("align") && element.tag != "table" ? element.attribute("align")
                                                                : element.style("text-align"));
  if (element.tag == "table" || among(align, "left start justify")) block.align = Align::start;
  // Old pages centre the box of all their text, and set it left again in a style sheet.
  const bool page_box = element.tag != "p" && element.contents.letters > longest_centred;
  if ((element.tag == "center" || align == "center") && !page_box) block.align = Align::centre;
  if (among(align, "right end") && element.is("td th p")) {
    const bool is_start = align == "right" && direction_of(element) == Direction::right_to_left;
    block.align = is_start ? Align::start : Align::end;
  }
  if (const Direction own = own_direction(element); own != Direction::automatic) {
    block.direction = own;
  }
}

}  // namespace

Context context_within(const Node& element, const Context& outer) {
  Context context = outer;
  change_style(context.style, element);
  if (element.is_block()) change_block(context.block, element);
  context.keeps_lines = outer.keeps_lines || element.style("white-space") == "pre-line";
  return context;
}

Direction direction_of(const Node& element) {
  const Direction own = own_direction(element);
  return own != Direction::automatic || element.parent == nullptr ? own
                                                                  : direction_of(*element.parent);
}

std::string list_marker(const Node& item, int number, int depth) {
  if (item.has("data-flotilla-marker")) return std::string(item.attribute("data-flotilla-marker"));
  const Node& list = *item.parent;
  const std::string_view style = list.style("list-style-type");
  if (style == "none" || list.has_class_word("gallery")) return {};
  if (list.tag != "ol") return depth % 2 == 1 ? "•" : "–";
  const std::string_view type = list.attribute("type");
  std::string text = std::to_string(number);
  if ((among(type, "a A") || style.ends_with("alpha")) && number >= 1 && number <= 26) {
    text = std::string(1, static_cast<char>('a' + number - 1));
  } else if ((among(type, "i I") || style.ends_with("roman")) && number >= 1 && number < 400) {
    text = lower_case(roman_numeral(number));
  }
  if (among(type, "A I") || style.starts_with("upper")) {
    for (char& c : text) c = c >= 'a' ? static_cast<char>(c - 'a' + 'A') : c;
  }
  return text + ".";
}

}  // namespace flotilla::typeset
