// write_rules SCHEMA [--check]: brings the rules in the problem's JSON Schema up to date with their
// table, or fails if they are not.
#include <fmt/format.h>

#include <span>

#include "engine/problem/rule_fields.hpp"
#include "formats/files.hpp"
#include "formats/json_writer.hpp"
#include "formats/names.hpp"

namespace flotilla::formats {
namespace {

std::string values_of(const engine::NumberRule& rule) {
  return fmt::format(R"("type": "integer", "minimum": 0, "maximum": {})", rule.most);
}

std::string values_of(const engine::SwitchRule& /*rule*/) { return R"("type": "boolean")"; }

std::string values_of(const engine::AnchorRule& /*rule*/) {
  return fmt::format(R"("enum": ["{}"])", fmt::join(names_of<Anchor>, R"(", ")"));
}

/// The rules are the schema's last definition, so all that follows their first line is replaced.
std::string with_current_rules(const std::string& schema) {
  const std::size_t start = schema.find("    \"rules\": {\n");
  if (start == std::string::npos) throw std::runtime_error("it has no definition of the rules");
  std::vector<std::string> fields;
  engine::for_each_rule([&](const auto& rule) {
    fields.push_back(fmt::format(R"(        "{}": {{{}, "description": {}}})", rule.name,
                                 values_of(rule), json_string(rule.summary)));
  });
  return schema.substr(0, start) + fmt::format(R"(    "rules": {{
      "type": "object",
      "additionalProperties": false,
      "properties": {{
{}
      }}
    }}
  }}
}}
)",
                                               fmt::join(fields, ",\n"));
}

void update(const char* file, bool only_check) {
  const std::string stored = read_file(file);
  const std::string current = with_current_rules(stored);
  if (stored == current) return;
  if (only_check) throw std::runtime_error("its rules are stale; build the target 'schemas'");
  write_file(file, current);
}

}  // namespace
}  // namespace flotilla::formats

int main(int argc, char** argv) {
  const std::span words(argv, argc);
  const char* file = words.size() > 1 ? words[1] : "";
  try {
    flotilla::formats::update(file, words.back() == std::string_view("--check"));
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s: %s\n", file, error.what());
    return 1;
  }
}
