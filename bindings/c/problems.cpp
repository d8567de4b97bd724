// Problems: read, built in, generated, and the fuzzer's.
#include "bindings/c/calls.hpp"
#include "corpora/builtin.hpp"
#include "corpora/generator.hpp"
#include "formats/json_writer.hpp"
#include "formats/problem_file.hpp"
#include "formats/text.hpp"
#include "verify/cases/random_problem.hpp"
#include "verify/cases/shrink.hpp"

template <>
inline constexpr auto flotilla::formats::names_of<flotilla::verify::Scale> =
    std::to_array<std::string_view>({"tiny", "small", "medium", "mixed", "long", "growing"});

namespace flotilla::c_api {
namespace {

corpora::Recipe recipe_from(const formats::Json& json) {
  json.allow_only({"seed", "words", "floats", "area_ratio", "clustering", "column_width",
                   "column_height", "mark_headings"});
  const auto count = [&](std::string_view key, std::int32_t most) -> std::optional<std::int32_t> {
    const auto field = json.find(key);
    return field ? std::optional(field->integer(0, most)) : std::nullopt;
  };
  corpora::Recipe recipe =
      corpora::recipe_of_size(count("words", limits::words), count("floats", limits::floats));
  recipe.column_width = count("column_width", limits::length).value_or(recipe.column_width);
  recipe.column_height = count("column_height", limits::length).value_or(recipe.column_height);
  if (const auto seed = json.find("seed")) recipe.seed = seed->integer(0);
  if (const auto ratio = json.find("area_ratio")) recipe.area_ratio = ratio->number();
  if (const auto share = json.find("clustering")) recipe.clustering = share->number();
  if (const auto mark = json.find("mark_headings")) recipe.mark_headings = mark->boolean();
  return recipe;
}

}  // namespace
}  // namespace flotilla::c_api

using namespace flotilla;
using namespace flotilla::c_api;

flotilla_problem* flotilla_problem_new(const char* bytes, size_t size, const char* file,
                                       char** error) {
  return made<flotilla_problem>(error, [&] {
    return std::make_shared<Problem>(
        formats::parse_problem({given(bytes, "bytes"), size}, file != nullptr ? file : "problem"));
  });
}

void flotilla_problem_free(flotilla_problem* problem) { delete problem; }

char* flotilla_problem_json(const flotilla_problem* problem) {
  return answer([&] { return formats::problem_to_json(problem_of(problem)); });
}

char* flotilla_problem_digest(const flotilla_problem* problem) {
  return answer([&] { return formats::json_string(formats::problem_digest(problem_of(problem))); });
}

char* flotilla_builtin_names(const char* group) {
  return answer([&] {
    const std::string name = given(group, "group");
    if (name != "paper" && name != "real" && name != "latex") {
      throw formats::InputError(
          "group", "",
          "'" + formats::printable(name) + "' is neither 'paper' nor 'real' nor 'latex'");
    }
    return formats::to_json(corpora::builtin_group(name));
  });
}

char* flotilla_builtin(const char* name) {
  return answer(
      [&] { return formats::problem_to_json(corpora::builtin_problem(given(name, "name"))); });
}

char* flotilla_generate(const char* recipe_json) {
  return answer([&] {
    const formats::JsonDocument recipe = parsed_object(recipe_json, "recipe");
    return formats::problem_to_json(corpora::generate(recipe_from(recipe.root())));
  });
}

char* flotilla_fuzz_case(const char* request_json) {
  return answer([&] {
    const formats::JsonDocument document = parsed_object(request_json, "request");
    const formats::Json request = document.root();
    request.allow_only({"seed", "case", "size", "extensions"});
    return formats::problem_to_json(verify::random_problem(
        request["seed"].integer(0), request["case"].integer(0),
        request["size"].enumerator<verify::Scale>(), request["extensions"].boolean()));
  });
}

char* flotilla_simpler_problems(const flotilla_problem* problem) {
  return answer([&] {
    std::vector<formats::RawJson> files;
    for (const Problem& simpler : verify::simpler_problems(problem_of(problem))) {
      files.push_back({formats::problem_to_json(simpler)});
    }
    return formats::to_json(files);
  });
}
