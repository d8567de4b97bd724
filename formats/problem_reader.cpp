#include <fmt/core.h>

#include "engine/problem/rule_fields.hpp"
#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "formats/json.hpp"
#include "formats/problem_file.hpp"
#include "formats/text.hpp"

namespace flotilla::formats {
namespace {

void read(const Json& json, Length& length) {
  length = static_cast<Length>(json.integer(0, limits::length));
}
void read(const Json& json, bool& flag) { flag = json.boolean(); }
void read(const Json& json, std::string& text) { text = json.string(); }
void read(const Json& json, Style& style) { style = json.enumerator<Style>(); }
void read(const Json& json, Break& kind) { kind = json.enumerator<Break>(); }
void read(const Json& json, Anchor& anchor) { anchor = json.enumerator<Anchor>(); }
void read(const Json& json, ColumnPlace& place) { place = json.enumerator<ColumnPlace>(); }
template <class T>
void read(const Json& json, std::optional<T>& value) {
  read(json, value.emplace());
}
template <class T>
void read(const Json& json, std::vector<T>& list);

template <class T>
void read_if_given(const Json& object, std::string_view key, T& target) {
  if (const std::optional<Json> field = object.find(key)) read(*field, target);
}

/// To the engine an empty list means "not given", so only the reader can see that one is short.
void read_one_for_each(const Json& object, std::string_view key, std::vector<Length>& list,
                       std::size_t count, std::string_view of_what) {
  const std::optional<Json> field = object.find(key);
  if (!field) return;
  read(*field, list);
  if (list.size() != count) {
    field->fail(fmt::format("expected {} entries, one for each {}, but found {}", count, of_what,
                            list.size()));
  }
}

template <class Words>
void read_words(const Json& json, Words& words) {
  read(json["widths"], words.widths);
  read_one_for_each(json, "heights", words.heights, words.widths.size(), "word");
  read_one_for_each(json, "spaces", words.spaces, words.widths.size(), "word");
}

void read(const Json& json, Column& column) {
  json.allow_only({"width", "height", "gap"});
  read(json["width"], column.width);
  read(json["height"], column.height);
  read(json["gap"], column.gap);
}

void read(const Json& json, SlackPenalty& step) {
  const std::vector<Json> pair = json.elements();
  if (pair.size() != 2) json.fail("expected a pair, [slack, penalty]");
  read(pair[0], step.slack);
  read(pair[1], step.penalty);
}

void read(const Json& json, Wording& wording) {
  json.allow_only({"widths", "heights", "spaces", "penalty"});
  read_words(json, wording);
  read_if_given(json, "penalty", wording.penalty);
}

void read(const Json& json, Paragraph& paragraph) {
  json.allow_only({"height", "space", "indent", "space_after", "widths", "heights", "spaces",
                   "heading", "break_before", "wordings", "no_float_within", "no_float_after",
                   "clear", "keep_with_next", "keep_together", "repeated_header", "clear_sides"});
  read(json["height"], paragraph.height);
  read(json["space"], paragraph.space);
  read_if_given(json, "indent", paragraph.indent);
  read_if_given(json, "space_after", paragraph.space_after);
  read_words(json, paragraph);
  read_if_given(json, "heading", paragraph.heading);
  read_if_given(json, "break_before", paragraph.break_before);
  read_if_given(json, "wordings", paragraph.wordings);
  read_if_given(json, "no_float_within", paragraph.no_float_within);
  read_if_given(json, "no_float_after", paragraph.no_float_after);
  read_if_given(json, "clear", paragraph.clear);
  read_if_given(json, "clear_sides", paragraph.clear_sides);
  read_if_given(json, "keep_with_next", paragraph.keep_with_next);
  read_if_given(json, "keep_together", paragraph.keep_together);
  read_if_given(json, "repeated_header", paragraph.repeated_header);
}

void read(const Json& json, FloatSize& size) {
  json.allow_only({"width", "height", "penalty", "style"});
  read(json["width"], size.width);
  read(json["height"], size.height);
  read_if_given(json, "penalty", size.penalty);
  read_if_given(json, "style", size.style);
}

void read(const Json& json, Float& figure) {
  json.allow_only({"width", "height", "ref", "styles", "style_penalties", "sizes", "earliest",
                   "latest", "place", "section_start", "section_end", "section_penalty",
                   "top_limit"});
  read(json["width"], figure.width);
  read(json["height"], figure.height);
  read(json["ref"], figure.ref);
  read(json["styles"], figure.styles);
  read_one_for_each(json, "style_penalties", figure.style_penalties, figure.styles.size(), "style");
  read_if_given(json, "sizes", figure.sizes);
  read_if_given(json, "earliest", figure.earliest);
  read_if_given(json, "latest", figure.latest);
  read_if_given(json, "place", figure.place);
  read_if_given(json, "section_start", figure.section_start);
  read_if_given(json, "section_end", figure.section_end);
  read_if_given(json, "section_penalty", figure.section_penalty);
  read_if_given(json, "top_limit", figure.top_limit);
}

void read(const Json& json, Note& note) {
  json.allow_only({"ref", "heights"});
  read(json["ref"], note.ref);
  read(json["heights"], note.heights);
}

void read(const Json& json, Rules& rules) {
  std::vector<std::string_view> keys;
  engine::for_each_rule([&](const auto& rule) { keys.push_back(rule.name); });
  json.allow_only(keys);
  engine::for_each_rule(
      [&](const auto& rule) { read_if_given(json, rule.name, rules.*rule.member); });
}

template <class T>
void read(const Json& json, std::vector<T>& list) {
  const std::vector<Json> elements = json.elements();
  list.resize(elements.size());
  for (std::size_t k = 0; k < list.size(); ++k) read(elements[k], list[k]);
}

}  // namespace

Problem parse_problem(const Json& object) {
  // First, since a newer version's new fields are not the cause.
  require_format(object, "flotilla-problem");
  object.allow_only({"format", "version", "name", "column", "min_line_width", "whitespace",
                     "paragraphs", "floats", "notes", "rules", "meta"});
  Problem problem;
  read_if_given(object, "name", problem.name);
  read(object["column"], problem.column);
  read(object["min_line_width"], problem.min_line_width);
  read_if_given(object, "whitespace", problem.whitespace);
  read(object["paragraphs"], problem.paragraphs);
  read(object["floats"], problem.floats);
  read_if_given(object, "notes", problem.notes);
  if (const std::optional<Json> rules = object.find("rules")) read(*rules, problem.rules);
  if (const std::optional<Json> meta = object.find("meta")) {
    if (!meta->is_object()) meta->fail("expected an object");
    problem.meta = meta->dump();
  }
  validate_input(problem, object.file());
  return problem;
}

Problem parse_problem(std::string_view bytes, const std::string& file) {
  const JsonDocument document(decode_text(bytes, file), file);
  return parse_problem(document.root());
}

Problem read_problem(const std::filesystem::path& path) {
  Problem problem = parse_problem(read_file(path), display_name(path));
  if (problem.name.empty()) problem.name = path == "-" ? "stdin" : path.stem().string();
  return problem;
}

void validate_input(const Problem& problem, const std::string& file) {
  try {
    validate(problem);
  } catch (const InvalidProblem& fault) {
    throw InputError(file, "", fault.what());
  }
}

}  // namespace flotilla::formats
