#include "typeset/read/placement/notes.hpp"

#include <glib.h>

#include <algorithm>
#include <map>

#include "typeset/read/placement/wishes.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

bool is_marked_as_notes(const Node* node) {
  return node != nullptr &&
         (node->has_class_word("footnote footnotes") || node->attribute("id") == "footnotes" ||
          among(node->attribute("role"), "doc-footnote doc-endnotes"));
}

/// A list of references, as Wikipedia's, is not of footnotes: it stays at the end.
bool is_note(const Node& node) {
  if (node.tag != "li") return is_marked_as_notes(&node) && !node.has_class_word("footnotes");
  return is_marked_as_notes(&node) || is_marked_as_notes(node.parent) ||
         is_marked_as_notes(node.parent->parent);
}

/// The blocks of each note that has only paragraphs, by the first.
std::map<std::size_t, BlockRange> note_extents(const Document& document, const Anchors& anchors) {
  std::vector<BlockRange> found;
  for (const auto& [node, extent] : anchors.extents) {
    if (extent.first < extent.end && extent.end <= document.blocks.size() && is_note(*node) &&
        find_first(
            *node,
            [&](const Node& inner) {
              return &inner != node && inner.is_block() && inner.tag != "p" && is_note(inner);
            }) == nullptr &&
        node->contents.large_pictures == 0) {
      found.push_back(extent);
    }
  }
  std::ranges::sort(found, {}, [](BlockRange each) { return std::pair(each.first, ~each.end); });
  std::map<std::size_t, BlockRange> notes;
  std::size_t taken = 0;
  for (const BlockRange extent : found) {
    if (extent.first < taken) continue;
    taken = extent.end;
    const auto is_text = [](const Block& block) { return block.kind == Block::Kind::paragraph; };
    if (std::all_of(&document.blocks[extent.first], &document.blocks[extent.end - 1] + 1,
                    is_text)) {
      notes[extent.first] = extent;
    }
  }
  return notes;
}

/// Its letters and digits, in lower case: GitHub's and Pandoc's names for a heading agree in those.
std::u32string slug_of(std::string_view text) {
  std::u32string slug;
  while (!text.empty()) {
    const gunichar character = take_character(text);
    if (g_unichar_isalnum(character) != 0) slug += char32_t{g_unichar_tolower(character)};
  }
  return slug;
}

/// Markdown's headings have no ids, but authors link to the names that their tools make up.
std::map<std::u32string, Place> headings_by_slug(const std::vector<Block>& blocks) {
  std::map<std::u32string, Place> headings;
  std::map<std::u32string, int> seen;
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    if (blocks[b].kind != Block::Kind::heading) continue;
    std::u32string slug = slug_of(blocks[b].text.utf8);
    if (const int repeats = seen[slug]++; repeats > 0) slug += slug_of(std::to_string(repeats));
    headings.try_emplace(slug, Place{b});
    // Pandoc leaves out a section's number.
    headings.try_emplace(slug.erase(0, slug.find_first_not_of(U"0123456789")), Place{b});
  }
  headings.erase(U"");
  return headings;
}

void find_targets(Document& document, const Anchors& anchors) {
  const std::map<std::u32string, Place> headings = headings_by_slug(document.blocks);
  const auto place_named = [&](const std::string& name) -> const Place* {
    if (const auto id = anchors.ids.find(name); id != anchors.ids.end()) return &id->second;
    if (g_utf8_validate(name.data(), std::ssize(name), nullptr) == 0) return nullptr;
    const auto heading = headings.find(slug_of(name));
    return heading != headings.end() ? &heading->second : nullptr;
  };
  std::map<Place, int> numbers;
  for (std::size_t k = 0; k < anchors.link_targets.size(); ++k) {
    const std::string& address = anchors.link_targets[k];
    if (document.links[k].figure >= 0 || !address.starts_with('#')) continue;
    const Place* place = place_named(percent_decoded(address.substr(1)));
    if (place == nullptr) continue;
    const auto [entry, is_new] = numbers.try_emplace(*place, std::ssize(document.targets));
    if (is_new) document.targets.push_back(*place);
    document.links[k].figure = first_text_target + entry->second;
  }
}

