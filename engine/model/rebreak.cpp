#include "engine/model/rebreak.hpp"

#include <array>
#include <optional>
#include <vector>

#include "engine/model/distance.hpp"

namespace flotilla::engine {
namespace {

constexpr std::int32_t reach = 16;  // how far a line's first word may move
constexpr std::int32_t starts = 2 * reach + 1;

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
  using Column = std::array<std::optional<Badness>, starts>;

  /// A shortest path: slot `s` of a line stands for its starting `s − reach` words from where it
  /// did.
  void rebreak_passage(const Passage& passage, std::size_t first_line, std::size_t end_line) {
    std::vector<std::array<std::int8_t, starts>> came_from(end_line - first_line);
    Column best;
    best[reach] = Badness{};
    for (std::size_t line = first_line; line < end_line; ++line) {
      const std::int32_t old_first = first_words_[line];
      const std::int32_t old_end = old_first + layout_.lines[line].words;
      result_.cost -= badness(line, old_first, old_end).cost;
      Column next;
      for (std::int32_t slot = 0; slot < starts; ++slot) {
        const std::int32_t first = old_first + slot - reach;
        if (!best[slot] || first == passage.end || !are_alike(first, old_first)) continue;
        const std::int32_t last_end = std::min(longest_run(line, first), old_end + reach);
        for (std::int32_t end = std::max(first + 1, old_end - reach); end <= last_end; ++end) {
          const Badness total = *best[slot] + badness(line, first, end);
          std::optional<Badness>& rival = next[end - old_end + reach];
          if (rival && *rival <= total) continue;
          rival = total;
          came_from[line - first_line][end - old_end + reach] = static_cast<std::int8_t>(slot);
        }
      }
      best = next;
    }
    result_.cost += best[reach]->cost;
    std::int32_t slot = reach;
    for (std::size_t line = end_line; line-- > first_line;) {
      const auto before = static_cast<std::uint8_t>(came_from[line - first_line][slot]);
      result_.words[line] = layout_.lines[line].words + slot - before;
      slot = before;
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
};

}  // namespace

Rebroken rebreak(const Document& document, const Layout& layout,
                 std::span<const std::int32_t> first_words) {
  return Rebreaker(document, layout, first_words).run();
}

}  // namespace flotilla::engine
