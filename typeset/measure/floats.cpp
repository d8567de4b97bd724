#include "typeset/measure/floats.hpp"

#include <algorithm>
#include <numeric>

#include "typeset/measure/title_block.hpp"

namespace flotilla::typeset {
namespace {

using Kind = Block::Kind;

/// In bytes of text. Narrow floats with references this close would stand beside each other.
constexpr std::size_t near_references = 250;
/// Likewise: the least that must follow a float's reference for text to fill the room beside it.
constexpr std::size_t text_beside = 200;

bool text_follows(const std::vector<Block>& blocks, const SetFigure& set, const Setup& setup) {
  const Place place = set.reference;
  const std::size_t end = setup.placement ? set.wishes->holder.end : blocks.size();
  std::size_t bytes = 0;
  for (std::size_t b = place.block; b < end && bytes < place.offset + text_beside; ++b) {
    if (blocks[b].kind == Kind::table || blocks[b].kind == Kind::code_line) break;
    bytes += std::max<std::size_t>(blocks[b].text.utf8.size(), 25);
  }
  return bytes >= place.offset + text_beside;
}

/// As separate floats they would be staggered, with a sliver of text or a hole beside each.
std::vector<SetFigure> gather_neighbours(std::vector<SetFigure> floats, const Workshop& workshop,
                                         const Setup& setup) {
  const Document& document = workshop.document;
  const TextRuler ruler(document.blocks);
  const auto is_free = [&](const SetFigure& set) {
    const Wishes& wishes = *set.wishes;
    const bool is_asked = wishes.here || wishes.side || wishes.share > 0 || wishes.width > 0 ||
                          wishes.place != ColumnPlace::any;
    return set.box.width < setup.column.width && document.figures[set.figures[0]].styles.empty() &&
           !(setup.placement && is_asked);
  };
  std::vector<SetFigure> gathered;
  for (std::size_t k = 0; k < floats.size(); k += gathered.back().figures.size()) {
    const std::size_t reach = ruler.at(floats[k].reference) + near_references;
    std::vector<int> near;
    for (std::size_t n = k;
         n < floats.size() && near.size() < most_in_gallery && is_free(floats[n]) &&
         ruler.at(floats[n].reference) < reach &&
         (!setup.placement || floats[n].wishes->holder == floats[k].wishes->holder);
         ++n) {
      near.push_back(floats[n].figures[0]);
    }
    if (near.size() > 1) {
      gathered.push_back(set_gallery(workshop, near, setup));
    } else if (near.size() == 1 && !text_follows(document.blocks, floats[k], setup)) {
      gathered.push_back(set_figure(workshop, near[0], setup, false));
    } else {
      gathered.push_back(std::move(floats[k]));
    }
  }
  return gathered;
}

/// Narrow floats prefer the sides in turn, starting with the one at which lines end.
void alternate_sides(std::vector<SetFigure>& floats, const Document& document) {
  bool right = !document.right_to_left;
  for (SetFigure& set : floats) {
    if (set.box.styles.size() != 2 || !document.figures[set.figures[0]].styles.empty()) continue;
    if (right) std::ranges::reverse(set.box.styles);
    right = !right;
  }
}

/// A float that leaves no room beside it lands just below its reference. So if it stands between
/// paragraphs, it refers to the end of the one before, or of the first one under a heading.
void keep_paragraphs_whole(std::vector<SetFigure>& floats, const Document& document,
                           const Setup& setup) {
  const std::vector<Block>& blocks = document.blocks;
  const auto end_of = [&](std::size_t b) { return Place{b, blocks[b].text.utf8.size() + 1}; };
  const auto is_movable = [&](const SetFigure& set) {
    const auto [block, offset] = set.reference;
    return !document.figures[set.figures[0]].cited && offset == 0 && block > 0 &&
           block < blocks.size() && setup.column.width - set.box.width < least_line_width(setup);
  };
  for (std::size_t k = 0; k < floats.size(); ++k) {
    const std::size_t b = floats[k].reference.block;
    if (!is_movable(floats[k]) || blocks[b - 1].kind == Kind::heading ||
        (setup.placement && b <= floats[k].wishes->holder.first))
      continue;
    if (k == 0 || floats[k - 1].reference <= end_of(b - 1)) floats[k].reference = end_of(b - 1);
  }
  for (std::size_t k = floats.size(); k-- > 0;) {
    const std::size_t b = floats[k].reference.block;
    if (!is_movable(floats[k]) || blocks[b].kind != Kind::paragraph) continue;
    const bool long_paragraph = blocks[b].text.utf8.size() > 2 * near_references;
    const Place later = long_paragraph ? Place{b, near_references} : end_of(b);
    floats[k].reference = k + 1 < floats.size() ? std::min(later, floats[k + 1].reference) : later;
  }
}

}  // namespace

TextRuler::TextRuler(const std::vector<Block>& blocks) : starts_{0} {
  // A table or a line of code parts figures as a paragraph does, however little text it has.
  for (const Block& block : blocks) {
    const bool flows = block.kind == Kind::paragraph;
    starts_.push_back(starts_.back() + block.text.utf8.size() + (flows ? 0 : near_references));
  }
}

std::size_t TextRuler::at(Place place) const {
  return starts_[std::min(place.block, starts_.size() - 1)] + place.offset;
}

std::vector<SetFigure> set_floats(const Workshop& workshop, const Setup& setup) {
  const Document& document = workshop.document;
  std::vector<int> order(document.figures.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int k) { return document.figures[k].reference; });
  std::vector<SetFigure> floats;
  floats.reserve(order.size());
  for (const int number : order) floats.push_back(set_figure(workshop, number, setup));
  if (setup.fit_figures_to_columns) {
    floats = gather_neighbours(std::move(floats), workshop, setup);
    alternate_sides(floats, document);
    keep_paragraphs_whole(floats, document, setup);
  }
  if (!document.title_block.empty())
    floats.insert(floats.begin(), set_title_block(workshop, setup));
  return floats;
}

}  // namespace flotilla::typeset
