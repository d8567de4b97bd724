#include "latex/galley/galley.hpp"

#include <algorithm>
#include <map>
#include <string>

#include "latex/galley/text.hpp"
#include "latex/record/citations.hpp"

namespace flotilla::latex {
namespace {

void end_by(GalleyFloat& each, int place) {
  each.latest = std::min(each.latest.value_or(place), std::max(place, each.source));
}

class GalleyMaker {
 public:
  GalleyMaker(const Record& record, std::size_t first, std::size_t end)
      : record_(record), first_(record.columns[first]), text_(record, first, end) {}

  Galley make() && {
    galley_ = {.part = first_.part,
               .columns = first_.is_one_of_two ? 2 : 1,
               .first_page = first_.page,
               .height = first_.text_height,
               .title = first_.has_title ? first_.text_height - first_.height : 0,
               .takes_top_floats_first = first_.takes_top_floats,
               .top_skip = first_.top_skip,
               .max_depth = first_.max_depth,
               .note_gap = first_.note_gap,
               .line = first_.line,
               .chunks = text_.chunks(),
               .notices = text_.notices(),
               .hand_over = text_.foreign_from()};
    if (size() == 0 || (first_.is_one_of_two && !first_.is_first)) return galley_;
    for (std::size_t serial = 0; serial < record_.floats.size(); ++serial) add_float(serial);
    for (const Mark& mark : record_.marks) {
      if (mark.part == galley_.part) obey(mark);
    }
    for (const FixedFloat& fixed : galley_.fixed_floats) {
      const FloatRecord& found = record_.floats[fixed.serial];
      keep_order_around(found.type, found.source, fixed.serial);
      tie(fixed.chunk, found.labels);
    }
    for (GalleyFloat& each : galley_.floats)
      each.earliest = std::min({each.earliest, each.latest.value_or(size()), size()});
    return std::move(galley_);
  }

 private:
  /// The chunks that a plan may cover.
  [[nodiscard]] int size() const {
    return galley_.hand_over.value_or(static_cast<int>(galley_.chunks.size()));
  }

  void add_float(std::size_t serial) {
    const FloatRecord& found = record_.floats[serial];
    if (found.part != galley_.part) return;
    const ChunkPlace source = text_.find(found.source);
    if (source.chunks_before > size()) return;
    if (text_.keeps_float(serial)) {
      galley_.fixed_floats.push_back(
          {serial, std::clamp(source.chunks_before - (source.is_between ? 0 : 1), 0, size() - 1)});
      return;
    }
    if (galley_.floats.empty()) galley_.rules = found.rules;
    GalleyFloat& each = galley_.floats.emplace_back(
        GalleyFloat{.serial = serial,
                    .sequence = sequences_.try_emplace(found.type, sequences_.size()).first->second,
                    .height = found.height,
                    .is_wide = found.is_wide,
                    .specifier = found.specifier,
                    .was_here = text_.had_float(serial),
                    .sheet = found.sheet,
                    .rank = found.rank,
                    .source = source.chunks_before,
                    .lead = source.lead,
                    .skip_back = found.is_in_paragraph ? 0 : found.rules.paragraph_skip.natural});
    if (!found.is_wide) each.side = side_for(first_, found.protrusion, found.is_in_first_column());
    Specifier& specifier = each.specifier;
    // LaTeX reads a lone [h] as [ht] if it must.
    specifier.top = specifier.top || (specifier.here && !specifier.bottom && !specifier.page);
    specifier.here = each.was_here || (specifier.here && source.is_between && each.source > 0 &&
                                       !found.is_wide && !found.follows_heading);
    if (!galley_.takes_top_floats_first || galley_.title > 0) each.earliest = 1;
    if (galley_.hand_over) each.latest = size();
    add_references(found.labels, each);
    if (found.has_note_mark) {
      each.references = {std::min(each.source, size() - 1)};
      each.is_first_cited_here = false;
    } else if (found.numbers.empty() && each.references.empty() && galley_.floats.size() > 1) {
      // It continues the one before.
      const GalleyFloat& before = galley_.floats.end()[-2];
      if (before.sequence == each.sequence && before.source == each.source)
        each.references = before.references;
    }
  }

