#include "formats/json_writer.hpp"
#include "formats/layout_file.hpp"

namespace flotilla::formats {

static void write_fields(JsonWriter& out, const Box& box) {
  out.field("x", box.x);
  out.field("y", box.y);
  out.field("width", box.width);
  out.field("height", box.height);
}

static void write_fields(JsonWriter& out, const PlacedLine& line) {
  out.field("column", line.column);
  out.field("top", line.top);
  out.field("first_word", line.first_word);
  out.field("words", line.words);
  out.field_if_set("after_short_column", line.after_short_column);
  out.field_if_set("box", line.box);
}

static void write_fields(JsonWriter& out, const PlacedFloat& figure) {
  out.field("column", figure.column);
  out.field("top", figure.top);
  out.field("style", figure.style);
  out.field_if_set("size", figure.size);
  out.field_if_set("after_short_column", figure.after_short_column);
  out.field_if_set("box", figure.box);
}

static void write_fields(JsonWriter& out, const Rebroken& rebroken) {
  out.field("cost", rebroken.cost);
  out.field("words", rebroken.words);
}

static void write_fields(JsonWriter& out, const Stats& stats) {
  out.field("pushes", stats.pushes);
  out.field("pops", stats.pops);
  out.field("expands", stats.expands);
  out.field("seconds", stats.seconds);
  out.field("peak_bytes", stats.peak_bytes);
}

static void write_fields(JsonWriter& out, const LayoutFile& file) {
  const Solution& solution = file.solution;
  const Layout& layout = solution.layout;
  out.field("format", "flotilla-layout");
  out.field("version", 1);
  out.field("algorithm", file.algorithm);
  out.field("status", solution.status);
  out.field_if_set("stopped_by", solution.stopped_by);
  if (solution.status != Status::limit) {
    out.field("cost", layout.cost);
    if (file.has_style_rank) out.field("style_rank", layout.style_rank);
  }
  out.field("lower_bound", solution.lower_bound);
  out.field("lines", layout.lines);
  out.field("floats", layout.floats);
  out.field_if_set("wordings", layout.wordings);
  if (layout.rebroken) out.field("rebroken", *layout.rebroken);
  out.field("stats", solution.stats);
}

std::string layout_to_json(const LayoutFile& file) { return JsonWriter::file_of(file); }

}  // namespace flotilla::formats
