#include "formats/json_writer.hpp"
#include "formats/layout_file.hpp"

namespace flotilla::formats {

static void write_fields(JsonObject& out, const Box& box) {
  out.add("x", box.x);
  out.add("y", box.y);
  out.add("width", box.width);
  out.add("height", box.height);
}

static void write_fields(JsonObject& out, const PlacedLine& line) {
  out.add("column", line.column);
  out.add("top", line.top);
  out.add("first_word", line.first_word);
  out.add("words", line.words);
  out.add_if_set("after_short_column", line.after_short_column);
  out.add_if_set("box", line.box);
}

static void write_fields(JsonObject& out, const PlacedFloat& figure) {
  out.add("column", figure.column);
  out.add("top", figure.top);
  out.add("style", figure.style);
  out.add_if_set("size", figure.size);
  out.add_if_set("after_short_column", figure.after_short_column);
  out.add_if_set("box", figure.box);
}

static void write_fields(JsonObject& out, const PlacedNoteLine& line) {
  out.add("column", line.column);
  out.add("top", line.top);
}

static void write_fields(JsonObject& out, const Rebroken& rebroken) {
  out.add("cost", rebroken.cost);
  out.add("words", rebroken.words);
}

static void write_fields(JsonObject& out, const Stats& stats) {
  out.add("pushes", stats.pushes);
  out.add("pops", stats.pops);
  out.add("expands", stats.expands);
  out.add("seconds", stats.seconds);
  out.add("peak_bytes", stats.peak_bytes);
}

static void write_fields(JsonObject& out, const LayoutFile& file) {
  const Solution& solution = file.solution;
  const Layout& layout = solution.layout;
  out.add("format", "flotilla-layout");
  out.add("version", 1);
  out.add("algorithm", file.algorithm);
  out.add("status", solution.status);
  out.add_if_set("stopped_by", solution.stopped_by);
  if (solution.status != Status::limit) {
    out.add("cost", layout.cost);
    if (file.has_style_rank) out.add("style_rank", layout.style_rank);
  }
  out.add("lower_bound", solution.lower_bound);
  out.add("lines", layout.lines);
  out.add("floats", layout.floats);
  out.add_if_set("note_lines", layout.note_lines);
  out.add_if_set("wordings", layout.wordings);
  if (layout.rebroken) out.add("rebroken", *layout.rebroken);
  out.add("stats", solution.stats);
}

std::string layout_to_json(const LayoutFile& file) { return JsonObject::file_of(file); }

}  // namespace flotilla::formats
