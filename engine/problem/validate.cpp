#include <algorithm>
#include <array>
#include <flotilla/problem.hpp>
#include <string>

#include "engine/problem/cost_ceiling.hpp"
#include "engine/problem/rule_fields.hpp"
#include "engine/problem/shape.hpp"
#include "engine/problem/word_ranges.hpp"

namespace flotilla {
namespace {

constexpr std::array<std::string_view, 4> style_names{"left", "right", "column", "gap"};

/// A path in a problem file. It is spelled out only when there is a fault to report.
struct Place {
  const Place* parent = nullptr;
  const char* field = nullptr;
  std::size_t index = 0;

  Place operator/(const char* name) const { return {this, name}; }
  Place operator[](std::size_t position) const { return {this, nullptr, position}; }

  [[nodiscard]] std::string text() const {
    if (parent == nullptr) return field;
    if (field == nullptr) return parent->text() + "[" + std::to_string(index) + "]";
    return parent->text() + "." + field;
  }
  [[noreturn]] void fail(const std::string& cause) const { throw InvalidProblem(text(), cause); }
};

Place top_level(const char* field) { return {nullptr, field}; }

void require_range(const Place& place, std::int64_t value, std::int64_t least,
                   std::int64_t most = limits::length) {
  if (value >= least && value <= most) return;
  place.fail("must be from " + std::to_string(least) + " to " + std::to_string(most) + ", not " +
             std::to_string(value));
}

void require_at_most(const Place& place, std::size_t count, std::size_t most, const char* what) {
  if (count <= most) return;
  place.fail(std::to_string(count) + " " + what + " are past the limit of " + std::to_string(most));
}

void check_lengths(const Place& place, const std::vector<Length>& lengths, Length least) {
  for (std::size_t index = 0; index < lengths.size(); ++index) {
    require_range(place[index], lengths[index], least);
  }
}

/// An optional list that, if given, has a value for each of `count` things.
void check_parallel(const Place& place, const std::vector<Length>& lengths, Length least,
                    std::size_t count, const char* what) {
  if (!lengths.empty() && lengths.size() != count) {
    place.fail("has " + std::to_string(lengths.size()) + " values for " + std::to_string(count) +
               " " + what);
  }
  check_lengths(place, lengths, least);
}

template <class Words>
std::size_t check_words(const Place& place, const Words& words) {
  if (words.widths.empty()) (place / "widths").fail("needs at least one word");
  check_lengths(place / "widths", words.widths, 0);
  check_parallel(place / "heights", words.heights, 1, words.widths.size(), "words");
  check_parallel(place / "spaces", words.spaces, 0, words.widths.size(), "words");
  return words.widths.size();
}

void check_rows(const Place& place, const Paragraph& paragraph, Length column_width) {
  require_range(place, paragraph.repeated_header, 0);
  if (paragraph.repeated_header == 0) return;
  if (!paragraph.wordings.empty() || std::ranges::min(paragraph.widths) < column_width) {
    place.fail("needs rows: words as wide as the column, and no other wordings");
  }
}

std::size_t check_paragraph(const Place& place, const Paragraph& paragraph, Length column_width) {
  require_range(place / "height", paragraph.height, 1);
  require_range(place / "space", paragraph.space, 0);
  require_range(place / "indent", paragraph.indent, 0);
  require_range(place / "space_after", paragraph.space_after, 0);
  require_range(place / "keep_with_next", paragraph.keep_with_next, 0);
  require_range(place / "keep_together", paragraph.keep_together, 0);
  std::size_t words = check_words(place, paragraph);
  check_rows(place / "repeated_header", paragraph, column_width);
  const Place wordings = place / "wordings";
  require_at_most(wordings, paragraph.wordings.size(), limits::alternatives, "wordings");
  for (std::size_t index = 0; index < paragraph.wordings.size(); ++index) {
    words += check_words(wordings[index], paragraph.wordings[index]);
    require_range(wordings[index] / "penalty", paragraph.wordings[index].penalty, 0);
  }
  return words;
}

void check_whitespace(const Place& place, const std::vector<SlackPenalty>& pairs) {
  for (std::size_t index = 0; index < pairs.size(); ++index) {
    require_range(place[index][0], pairs[index].slack, 0);
    require_range(place[index][1], pairs[index].penalty, 0);
    if (index > 0 && pairs[index].slack <= pairs[index - 1].slack) {
      place[index].fail("slacks must strictly ascend, but " + std::to_string(pairs[index].slack) +
                        " follows " + std::to_string(pairs[index - 1].slack));
    }
  }
}

void check_rules(const Place& place, const Problem& problem) {
  // This range is narrower than the table's, so its message is the one to give.
  require_range(place / "note_gap", problem.rules.note_gap, 0, problem.column.height - 1);
  engine::for_each_rule<engine::NumberRule>([&](const engine::NumberRule& rule) {
    require_range(place / rule.name, problem.rules.*rule.member, 0, rule.most);
  });
}

void check_styles(const Place& place, const std::vector<Style>& styles) {
  if (styles.empty()) place.fail("needs at least one style");
  for (auto style = styles.begin(); style != styles.end(); ++style) {
    const Place here = place[style - styles.begin()];
    if (*style > Style::gap) here.fail("is not a style");
    if (std::find(styles.begin(), style, *style) != style) {
      here.fail(std::string(name_of(*style)) + " is listed twice");
    }
  }
}

void check_span(const Place& place, const Problem& problem, const Float& source) {
  const std::int64_t most = std::min<std::int64_t>(
      limits::columns_of_a_float, limits::reach_of_a_float / problem.column.height);
  std::int32_t narrowest = limits::columns_of_a_float;
  for (std::int32_t size = 0; size <= std::ssize(source.sizes); ++size) {
    for (std::int32_t rank = 0; rank < engine::styles_at(source, size); ++rank) {
      const std::int32_t columns = engine::shape_of(problem, source, size, rank).columns;
      require_at_most(place / "width", columns, most, "columns under one float");
      narrowest = std::min(narrowest, columns);
    }
  }
  if (!engine::fits_a_page({.columns = narrowest}, problem.rules)) {
    place.fail("this float fits no page: it needs at least " + std::to_string(narrowest) +
               " columns, and a page has " + std::to_string(problem.rules.page_columns));
  }
}

void check_float(const Place& place, const Problem& problem, const Float& source) {
  require_range(place / "width", source.width, 1);
  require_range(place / "height", source.height, 1);
  check_styles(place / "styles", source.styles);
  check_parallel(place / "style_penalties", source.style_penalties, 0, source.styles.size(),
                 "styles");
  const Place sizes = place / "sizes";
  require_at_most(sizes, source.sizes.size(), limits::alternatives, "sizes");
  for (std::size_t index = 0; index < source.sizes.size(); ++index) {
    require_range(sizes[index] / "width", source.sizes[index].width, 1);
    require_range(sizes[index] / "height", source.sizes[index].height, 1);
    require_range(sizes[index] / "penalty", source.sizes[index].penalty, 0);
    if (source.sizes[index].style > Style::gap) (sizes[index] / "style").fail("is not a style");
  }
  if (source.place > ColumnPlace::edge) (place / "place").fail("is not a place in a column");
  check_span(place, problem, source);
}

void check_reference(const Place& place, std::int32_t ref, std::int32_t previous,
                     std::int64_t words) {
  if (ref < 0 || ref >= words) {
    place.fail("word " + std::to_string(ref) + " is out of range: the text has " +
               std::to_string(words) + " words, counted from 0");
  }
  if (ref < previous) {
    place.fail("references are out of order: " + std::to_string(ref) + " follows " +
               std::to_string(previous));
  }
}

void check_notes(const Place& place, const Problem& problem, std::int64_t words) {
  std::size_t lines = 0;
  for (std::size_t index = 0; index < problem.notes.size(); ++index) {
    const Note& note = problem.notes[index];
    if (note.heights.empty()) (place[index] / "heights").fail("needs at least one line");
    check_lengths(place[index] / "heights", note.heights, 1);
    check_reference(place[index] / "ref", note.ref, index == 0 ? 0 : problem.notes[index - 1].ref,
                    words);
    lines += note.heights.size();
  }
  require_at_most(place, lines, limits::note_lines, "lines of notes");
  if (lines > 0 && problem.rules.no_lone_lines) {
    place.fail("a note can leave a line lone, which no_lone_lines forbids; use stub_penalty");
  }
}

/// Names the float whose `latest` leaves float `index` no place.
[[noreturn]] void refuse_range(const Place& place, const Problem& problem, std::size_t index) {
  const std::string earliest = std::to_string(problem.floats[index].earliest);
  std::size_t other = index;
  const auto latest_of = [&](std::size_t each) {
    return problem.floats[each].latest.value_or(engine::WordRange::endless);
  };
  for (std::size_t later = index; later < problem.floats.size(); ++later) {
    if (latest_of(later) < latest_of(other)) other = later;
  }
  const std::int32_t latest = latest_of(other);
  const std::string bound =
      "floats[" + std::to_string(other) + "].latest, " + std::to_string(latest);
  if (latest >= problem.floats[index].earliest) {
    (place / "earliest")
        .fail("no_float_within or no_float_after closes every place from " + earliest + " to " +
              bound);
  }
  (place / "earliest")
      .fail(earliest + " is after " + bound +
            (other == index ? "" : ", and floats keep their order"));
}

void check_ranges(const Place& place, const Problem& problem, std::int64_t words) {
  for (std::size_t index = 0; index < problem.floats.size(); ++index) {
    const Float& source = problem.floats[index];
    require_range(place[index] / "earliest", source.earliest, 0, words);
    require_range(place[index] / "section_start", source.section_start, 0, words);
    require_range(place[index] / "section_penalty", source.section_penalty, 0);
    if (source.top_limit) require_range(place[index] / "top_limit", *source.top_limit, 0);
    if (source.section_end) {
      require_range(place[index] / "section_end", *source.section_end, source.section_start, words);
    }
    if (!source.latest) continue;
    require_range(place[index] / "latest", *source.latest, 0, words);
    if (problem.rules.no_lone_lines) {
      (place[index] / "latest")
          .fail(
              "a float that is due can leave a line lone, which no_lone_lines forbids; use "
              "stub_penalty");
    }
  }
  const std::vector<engine::WordRange> ranges = engine::narrowed_ranges(problem);
  for (std::size_t index = 0; index < ranges.size(); ++index) {
    if (problem.floats[index].earliest > ranges[index].last) {
      refuse_range(place[index], problem, index);
    }
  }
}

void check_costs(const Problem& problem) {
  const engine::CostCeiling ceiling = engine::cost_ceiling(problem);
  if (ceiling.total() <= static_cast<double>(limits::cost)) return;
  const auto [field, what] =
      ceiling.distances >= ceiling.short_columns
          ? std::pair("floats", "their distances from their references")
          : std::pair("rules.short_column_penalty", "the columns that may end early");
  top_level(field).fail(std::string(what) +
                        " could take a layout's cost past the limit of 2^57; use a coarser unit, "
                        "or part the document");
}

}  // namespace

std::string_view name_of(Style style) { return style_names.at(static_cast<std::size_t>(style)); }

std::optional<Style> style_named(std::string_view name) {
  const auto found = std::ranges::find(style_names, name);  // NOLINT(readability-qualified-auto)
  if (found == style_names.end()) return std::nullopt;
  return static_cast<Style>(found - style_names.begin());
}

std::int64_t word_count(const Problem& problem) {
  std::int64_t words = 0;
  for (const Paragraph& paragraph : problem.paragraphs) words += std::ssize(paragraph.widths);
  return words;
}

void validate(const Problem& problem) {
  const Place column = top_level("column");
  require_range(column / "width", problem.column.width, 1);
  require_range(column / "height", problem.column.height, 1);
  require_range(column / "gap", problem.column.gap, 0);
  require_range(top_level("min_line_width"), problem.min_line_width, 1, problem.column.width);
  check_whitespace(top_level("whitespace"), problem.whitespace);
  check_rules(top_level("rules"), problem);

  const Place paragraphs = top_level("paragraphs");
  std::size_t all_words = 0;
  for (std::size_t index = 0; index < problem.paragraphs.size(); ++index) {
    all_words +=
        check_paragraph(paragraphs[index], problem.paragraphs[index], problem.column.width);
  }
  require_at_most(paragraphs, all_words, limits::words, "words");

  const Place floats = top_level("floats");
  require_at_most(floats, problem.floats.size(), limits::floats, "floats");
  const std::int64_t words = word_count(problem);
  for (std::size_t index = 0; index < problem.floats.size(); ++index) {
    check_float(floats[index], problem, problem.floats[index]);
    check_reference(floats[index] / "ref", problem.floats[index].ref,
                    index == 0 ? 0 : problem.floats[index - 1].ref, words);
  }
  check_ranges(floats, problem, words);
  check_notes(top_level("notes"), problem, words);
  check_costs(problem);
}

}  // namespace flotilla
