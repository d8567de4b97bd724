#include "typeset/read/flow/references.hpp"

#include <glib.h>

#include <algorithm>

#include "formats/input_error.hpp"
#include "formats/text.hpp"
#include "typeset/read/figures/labels.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

constexpr std::size_t longest_entry = 300;

struct Citation {
  int figure = 0;
  std::size_t begin = 0;
  std::size_t end = 0;
};

void make_link(Text& text, const Citation& citation, std::vector<Link>& links) {
  split_run_at(text, citation.begin);
  split_run_at(text, citation.end);
  for (Run& run : text.runs) {
    if (run.end > citation.begin && run.end <= citation.end) {
      run.style.link = static_cast<int>(links.size());
    }
  }
  links.push_back({.figure = citation.figure});
}

bool heads_list_of_figures(const Block& heading) {
  const std::string text = lower_case(heading.text.utf8);
  const auto words = split(text, " .:");
  if (words.empty()) return false;
  const bool list = words.size() == 1 || (words.size() <= 5 && among(words[0], "list table index"));
  return list && among(words.back(), "illustrations figures plates abbildungsverzeichnis");
}

class ReferenceFinder {
 public:
  ReferenceFinder(Document& document, const Anchors& anchors) : document_(document) {
    for (std::size_t i = 0; i < document.figures.size(); ++i) {
      Figure& figure = document.figures[i];
      const auto stands = anchors.figures.find(static_cast<int>(i));
      figure.reference = own_place(stands != anchors.figures.end() ? stands->second : Place{});
      places_.push_back(figure.reference);
      add_labels(figure.caption, i);
      for (const Panel& panel : figure.panels) add_labels(panel.caption, i);
    }
  }

  void find_citations() {
    std::vector<Block>& blocks = document_.blocks;
    std::vector<std::vector<Citation>> citations(blocks.size());
    for (std::size_t b = 0; b < blocks.size(); ++b) citations[b] = citations_in(b);
    const auto is_entry_at = [&](std::size_t b) {
      return b < blocks.size() && is_entry(blocks[b], citations[b]);
    };

    // Notes may come between such a heading and its list.
    const auto start_of_list = [&](std::size_t heading) {
      for (std::size_t b = heading + 1; b < std::min(blocks.size(), heading + 5); ++b) {
        if (blocks[b].kind == Block::Kind::heading) break;
        if (blocks[b].kind == Block::Kind::table || blocks[b].in_list || is_entry_at(b)) return b;
      }
      return heading;
    };

    bool under_list_heading = false;
    for (std::size_t b = 0; b < blocks.size(); ++b) {
      if (blocks[b].kind == Block::Kind::heading) {
        under_list_heading = heads_list_of_figures(blocks[b]);
        if (under_list_heading) b = start_of_list(b);
      }
      under_list_heading = under_list_heading && blocks[b].text.utf8.size() <= longest_entry;
      if (is_entry_at(b) && (under_list_heading || is_entry_at(b - 1) || is_entry_at(b + 1)))
        continue;
      if (under_list_heading && blocks[b].in_list) continue;
      for (const Citation& citation : citations[b]) {
        Figure& figure = document_.figures[citation.figure];
        if (!figure.cited) figure.reference = {b, citation.begin};
        figure.cited = true;
      }
    }
  }

  /// Makes each reference a link, where it is only a place and no mention.
  void link_bare_references() {
    for (std::size_t i = 0; i < document_.figures.size(); ++i) {
      const auto [block, offset] = document_.figures[i].reference;
      if (block >= document_.blocks.size() || document_.blocks[block].text.utf8.empty()) continue;
      Text& text = document_.blocks[block].text;
      const std::size_t at = std::min(offset, text.utf8.size() - 1);
      const auto run = std::ranges::upper_bound(text.runs, at, {}, &Run::end);
      const Link* link = run->style.link >= 0 ? &document_.links[run->style.link] : nullptr;
      if (link != nullptr && (link->figure >= 0 || !link->address.empty())) continue;
      const std::size_t run_begin = run == text.runs.begin() ? 0 : std::prev(run)->end;
      const std::size_t begin = std::max(text.utf8.rfind(' ', at) + 1, run_begin);
      const std::size_t end = std::min(text.utf8.find(' ', at), run->end);
      if (begin >= end) continue;
      make_link(text, {static_cast<int>(i), begin, end}, document_.links);
      document_.links.back().unmarked = true;
    }
  }

