#include "latex/record/listing.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <functional>
#include <utility>

namespace flotilla::latex {
namespace {

bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

std::size_t depth_of(std::string_view line) { return line.find_first_not_of(".|^_/"); }

int leading_integer(std::string_view text) {
  int value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

/// "(7.5+2.5)x345.0". A rule has "*" for a length that it takes from its surroundings.
void read_size(std::string_view text, Item& item) {
  item.kind = Item::Kind::box;
  item.height = take_points(text);
  text.remove_prefix(std::min(text.find('+') + 1, text.size()));
  item.depth = take_points(text);
  item.is_blank =
      take(text, ")x") && item.height == 0 && item.depth == 0 && text.starts_with("0.0");
  item.width = take_points(text);
}

/// "(\parskip) 0.0 plus 1.0fil minus 2.0".
void read_glue(std::string_view text, Item& item) {
  item.kind = text.starts_with("(\\topskip)") || text.starts_with("(\\splittopskip)")
                  ? Item::Kind::top_glue
                  : Item::Kind::glue;
  text.remove_prefix(std::min(text.find(' ') + 1, text.size()));
  item.height = take_points(text);
  if (take(text, " plus ")) {
    take_points(text);
    item.fills = text.starts_with("fil");
  }
  if (const std::size_t at = text.find(" minus "); at != std::string_view::npos) {
    text.remove_prefix(at + 7);
    const Scaled shrink = take_points(text);
    item.shrink = text.starts_with("fil") ? 0 : shrink;
  }
}

Item read_item(std::string_view text) {
  Item item;
  item.is_vbox = take(text, "\\vbox(");
  if (item.is_vbox || take(text, "\\hbox(") || take(text, "\\rule(")) {
    read_size(text, item);
  } else if (take(text, "\\glue") || take(text, "\\leaders") || take(text, "\\cleaders") ||
             take(text, "\\xleaders")) {
    read_glue(text, item);
  } else if (take(text, "\\kern")) {
    take(text, " ");
    item.kind = Item::Kind::kern;
    item.height = take_points(text);
  } else if (take(text, "\\penalty ")) {
    item.kind = Item::Kind::penalty;
    item.penalty = leading_integer(text);
  }
  return item;
}

/// "\newlabel{fig:map}{{2a}{\thepage }...".
void read_label(std::string_view text, Item& item) {
  const std::size_t end = text.find("}{{");
  if (end == std::string_view::npos || text.substr(0, end).ends_with("@cref")) return;
  const std::string_view rest = text.substr(end + 3);
  item.labels.push_back(
      {std::string(text.substr(0, end)), std::string(rest.substr(0, rest.find("}{\\thepage")))});
}

/// "\T1/ptm/m/n/10 a", with a word in place of the letter under XeTeX.
void count_letters(std::string_view text, Letters& letters) {
  const std::size_t space = text.find(' ');
  if (space == std::string_view::npos || text.find('/') > space) return;
  const std::string_view shown = text.substr(text.rfind(' ') + 1);
  const auto is_letter = [](unsigned char byte) { return byte > 127 || std::isalpha(byte) != 0; };
  if (std::ranges::any_of(shown, is_letter)) letters += {1, std::hash<std::string_view>()(shown)};
}

/// "\@writefile{lof}{\protect \contentsline {figure}{\protect \numberline {2}{...".
void read_caption(std::string_view text, Item& item) {
  constexpr std::string_view opening = "\\numberline {";
  const std::size_t at = text.find(opening);
  if (at == std::string_view::npos) return;
  text.remove_prefix(at + opening.size());
  item.captions.push_back({"", std::string(text.substr(0, text.find("}{")))});
}

/// LaTeX puts a margin's note in a box of no size, under glue that clears the note before it.
void measure_overhang(std::string_view text, std::string_view before, Item& item) {
  if (item.kind != Item::Kind::box || item.height != 0 || item.depth != 0) return;
  const Item inner = read_item(text);
  if (inner.kind != Item::Kind::box) return;
  const bool is_pushed = inner.is_vbox && item.overhang == 0 && before.starts_with("\\glue ");
  const Scaled baseline = is_pushed ? read_item(before).height + inner.height : 0;
  item.overhang = std::max(item.overhang, baseline + inner.depth);
}

/// "\vbox(0.0+0.0)x65.0, glue set - 32.4fil" hides so much, as marginnote's does.
void measure_hidden_height(std::string_view text, Item& item) {
  constexpr std::string_view shrunk = "glue set - ";
  if (!text.starts_with("\\vbox(0.0+0.0)") || !text.ends_with("fil")) return;
  const std::size_t at = text.find(shrunk);
  if (at == std::string_view::npos) return;
  text.remove_prefix(at + shrunk.size());
  item.overhang = std::max(item.overhang, take_points(text));
}

/// One that is in a table's cell stays within the table.
void measure_protrusion(std::span<const std::string_view> lines, std::string_view text,
                        const OverfullLines& overfull, Item& item) {
  if (overfull.empty() || !text.starts_with("\\hbox(") ||
      4 * read_item(text).width < 3 * item.width)
    return;
  if (const auto found = overfull.find(fingerprint_of(lines)); found != overfull.end())
    item.protrusion = std::max(item.protrusion, found->second);
}

void look_within(std::string_view text, Item& item) {
  if (!take(text, "\\write")) {
    count_letters(text, item.letters);
    return;
  }
  text.remove_prefix(std::min(text.find('{') + 1, text.size()));
  if (take(text, "flotilla:cited ")) item.references.push_back(leading_integer(text) - 1);
  if (take(text, "flotilla:shipped ")) item.float_serial = leading_integer(text) - 1;
  if (take(text, "\\newlabel{")) read_label(text, item);
  if (take(text, "\\@writefile{") && !text.starts_with("toc")) read_caption(text, item);
}

}  // namespace

Scaled take_points(std::string_view& text) {
  double points = 0;
  const char* end =
      std::from_chars(text.data(), text.data() + text.size(), points, std::chars_format::fixed).ptr;
  text.remove_prefix(end - text.data());
  // TeX has no length over 16,384 points.
  return std::abs(points) < 1e5 ? std::llround(points * point) : 0;
}

std::size_t fingerprint_of(std::span<const std::string_view> lines) {
  std::string nodes;
  const std::size_t top = lines.empty() ? 0 : depth_of(lines[0]);
  for (const std::string_view& line : lines) {
    const std::size_t depth = depth_of(line);
    if (depth == std::string_view::npos || (depth <= top && &line != lines.data())) break;
    // A box may be shifted later, and " []" stands for what is not shown.
    if (depth <= top + 1) nodes += line.substr(depth, line.find_first_of(",[", depth) - depth);
    if (nodes.ends_with(' ')) nodes.pop_back();
  }
  return std::hash<std::string>()(nodes);
}

std::vector<Item> read_listing(std::span<const std::string_view> lines,
                               const OverfullLines& overfull) {
  constexpr std::size_t member = 2;
  std::vector<Item> items;
  std::string_view before;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const std::string_view line = lines[index];
    const std::size_t depth = depth_of(line);
    if (depth == std::string_view::npos || depth < member || line[depth] != '\\') continue;
    const std::string_view text = line.substr(depth);
    if (depth == member) items.push_back(read_item(text));
    if (items.empty()) continue;
    look_within(text, items.back());
    measure_protrusion(lines.subspan(index), text, overfull, items.back());
    measure_hidden_height(text, items.back());
    measure_overhang(text, std::exchange(before, text), items.back());
  }
  return items;
}

}  // namespace flotilla::latex
