#include "engine/model/rebreak.hpp"

#include <optional>
#include <utility>
#include <vector>

#include "engine/model/canvas/distance.hpp"

namespace flotilla::engine {
namespace {

constexpr std::int32_t reach = 16;  // how far a line's first word may move

struct Badness {
  Cost cost = 0;
  __extension__ __int128 squared_slack = 0;

  Badness operator+(const Badness& other) const {
    return {cost + other.cost, squared_slack + other.squared_slack};
  }
  auto operator<=>(const Badness&) const = default;
};

class Rebreaker {
 public:
  Rebreaker(const Document& document, const Layout& layout,
            std::span<const std::int32_t> first_words)
      : document_(document),
        text_(document.text),
        column_width_(document.canvas.width()),
        layout_(layout),
        first_words_(first_words),
        distance_(document.problem),
        result_{layout.cost, std::vector<std::int32_t>(layout.lines.size())} {}

  Rebroken run() && {
    for (std::size_t first = 0, end = 0; first < first_words_.size(); first = end) {
      const Passage& passage = text_.passage_of(first_words_[first]);
      while (end < first_words_.size() && first_words_[end] < passage.end) ++end;
      rebreak_passage(passage, first, end);
    }
    return std::move(result_);
  }

 private:
  /// A word at which a line may start, and the best way to get there.
  struct Start {
    std::int32_t word;
    std::int32_t before = 0;  // an index into `starts_`
    std::optional<Badness> badness;
  };

  /// A shortest path through the starts of each line, and last of all the passage's end.
  void rebreak_passage(const Passage& passage, std::size_t first_line, std::size_t end_line) {
    find_least_ends(passage, first_line, end_line);
    starts_.assign(1, {passage.first, 0, Badness{}});
    std::size_t first_start = 0;
    for (std::size_t line = first_line; line < end_line; ++line) {
      const std::int32_t old_first = first_words_[line];
      const std::int32_t old_end = old_first + layout_.lines[line].words;
      const std::int32_t least_end = least_ends_[line - first_line];
      result_.cost -= badness(line, old_first, old_end).cost;
      const std::size_t first_end = starts_.size();
      for (std::size_t from = std::exchange(first_start, first_end); from < first_end; ++from) {
        const Start start = starts_[from];
        if (!start.badness || start.word == passage.end || !are_alike(start.word, old_first))
          continue;
        const std::int32_t last_end = std::min(longest_run(line, start.word), old_end + reach);
        for (std::int32_t end = std::max(start.word + 1, least_end); end <= last_end; ++end) {
          const std::size_t to = first_end + (end - least_end);
          while (starts_.size() <= to) {
            starts_.push_back({least_end + static_cast<std::int32_t>(starts_.size() - first_end)});
          }
          const Badness total = *start.badness + badness(line, start.word, end);
          if (starts_[to].badness && *starts_[to].badness <= total) continue;
          starts_[to] = {end, static_cast<std::int32_t>(from), total};
        }
      }
    }
    const Start* end = &starts_.back();
    result_.cost += end->badness->cost;
    for (std::size_t line = end_line; line-- > first_line; end = &starts_[end->before]) {
      result_.words[line] = end->word - starts_[end->before].word;
    }
  }

  /// For each line, the word that it must get to if the rest are to fit the lines after it. The old
  /// lines are as full as can be, so this rules out all but a few ends.
  void find_least_ends(const Passage& passage, std::size_t first_line, std::size_t end_line) {
    least_ends_.resize(end_line - first_line);
    std::int32_t end = passage.end;
    for (std::size_t line = end_line; line-- > first_line;) {
      least_ends_[line - first_line] = end;
      const std::int32_t earliest = std::max(passage.first, first_words_[line] - reach);
      std::int32_t first = std::max(earliest, end - 1);
      while (first > earliest && text_.width(first - 1, end) <= layout_.lines[line].box.width) {
        --first;
      }
      end = first;
    }
  }

  /// Whether a line may start at either word, and no note or end of a float's range change lines.
  [[nodiscard]] bool are_alike(std::int32_t one, std::int32_t other) const {
    const Ranges& ranges = document_.ranges;
    return document_.notes.cited(one) == document_.notes.cited(other) &&
           ranges.least_floats(one) == ranges.least_floats(other) &&
           ranges.most_floats(one) == ranges.most_floats(other);
  }

  [[nodiscard]] std::int32_t longest_run(std::size_t line, std::int32_t first) const {
    const Box& room = layout_.lines[line].box;
    std::int32_t end = first;
    while (end < text_[first].full_line.end && text_[end].height <= room.height &&
           (room.width == column_width_ || text_.width(first, end + 1) <= room.width)) {
      ++end;
    }
    return end;
  }

  [[nodiscard]] Badness badness(std::size_t index, std::int32_t first, std::int32_t end) const {
    const PlacedLine& line = layout_.lines[index];
    const Passage& passage = text_.passage_of(first);
    const std::int64_t slack =
        end == passage.end ? 0 : std::max(0, line.box.width - text_.width(first, end));
    Badness total{text_.penalty(first, end, line.box.width), slack * slack};
    const std::int32_t refs = text_[end == passage.end ? passage.following : end].refs;
    for (std::int32_t referred = text_[first].refs; referred < refs; ++referred) {
      const PlacedFloat& placed = layout_.floats[referred];
      total.cost += distance_.between(placed.column - line.column,
                                      placed.top + distance_.anchor(placed.box.height) - line.top);
    }
    return total;
  }

  const Document& document_;
  const Text& text_;
  Length column_width_;
  const Layout& layout_;
  std::span<const std::int32_t> first_words_;
  Distance distance_;
  Rebroken result_;
  std::vector<Start> starts_;  // these two are for the passage in hand
  std::vector<std::int32_t> least_ends_;
};

}  // namespace

Rebroken rebreak(const Document& document, const Layout& layout,
                 std::span<const std::int32_t> first_words) {
  return Rebreaker(document, layout, first_words).run();
}

}  // namespace flotilla::engine