 private:
  /// A figure at the end of a section belongs to that section, and not to the next heading.
  Place own_place(Place stands) const {
    const std::vector<Block>& blocks = document_.blocks;
    const bool at_end = stands.block >= blocks.size() ||
                        (blocks[stands.block].kind == Block::Kind::heading && stands.offset == 0);
    if (!at_end || stands.block == 0) return stands;
    const std::size_t last = std::min(stands.block, blocks.size()) - 1;
    return {last, blocks[last].text.utf8.size() + 1};
  }

  void add_labels(const std::vector<Block>& caption, std::size_t figure) {
    for (const Block& block : caption) {
      if (const auto label = opening_label(block.text.utf8)) {
        labelled_[label->label].push_back(static_cast<int>(figure));
        return;
      }
    }
  }

  /// Where each chapter counts from 1, a label means the nearest figure that has it.
  int nearest(const std::vector<int>& figures, std::size_t block) const {
    return *std::ranges::min_element(figures, {}, [&](int figure) {
      return std::max(places_[figure].block, block) - std::min(places_[figure].block, block);
    });
  }

  std::vector<Citation> citations_in(std::size_t b) {
    std::vector<Citation> citations;
    Text& text = document_.blocks[b].text;
    if (document_.blocks[b].kind != Block::Kind::paragraph) return citations;
    std::size_t begin = 0;
    for (const Run& run : text.runs) {
      const int figure = run.style.link >= 0 ? document_.links[run.style.link].figure : -1;
      if (figure >= 0) citations.push_back({figure, begin, run.end});
      begin = run.end;
    }
    if (labelled_.empty()) return citations;
    const std::size_t linked = citations.size();
    for (const Mention& mention : find_mentions(text.utf8)) {
      const auto figures = labelled_.find(mention.label);
      const auto overlaps = [&](const Citation& link) {
        return link.begin < mention.end && mention.begin < link.end;
      };
      if (figures == labelled_.end() ||
          std::any_of(citations.begin(), citations.begin() + linked, overlaps)) {
        continue;
      }
      citations.push_back({nearest(figures->second, b), mention.begin, mention.end});
      make_link(text, citations.back(), document_.links);
    }
    std::ranges::stable_sort(citations, {}, &Citation::begin);
    return citations;
  }

  /// Whether it could be a line of a list of illustrations.
  static bool is_entry(const Block& block, const std::vector<Citation>& citations) {
    const std::string& text = block.text.utf8;
    if (citations.empty() || text.size() > longest_entry) return false;
    std::size_t cited = 0;
    for (const Citation& citation : citations) cited += citation.end - citation.begin;
    // A page number may be all that is linked.
    const bool ends_in_link = citations.back().end == text.size() && g_ascii_isdigit(text.back()) &&
                              find_mentions(text).empty();
    return 2 * cited > text.size() || reads_as_caption(text) || ends_in_link;
  }

  Document& document_;
  std::vector<Place> places_;  ///< where each figure stands
  std::map<std::string, std::vector<int>> labelled_;
};

}  // namespace

void find_references(Document& document, const Anchors& anchors,
                     const std::vector<FigureNames>& names, const std::string& file) {
  std::map<std::string, int> figure_ids;
  for (std::size_t i = 0; i < names.size(); ++i) {
    for (const std::string& id : names[i].ids) figure_ids.try_emplace(id, static_cast<int>(i));
  }
  for (const std::string& target : anchors.link_targets) {
    // A saved page may give its own address before the '#'.
    const std::size_t hash = target.find('#');
    const auto figure = hash == std::string::npos
                            ? figure_ids.end()
                            : figure_ids.find(percent_decoded(target.substr(hash + 1)));
    document.links.push_back(figure != figure_ids.end() ? Link{.figure = figure->second}
                                                        : Link{.address = safe_address(target)});
  }
  ReferenceFinder finder(document, anchors);
  finder.find_citations();
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string& id = names[i].chosen_reference;
    if (id.empty()) continue;
    const auto anchor = anchors.ids.find(id);
    if (anchor == anchors.ids.end()) {
      throw formats::InputError(file, "line " + std::to_string(names[i].line),
                                "data-flotilla-ref names '" + formats::printable(id) +
                                    "', which is the id of nothing in the article's text");
    }
    document.figures[i].reference = anchor->second;
    document.figures[i].cited = true;
  }
  finder.link_bare_references();
}

}  // namespace flotilla::typeset