  void add_references(const std::vector<Label>& labels, GalleyFloat& each) const {
    const std::vector<int> references = references_to(record_, labels);
    for (const int reference : references) {
      std::optional<int> chunk = text_.chunk_of_reference(reference);
      // The abstract may be in the title.
      if (!chunk && record_.references[reference].page == galley_.first_page) chunk = 0;
      if (!chunk || *chunk >= size()) continue;
      each.references.push_back(*chunk);
      if (reference == references.front()) each.is_first_cited_here = true;
    }
    std::ranges::sort(each.references);
  }

  void tie(int chunk, const std::vector<Label>& labels) {
    GalleyFloat cited;
    add_references(labels, cited);
    if (!cited.is_first_cited_here) return;
    const int reference = cited.references.front();
    galley_.ties.push_back({std::min(chunk, reference), std::max(chunk, reference)});
  }

  /// Its label is in the box that follows it, or soon after.
  void tie_caption(const Mark& caption) {
    const int first = text_.find(caption.place).chunks_before;
    for (int chunk = std::max(first - 1, 0); chunk < std::min(first + 3, size()); ++chunk) {
      const std::vector<Label> labels = text_.labels_of(chunk);
      if (!has_number(labels, caption.number)) continue;
      tie(chunk, labels);
      return;
    }
  }

  /// Whether the float's source comes before the place.
  [[nodiscard]] bool precedes(const GalleyFloat& each, const TextPlace& place) const {
    const TextPlace& source = record_.floats[each.serial].source;
    const int chunks = text_.find(place).chunks_before;
    return each.source < chunks ||
           (each.source == chunks &&
            std::pair(source.column, source.down) <= std::pair(place.column, place.down));
  }

  void obey(const Mark& mark) {
    if (mark.kind == Mark::Kind::caption) {
      keep_order_around(mark.type, mark.place, std::nullopt);
      tie_caption(mark);
    }
    if (mark.kind != Mark::Kind::barrier && mark.kind != Mark::Kind::appendix) return;
    const int place = text_.find(mark.place).chunks_before;
    for (GalleyFloat& each : galley_.floats) {
      if (!precedes(each, mark.place)) {
        each.earliest = std::max(each.earliest, std::min(place + 1, each.source));
        if (mark.kind == Mark::Kind::barrier) ++each.barriers_before;
      } else if (mark.kind == Mark::Kind::barrier && place < size()) {
        end_by(each, place);
      }
    }
  }

  /// A figure that cannot move still has its place in the numbering.
  void keep_order_around(const std::string& type, const TextPlace& place,
                         std::optional<std::size_t> serial) {
    const int chunks = text_.find(place).chunks_before;
    if (chunks >= size()) return;
    for (GalleyFloat& each : galley_.floats) {
      const FloatRecord& found = record_.floats[each.serial];
      if (found.type != type) continue;
      if (serial ? each.serial > *serial : !precedes(each, place)) {
        each.earliest = std::max(each.earliest, std::min(chunks + 1, each.source));
      } else if (!found.spots.empty() && found.spots[0].page <= galley_.chunks[chunks].page) {
        // LaTeX lets an earlier one drift past it, and then so may we.
        end_by(each, chunks);
      }
    }
  }

  const Record& record_;
  const ColumnRecord& first_;
  PartText text_;
  Galley galley_;
  std::map<std::string, int> sequences_;
};

std::vector<Galley> all_galleys(const Record& record) {
  std::vector<Galley> galleys;
  for (std::size_t first = 0, end = 0; first < record.columns.size(); first = end) {
    while (end < record.columns.size() && record.columns[end].part == record.columns[first].part)
      ++end;
    galleys.push_back(GalleyMaker(record, first, end).make());
  }
  return galleys;
}

}  // namespace

std::vector<Galley> galleys_of(const Record& record) {
  std::vector<Galley> galleys = all_galleys(record);
  std::erase_if(galleys, [](const Galley& galley) { return galley.floats.empty(); });
  return galleys;
}

std::map<int, int> foreign_pages(const Record& record) {
  std::map<int, int> pages;
  for (const Galley& galley : all_galleys(record)) {
    if (galley.hand_over && *galley.hand_over < std::ssize(galley.chunks))
      pages[galley.part] = galley.chunks[*galley.hand_over].page;
  }
  return pages;
}

}  // namespace flotilla::latex
