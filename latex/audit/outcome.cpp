#include "latex/audit/outcome.hpp"

#include <algorithm>
#include <ranges>
#include <set>

#include "latex/galley/galley.hpp"
#include "latex/galley/text.hpp"
#include "latex/record/citations.hpp"

namespace flotilla::latex {
namespace {

bool precedes(const TextPlace& one, const TextPlace& other) {
  return std::pair(one.column, one.down) < std::pair(other.column, other.down);
}

Scaled blank_in(const ColumnRecord& column) {
  Scaled text = 0;
  for (const Item& item : column.items) text += item.height + item.depth;
  Scaled blank = column.room - text;
  for (const Insertion& insertion : column.insertions) {
    if (insertion.down <= text) blank -= insertion.height;
  }
  return blank;
}

Scaled overhang_in(const ColumnRecord& column) {
  Scaled down = 0;
  Scaled lowest = 0;
  for (const Item& item : column.items) {
    down += item.height + item.depth;
    if (item.overhang > 0) lowest = std::max(lowest, down + item.overhang);
  }
  return lowest - column.room - (overhanging_lines + 1) * column.line;
}

class OutcomeMaker {
 public:
  OutcomeMaker(const Record& record, bool counts_spreads)
      : record_(record), counts_spreads_(counts_spreads) {}

  Outcome make() && {
    for (const PageRecord& page : record_.pages) {
      const std::string name = as_printed(page.name);
      outcome_.pages.push_back(name.empty() ? std::to_string(page.number) : name);
    }
    for (const FloatRecord& each : record_.floats) add_float(each);
    std::set<std::string> named;
    for (const FloatOutcome& each : outcome_.floats) named.insert(each.name);
    for (const Mark& mark : record_.marks) {
      if (mark.kind == Mark::Kind::caption &&
          named.insert(mark.type + " " + as_printed(mark.number)).second)
        add_fixed(mark);
    }
    measure_parts();
    return std::move(outcome_);
  }

 private:
  void add_float(const FloatRecord& found) {
    std::string name = found.type + (found.numbers.empty() ? " with no number" : "");
    for (const std::string& number : found.numbers)
      name += (&number == found.numbers.data() ? " " : ", ") + as_printed(number);
    FloatOutcome each{.name = name, .part = found.part};
    if (!found.spots.empty()) each.page = found.spots.front().page;
    add(std::move(each), found.labels, found.source);
  }

  /// Its labels are those in the text with its number, in its column or the next.
  void add_fixed(const Mark& caption) {
    FloatOutcome each{.name = caption.type + " " + as_printed(caption.number),
                      .part = caption.part,
                      .is_fixed = true};
    std::vector<Label> labels;
    const auto columns =
        record_.columns | std::views::drop(caption.place.column) | std::views::take(2);
    for (const ColumnRecord& column : columns) {
      Scaled down = &column == &columns.front() ? 0 : caption.place.down;
      for (const Item& item : column.items) {
        down += item.height + item.depth;
        if (!labels.empty() || down <= caption.place.down) continue;
        if (has_number(item.labels, caption.number)) labels = item.labels;
        if (!labels.empty() || (!each.page && has_number(item.captions, caption.number)))
          each.page = column.page;
      }
    }
    if (!each.page && !columns.empty()) each.page = columns.front().page;
    if (each.page >= std::ssize(record_.pages) || each.page < 0) each.page.reset();
    add(std::move(each), labels, caption.place);
  }

  void add(FloatOutcome each, const std::vector<Label>& labels, const TextPlace& source) {
    // Its parts' labels come first, and subfig adds more of its own.
    for (const Label& label : labels) {
      if (!label.key.starts_with("sub@")) each.label = label.key;
    }
    each.is_in_appendix = std::ranges::any_of(record_.marks, [&](const Mark& mark) {
      return mark.kind == Mark::Kind::appendix && !precedes(source, mark.place);
    });
    const std::vector<int> references = references_to(record_, labels);
    if (!references.empty()) each.reference_page = record_.references[references.front()].page;
    if (each.page && each.reference_page)
      each.turns = turns_between(record_, *each.reference_page, *each.page, counts_spreads_);
    outcome_.floats.push_back(std::move(each));
  }

  void measure_parts() {
    std::map<int, int> first_pages;
    const auto reach = [&](int part, int page) {
      int& pages = outcome_.parts[part].pages;
      pages = std::max(pages, page - first_pages.try_emplace(part, page).first->second + 1);
    };
    for (std::size_t index = 0; index < record_.columns.size(); ++index) {
      const ColumnRecord& column = record_.columns[index];
      const auto is_seen = [](const Item& item) {
        return item.kind == Item::Kind::box && !item.is_blank;
      };
      if (std::ranges::any_of(column.items, is_seen)) reach(column.part, column.page);
      PartOutcome& part = outcome_.parts[column.part];
      if ((column.penalty > -infinite_penalty || is_ended_by_barrier(record_, index)) &&
          is_hole(blank_in(column), column.text_height))
        ++part.holes;
      part.overhang = std::max(part.overhang, overhang_in(column));
      for (const Item& item : column.items) {
        if (!item.float_serial) count_overrun(column, item.protrusion, column.is_first);
      }
      if (part.pages == 1) part.shortenings.push_back(column.shortening);
    }
    for (const FloatRecord& each : record_.floats) {
      if (!each.spots.empty()) reach(each.part, each.spots.front().page);
      const auto shape = std::ranges::find(record_.columns, each.part, &ColumnRecord::part);
      if (shape != record_.columns.end() && !each.is_wide)
        count_overrun(*shape, each.protrusion, each.is_in_first_column());
    }
  }

  void count_overrun(const ColumnRecord& shape, Scaled protrusion, bool is_in_first) {
    if (shape.is_overrun_by(protrusion, is_in_first))
      ++outcome_.parts[shape.part].overruns.at(is_in_first ? 0 : 1);
  }

  const Record& record_;
  bool counts_spreads_;
  Outcome outcome_;
};

}  // namespace

int turns_between(const Record& record, int from, int to, bool counts_spreads) {
  if (!counts_spreads) return to - from;
  // A new spread begins at each page with an even number.
  const auto spread_of = [&](int page) {
    return std::ranges::count_if(record.pages | std::views::take(std::max(page + 1, 0)),
                                 [](const PageRecord& each) { return each.number % 2 == 0; });
  };
  return static_cast<int>(spread_of(to) - spread_of(from));
}

Outcome outcome_of(const Record& record, bool counts_spreads) {
  return OutcomeMaker(record, counts_spreads).make();
}

void Tally::add(std::optional<int> page_turns) {
  if (!page_turns) return;
  ++cited;
  hits += *page_turns == 0 ? 1 : 0;
  turns += std::abs(*page_turns);
}

Tally tally_of(const Outcome& outcome, std::optional<int> part) {
  Tally tally;
  for (const FloatOutcome& each : outcome.floats) {
    if (!part || each.part == *part) tally.add(each.turns);
  }
  return tally;
}

}  // namespace flotilla::latex
