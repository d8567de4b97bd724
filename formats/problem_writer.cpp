#include <fmt/core.h>
#include <xxhash.h>

#include "formats/json_writer.hpp"
#include "formats/problem_file.hpp"
#include "formats/rule_fields.hpp"

namespace flotilla::formats {

/// The part of a problem that solvers see.
struct ProblemContent {
  const Problem& problem;
};

static void write_fields(JsonWriter& out, const Column& column) {
  out.field("width", column.width);
  out.field("height", column.height);
  out.field("gap", column.gap);
}

template <class Words>
static void write_words(JsonWriter& out, const Words& words) {
  out.field("widths", words.widths);
  out.field_if_set("heights", words.heights);
  out.field_if_set("spaces", words.spaces);
}

static void write_fields(JsonWriter& out, const Wording& wording) {
  write_words(out, wording);
  out.field_if_set("penalty", wording.penalty);
}

static void write_fields(JsonWriter& out, const Paragraph& paragraph) {
  out.field("height", paragraph.height);
  out.field("space", paragraph.space);
  out.field_if_set("indent", paragraph.indent);
  out.field_if_set("space_after", paragraph.space_after);
  out.field_if_set("heading", paragraph.heading);
  out.field_if_set("break_before", paragraph.break_before);
  write_words(out, paragraph);
  out.field_if_set("wordings", paragraph.wordings);
}

static void write_fields(JsonWriter& out, const FloatSize& size) {
  out.field("width", size.width);
  out.field("height", size.height);
  out.field_if_set("penalty", size.penalty);
}

static void write_fields(JsonWriter& out, const Float& figure) {
  out.field("width", figure.width);
  out.field("height", figure.height);
  out.field("ref", figure.ref);
  out.field("styles", figure.styles);
  out.field_if_set("style_penalties", figure.style_penalties);
  out.field_if_set("sizes", figure.sizes);
}

static void write_fields(JsonWriter& out, const Rules& rules) {
  for_each_rule([&](std::string_view key, auto rule) { out.field_if_set(key, rules.*rule); });
}

static void write_fields(JsonWriter& out, const ProblemContent& content) {
  const Problem& problem = content.problem;
  std::vector<std::vector<Length>> whitespace;
  whitespace.reserve(problem.whitespace.size());
  for (const auto& [slack, penalty] : problem.whitespace) whitespace.push_back({slack, penalty});
  out.field("column", problem.column);
  out.field("min_line_width", problem.min_line_width);
  out.field("whitespace", whitespace);
  out.field_if_set("rules", problem.rules);
  out.field("paragraphs", problem.paragraphs);
  out.field("floats", problem.floats);
}

static void write_fields(JsonWriter& out, const Problem& problem) {
  out.field("format", "flotilla-problem");
  out.field("version", 1);
  out.field("name", problem.name);
  if (!problem.meta.empty()) out.raw_field("meta", problem.meta);
  write_fields(out, ProblemContent{problem});
}

std::string problem_to_json(const Problem& problem) { return JsonWriter::file_of(problem); }

std::string problem_digest(const Problem& problem) {
  std::string text = JsonWriter::file_of(ProblemContent{problem});
  // Stored results must still match if the files' spacing ever changes.
  std::erase_if(text, [](char c) { return c == ' ' || c == '\n'; });
  return fmt::format("{:016x}", XXH3_64bits(text.data(), text.size()));
}

}  // namespace flotilla::formats
