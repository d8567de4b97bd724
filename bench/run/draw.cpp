#include "bench/run/draw.hpp"

#include <algorithm>

#include "bench/run/experiment.hpp"
#include "bench/text/digest.hpp"
#include "formats/json_writer.hpp"
#include "formats/names.hpp"

namespace flotilla::bench {
namespace {

using formats::json_tuple;
using formats::JsonObject;
using formats::RawJson;

constexpr std::size_t most_lines_drawn = 20'000;

/// Lines of one size, each straight below the one before.
struct Block {
  Box first;
  int lines = 0;
  std::int64_t last_width = 0;  ///< less than the others' if the paragraph ends there

  [[nodiscard]] bool continues_with(const Box& line) const {
    const Box next{first.x, first.y + lines * first.height, first.width, first.height};
    return line == next && last_width == first.width;
  }
};

/// The width that each line's words take if it ends a paragraph, or else all of its room.
std::vector<std::int64_t> inked_widths(const Problem& problem, const Layout& layout) {
  std::vector<std::int64_t> inked;
  auto line = layout.lines.begin();
  for (std::size_t index = 0; index < problem.paragraphs.size(); ++index) {
    const Paragraph& paragraph = problem.paragraphs[index];
    const int wording = layout.wordings.empty() ? 0 : layout.wordings[index];
    const auto& widths = wording == 0 ? paragraph.widths : paragraph.wordings[wording - 1].widths;
    std::size_t word = 0;
    for (; word + line->words < widths.size(); word += line++->words) {
      inked.push_back(line->box.width);
    }
    std::int64_t width = -paragraph.space;
    for (; word < widths.size(); ++word) width += widths[word] + paragraph.space;
    inked.push_back(std::min<std::int64_t>(width, line++->box.width));
  }
  return inked;
}

std::vector<RawJson> text_json(const Problem& problem, const Layout& layout) {
  const std::vector<std::int64_t> inked = inked_widths(problem, layout);
  std::vector<Block> blocks;
  for (std::size_t index = 0; index < layout.lines.size(); ++index) {
    const Box& box = layout.lines[index].box;
    if (blocks.empty() || !blocks.back().continues_with(box)) blocks.push_back({box});
    ++blocks.back().lines;
    blocks.back().last_width = inked[index];
  }
  std::vector<RawJson> json;
  json.reserve(blocks.size());
  for (const auto& [box, lines, last_width] : blocks) {
    json.push_back(json_tuple(box.x, box.y, box.width, box.height, lines, last_width));
  }
  return json;
}

RawJson box_json(const Box& box) { return json_tuple(box.x, box.y, box.width, box.height); }

}  // namespace

Drawing draw(const Problem& problem, const verify::Verdict& verdict) {
  const Layout& layout = verdict.retraced;
  if (layout.lines.size() > most_lines_drawn) return {};
  std::vector<RawJson> floats;
  for (std::size_t index = 0; index < layout.floats.size(); ++index) {
    const PlacedFloat& placed = layout.floats[index];
    floats.push_back(json_tuple(box_json(placed.box),
                                box_json(layout.lines[verdict.reference_lines[index]].box),
                                verdict.float_distances[index], formats::enum_name(placed.style)));
  }
  const Column& column = problem.column;
  const verify::CostByCause& cost = verdict.cost;
  const RawJson content =
      JsonObject()
          .add("column", json_tuple(column.width, column.height, column.gap))
          .add("right_to_left", problem.rules.right_to_left)
          .add("cost", json_tuple(cost.distance, cost.whitespace, cost.breaks, cost.alternatives))
          .add("floats", floats)
          .add("text", text_json(problem, layout))
          .json();
  const std::string id = digest_of(content.text);
  return {id, JsonObject().add("id", id).add("layout", content).json().text};
}

}  // namespace flotilla::bench
