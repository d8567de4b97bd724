#include "typeset/read/placement/near_references.hpp"

#include <algorithm>
#include <map>

#include "typeset/read/figures/labels.hpp"
#include "typeset/read/placement/wishes.hpp"

namespace flotilla::typeset {
namespace {

/// At or after `from`, and before block `end`.
std::optional<Place> first_mention(const Document& document, int figure, Place from,
                                   std::size_t end) {
  for (std::size_t b = from.block; b < end; ++b) {
    std::size_t offset = 0;
    for (const Run& run : document.blocks[b].text.runs) {
      const Link* link = run.style.link >= 0 ? &document.links[run.style.link] : nullptr;
      const Place place{b, offset};
      if (link != nullptr && link->figure == figure && !link->unmarked && place >= from)
        return place;
      offset = run.end;
    }
  }
  return std::nullopt;
}

BlockRange section_of(const std::vector<Block>& blocks, std::size_t block) {
  const auto is_heading = [&](std::size_t b) { return blocks[b].kind == Block::Kind::heading; };
  BlockRange section{std::min(block + 1, blocks.size()), std::min(block + 1, blocks.size())};
  while (section.first > 0 && !is_heading(section.first - 1)) --section.first;
  while (section.end < blocks.size() && !is_heading(section.end)) ++section.end;
  return section;
}

/// With no caption and no mention, only the line before it says what it shows.
bool is_introduced(const Figure& figure, const std::vector<Block>& blocks) {
  const Wishes& wishes = figure.wishes;
  const std::size_t block = wishes.stands.block;
  return figure.caption.empty() && !figure.cited && figure.styles.empty() && !wishes.side &&
         wishes.place == ColumnPlace::any && wishes.stands.offset == 0 &&
         block > wishes.holder.first && leads_to_picture(blocks[block - 1]);
}

/// The figures with a number, as the source orders them: "Figure 1" and "Plate 1" each start a
/// series.
std::map<std::string, std::vector<int>> numbered_series(const Document& document) {
  std::map<std::string, std::vector<int>> by_name;
  for (int k = 0; k < std::ssize(document.figures); ++k) {
    const Figure& figure = document.figures[k];
    if (figure.caption.empty() || figure.wishes.own_ref) continue;
    if (const auto label = opening_label(figure.caption.front().text.utf8)) {
      by_name[label->label.substr(0, label->label.find(' '))].push_back(k);
    }
  }
  return by_name;
}

/// Floats come in the order of their references. So a figure that nothing mentions moves up to the
/// next one's reference, and one that is mentioned out of turn waits for a later mention.
void keep_numbers_in_order(Document& document) {
  for (const auto& [name, series] : numbered_series(document)) {
    for (std::size_t n = series.size() - 1; n > 0; --n) {
      Figure& figure = document.figures[series[n - 1]];
      const Figure& next = document.figures[series[n]];
      if (figure.wishes.here || (figure.cited && !next.wishes.here)) continue;
      const Place earliest{figure.wishes.holder.first};
      figure.reference = std::min(figure.reference, std::max(earliest, next.reference));
    }
    for (std::size_t n = 1; n < series.size(); ++n) {
      const Place previous = document.figures[series[n - 1]].reference;
      Figure& figure = document.figures[series[n]];
      if (figure.reference >= previous) continue;
      figure.reference =
          first_mention(document, series[n], previous, figure.wishes.holder.end).value_or(previous);
    }
  }
}

}  // namespace

void keep_references_near(Document& document, bool roam) {
  const std::vector<Block>& blocks = document.blocks;
  for (Wishes& table : document.tables) {
    if (roam) table.holder = table.asked;
    table.in_item = table.in_item && !roam;
  }
  for (std::size_t k = 0; k < document.figures.size(); ++k) {
    Figure& figure = document.figures[k];
    Wishes& wishes = figure.wishes;
    const auto holds_reference = [&] {
      return figure.reference.block >= wishes.holder.first &&
             figure.reference.block < wishes.holder.end;
    };
    if (roam) wishes.holder = wishes.asked;
    wishes.in_item = wishes.in_item && !roam;
    if (!roam && !wishes.own_ref && is_introduced(figure, blocks)) {
      wishes.holder = {wishes.stands.block, wishes.stands.block};
    }
    if (wishes.own_ref && !holds_reference()) {
      wishes.holder =
          roam ? BlockRange{0, blocks.size()} : section_of(blocks, figure.reference.block);
      wishes.asked = {0, blocks.size()};
      wishes.in_item = false;
    }
    if (wishes.own_ref || (holds_reference() && !wishes.here)) continue;
    const auto mention = wishes.here ? std::nullopt
                                     : first_mention(document, static_cast<int>(k),
                                                     {wishes.holder.first}, wishes.holder.end);
    figure.cited = mention.has_value();
    figure.reference = mention.value_or(wishes.stands);
    if (const auto [block, offset] = figure.reference;
        !mention && offset == 0 && block > 0 && (block >= wishes.holder.end || wishes.here)) {
      figure.reference = {block - 1, blocks[block - 1].text.utf8.size() + 1};
    }
  }
  keep_numbers_in_order(document);
}

}  // namespace flotilla::typeset