class NoteFinder {
 public:
  NoteFinder(Document& document, const Anchors& anchors)
      : document_(document), waiting_(note_extents(document, anchors)), all_(waiting_) {}

  void run() {
    for (std::size_t b = 0; b < document_.blocks.size() && !waiting_.empty(); ++b) {
      if (holder_in(all_, b) == all_.end()) read_citations(document_.blocks[b], b, false);
    }
    for (std::size_t k = 0; k < document_.figures.size(); ++k) {
      const Figure& figure = document_.figures[k];
      const std::size_t before = document_.notes.size();
      for (const Panel& panel : figure.panels) {
        for (const Block& block : panel.caption)
          read_citations(block, figure.reference.block, true);
      }
      for (const Block& block : figure.caption) read_citations(block, figure.reference.block, true);
      for (std::size_t n = before; n < document_.notes.size(); ++n)
        document_.notes[n].figure = static_cast<int>(k);
    }
  }

 private:
  using Extents = std::map<std::size_t, BlockRange>;

  static Extents::const_iterator holder_in(const Extents& notes, std::size_t block) {
    const auto after = notes.upper_bound(block);
    return after != notes.begin() && block < std::prev(after)->second.end ? std::prev(after)
                                                                          : notes.end();
  }

  void read_citations(const Block& block, std::size_t number, bool in_cell) {
    std::size_t offset = 0;
    for (const Run& run : block.text.runs) {
      if (run.style.link >= 0)
        cite(document_.links[run.style.link], {number, in_cell ? 0 : offset});
      offset = run.end;
    }
    for (const Row& row : block.rows) {
      for (const Cell& cell : row) {
        for (const Block& inner : cell.blocks) read_citations(inner, number, true);
      }
    }
  }

  void cite(const Link& link, Place place) {
    if (link.figure < first_text_target) return;
    const auto note = holder_in(waiting_, document_.targets[link.figure - first_text_target].block);
    if (note == waiting_.end()) return;
    document_.notes.push_back({.cited = place, .source = note->second});
    waiting_.erase(note);
  }

  Document& document_;
  Extents waiting_;
  Extents all_;
};

}  // namespace

void find_targets_and_notes(Document& document, const Anchors& anchors) {
  find_targets(document, anchors);
  NoteFinder(document, anchors).run();
}

void lift_notes(Document& document) {
  const std::vector<Block>& blocks = document.blocks;
  std::vector<Footnote*> owners(blocks.size() + 1);
  for (Footnote& note : document.notes) {
    const auto [first, end] = note.source;
    note.blocks = {blocks.begin() + first, blocks.begin() + end};
    std::fill(owners.begin() + first, owners.begin() + end, &note);
  }
  for (std::size_t k = 0; k < document.targets.size(); ++k) {
    Footnote* owner = owners[std::min(document.targets[k].block, blocks.size())];
    if (owner != nullptr) owner->targets.push_back(first_text_target + static_cast<int>(k));
  }

  // The rule or the heading that opened a list of notes goes, if all its notes have.
  std::vector<bool> goes(blocks.size());
  std::size_t next_kept = blocks.size();
  for (std::size_t b = blocks.size(); b-- > 0;) {
    const Block& block = blocks[b];
    const bool ends_section =
        next_kept == blocks.size() || blocks[next_kept].kind == Block::Kind::heading;
    const bool is_opener =
        block.kind == Block::Kind::rule ||
        among(lower_case(block.text.utf8), "footnotes footnotes: notes notes: endnotes");
    goes[b] = owners[b] != nullptr || (is_opener && next_kept > b + 1 && ends_section);
    if (!goes[b]) next_kept = b;
  }
  // Only under the caption is a note sure to be on its figure's page.
  for (const Footnote& note : document.notes) {
    if (note.figure < 0) continue;
    std::vector<Block>& caption = document.figures[note.figure].caption;
    caption.insert(caption.end(), note.blocks.begin(), note.blocks.end());
  }
  std::erase_if(document.notes, [](const Footnote& note) { return note.figure >= 0; });
  erase_blocks(document, [&](std::size_t b) { return bool{goes[b]}; });
}

}  // namespace flotilla::typeset
