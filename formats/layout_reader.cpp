#include <concepts>

#include "formats/files.hpp"
#include "formats/json.hpp"
#include "formats/layout_file.hpp"
#include "formats/text.hpp"

namespace flotilla::formats {
namespace {

/// Anything that the member can hold: a negative `top` is a fault for the checker to name.
template <class T>
void take(const Json& json, T& target) {
  if constexpr (std::same_as<T, bool>) {
    target = json.boolean();
  } else if constexpr (std::same_as<T, std::int32_t>) {
    target = static_cast<T>(json.integer(INT32_MIN, INT32_MAX));
  } else if constexpr (std::integral<T>) {
    target = static_cast<T>(json.integer(std::numeric_limits<T>::min()));
  } else if constexpr (std::floating_point<T>) {
    target = json.number();
  } else if constexpr (std::is_enum_v<T>) {
    target = json.enumerator<T>();
  } else if constexpr (std::same_as<T, std::string>) {
    target = json.string();
  } else {
    for (const Json& element : json.elements()) take(element, target.emplace_back());
  }
}

template <class T>
bool take_if_given(const Json& object, std::string_view key, T& target) {
  const std::optional<Json> field = object.find(key);
  if (field) take(*field, target);
  return field.has_value();
}

/// The fields that lines and floats share.
template <class Placed>
void take_place(const Json& json, Placed& placed, LayoutFile& file) {
  take(json["column"], placed.column);
  take(json["top"], placed.top);
  take_if_given(json, "after_short_column", placed.after_short_column);
  const std::optional<Json> box = json.find("box");
  // Another solver may use the name for a box of its own form.
  if (!box || !box->is_object()) {
    file.has_boxes = false;
    return;
  }
  take((*box)["x"], placed.box.x);
  take((*box)["y"], placed.box.y);
  take((*box)["width"], placed.box.width);
  take((*box)["height"], placed.box.height);
}

void take_layout(const Json& root, LayoutFile& file) {
  Layout& layout = file.solution.layout;
  take(root["cost"], layout.cost);
  file.has_style_rank = take_if_given(root, "style_rank", layout.style_rank);
  for (const Json& json : root["lines"].elements()) {
    PlacedLine& line = layout.lines.emplace_back();
    take_place(json, line, file);
    take(json["first_word"], line.first_word);
    take(json["words"], line.words);
  }
  for (const Json& json : root["floats"].elements()) {
    PlacedFloat& figure = layout.floats.emplace_back();
    take_place(json, figure, file);
    take(json["style"], figure.style);
    take_if_given(json, "size", figure.size);
  }
  if (const std::optional<Json> list = root.find("note_lines")) {
    for (const Json& json : list->elements()) {
      PlacedNoteLine& line = layout.note_lines.emplace_back();
      take(json["column"], line.column);
      take(json["top"], line.top);
    }
  }
  take_if_given(root, "wordings", layout.wordings);
  if (const std::optional<Json> json = root.find("rebroken")) {
    layout.rebroken = Rebroken{};
    take((*json)["cost"], layout.rebroken->cost);
    take((*json)["words"], layout.rebroken->words);
  }
}

void take_stats(const Json& json, Stats& stats) {
  take_if_given(json, "pushes", stats.pushes);
  take_if_given(json, "pops", stats.pops);
  take_if_given(json, "expands", stats.expands);
  take_if_given(json, "seconds", stats.seconds);
  take_if_given(json, "peak_bytes", stats.peak_bytes);
}

}  // namespace

LayoutFile parse_layout(std::string_view bytes, const std::string& file) {
  const JsonDocument document(decode_text(bytes, file), file);
  const Json root = document.root();
  refuse_other_format(root, "flotilla-layout");

  LayoutFile parsed;
  Solution& solution = parsed.solution;
  solution.status = Status::feasible;
  take_if_given(root, "algorithm", parsed.algorithm);
  take_if_given(root, "status", solution.status);
  take_if_given(root, "stopped_by", solution.stopped_by);
  take_if_given(root, "lower_bound", solution.lower_bound);
  if (solution.status != Status::limit) take_layout(root, parsed);
  if (const std::optional<Json> stats = root.find("stats")) take_stats(*stats, solution.stats);
  return parsed;
}

LayoutFile read_layout(const std::filesystem::path& path) {
  return parse_layout(read_file(path), display_name(path));
}

}  // namespace flotilla::formats
