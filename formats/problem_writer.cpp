#include <fmt/core.h>
#include <xxhash.h>

#include "engine/problem/rule_fields.hpp"
#include "formats/json_writer.hpp"
#include "formats/problem_file.hpp"

namespace flotilla::formats {

/// The part of a problem that solvers see.
struct ProblemContent {
  const Problem& problem;
};

static void write_fields(JsonObject& out, const Column& column) {
  out.add("width", column.width);
  out.add("height", column.height);
  out.add("gap", column.gap);
}

template <class Words>
static void write_words(JsonObject& out, const Words& words) {
  out.add("widths", words.widths);
  out.add_if_set("heights", words.heights);
  out.add_if_set("spaces", words.spaces);
}

static void write_fields(JsonObject& out, const Wording& wording) {
  write_words(out, wording);
  out.add_if_set("penalty", wording.penalty);
}

static void write_fields(JsonObject& out, const Paragraph& paragraph) {
  out.add("height", paragraph.height);
  out.add("space", paragraph.space);
  out.add_if_set("indent", paragraph.indent);
  out.add_if_set("space_after", paragraph.space_after);
  out.add_if_set("heading", paragraph.heading);
  out.add_if_set("break_before", paragraph.break_before);
  out.add_if_set("no_float_within", paragraph.no_float_within);
  out.add_if_set("no_float_after", paragraph.no_float_after);
  out.add_if_set("clear", paragraph.clear);
  out.add_if_set("clear_sides", paragraph.clear_sides);
  out.add_if_set("keep_with_next", paragraph.keep_with_next);
  out.add_if_set("keep_together", paragraph.keep_together);
  out.add_if_set("repeated_header", paragraph.repeated_header);
  write_words(out, paragraph);
  out.add_if_set("wordings", paragraph.wordings);
}

static void write_fields(JsonObject& out, const FloatSize& size) {
  out.add("width", size.width);
  out.add("height", size.height);
  out.add_if_set("penalty", size.penalty);
  out.add_if_set("style", size.style);
}

static void write_fields(JsonObject& out, const Float& figure) {
  out.add("width", figure.width);
  out.add("height", figure.height);
  out.add("ref", figure.ref);
  out.add("styles", figure.styles);
  out.add_if_set("style_penalties", figure.style_penalties);
  out.add_if_set("sizes", figure.sizes);
  out.add_if_set("earliest", figure.earliest);
  out.add_if_set("latest", figure.latest);
  out.add_if_set("place", figure.place);
  out.add_if_set("section_start", figure.section_start);
  out.add_if_set("section_end", figure.section_end);
  out.add_if_set("section_penalty", figure.section_penalty);
  out.add_if_set("top_limit", figure.top_limit);
}

static void write_fields(JsonObject& out, const Note& note) {
  out.add("ref", note.ref);
  out.add("heights", note.heights);
}

static void write_fields(JsonObject& out, const Rules& rules) {
  engine::for_each_rule([&](const auto& rule) { out.add_if_set(rule.name, rules.*rule.member); });
}

static void write_fields(JsonObject& out, const ProblemContent& content) {
  const Problem& problem = content.problem;
  std::vector<std::vector<Length>> whitespace;
  whitespace.reserve(problem.whitespace.size());
  for (const auto& [slack, penalty] : problem.whitespace) whitespace.push_back({slack, penalty});
  out.add("column", problem.column);
  out.add("min_line_width", problem.min_line_width);
  out.add("whitespace", whitespace);
  out.add_if_set("rules", problem.rules);
  out.add("paragraphs", problem.paragraphs);
  out.add("floats", problem.floats);
  out.add_if_set("notes", problem.notes);
}

static void write_fields(JsonObject& out, const Problem& problem) {
  out.add("format", "flotilla-problem");
  out.add("version", 1);
  out.add("name", problem.name);
  if (!problem.meta.empty()) out.add("meta", RawJson{problem.meta});
  write_fields(out, ProblemContent{problem});
}

std::string problem_to_json(const Problem& problem) { return JsonObject::file_of(problem); }

std::string problem_digest(const Problem& problem) {
  std::string text = JsonObject::file_of(ProblemContent{problem});
  // Stored results must still match if the files' spacing ever changes.
  std::erase_if(text, [](char c) { return c == ' ' || c == '\n'; });
  return fmt::format("{:016x}", XXH3_64bits(text.data(), text.size()));
}

}  // namespace flotilla::formats
