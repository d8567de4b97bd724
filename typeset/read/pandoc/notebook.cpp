#include "typeset/read/pandoc/notebook.hpp"

#include <nlohmann/json.hpp>

#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

using Json = nlohmann::json;

/// Writing JSON recurses.
constexpr int deepest_json = 400;

/// A notebook may give a text as a list of its lines.
std::string whole_text(const Json& text) {
  if (text.is_string()) return text.get<std::string>();
  std::string whole;
  for (const Json& line : text) whole += line.get<std::string>();
  return whole;
}

std::string as_on_terminal(std::string_view printed) {
  static const Pattern escape(
      R"(\x1b(?:\[[0-?]*+[ -/]*+[@-~]|\][^\x07\x1b]*+(?:\x07|\x1b\\)|\(B))");
  const std::string plain = escape.replace(printed, "");
  std::u32string screen;
  std::size_t line = 0;
  std::size_t cursor = 0;
  for (std::string_view rest = plain; !rest.empty();) {
    const char32_t c = take_character(rest);
    if (c == '\n') {
      screen += c;
      cursor = line = screen.size();
    } else if (c == '\r') {
      cursor = line;
    } else if (c == '\b') {
      if (cursor > line) screen.erase(--cursor, 1);
    } else {
      screen.replace(cursor++, 1, 1, c);
    }
  }
  std::string shown;
  for (const char32_t c : screen) shown += utf8_of(c);
  return shown;
}

void settle_streams(Json& outputs) {
  const auto is_stream = [](const Json& output) {
    return output.value("output_type", "") == "stream";
  };
  Json merged = Json::array();
  for (Json& output : outputs) {
    if (is_stream(output)) output["text"] = whole_text(output["text"]);
    // A progress bar's updates come as outputs of their own.
    if (is_stream(output) && !merged.empty() && is_stream(merged.back()) &&
        merged.back()["name"] == output["name"]) {
      merged.back()["text"].get_ref<std::string&>() += whole_text(output["text"]);
    } else {
      merged.push_back(std::move(output));
    }
  }
  for (Json& output : merged) {
    if (is_stream(output)) output["text"] = as_on_terminal(whole_text(output["text"]));
  }
  outputs = std::move(merged);
}

/// Jupyter prints a raw cell that is meant for no one format, and Pandoc drops it.
void show_raw_cell(Json& cell) {
  if (cell["metadata"].contains("format") || cell["metadata"].contains("raw_mimetype")) return;
  cell["cell_type"] = "markdown";
  cell["source"] = "<pre>" + escaped(whole_text(cell["source"])) + "</pre>";
}

/// Pandoc 2 keeps the attachments of all cells under their bare names.
void rename_attachments(Json& cell, const std::string& prefix) {
  static const Pattern address(R"((?<=[("'<]|\]: )attachment:)");
  Json renamed = Json::object();
  for (const auto& [name, forms] : cell["attachments"].items()) renamed[prefix + name] = forms;
  cell["attachments"] = std::move(renamed);
  cell["source"] = address.replace(whole_text(cell["source"]), "$0" + prefix);
}

}  // namespace

std::string prepare_notebook(std::string_view json) {
  bool too_deep = false;
  const auto watch_depth = [&](int depth, Json::parse_event_t, Json&) {
    too_deep = too_deep || depth > deepest_json;
    return !too_deep;
  };
  try {
    Json notebook = Json::parse(json, watch_depth);
    if (too_deep) return std::string(json);
    int number = 0;
    for (Json& cell : notebook.at("cells")) {
      if (cell.value("cell_type", "") == "raw") show_raw_cell(cell);
      if (cell.contains("outputs")) settle_streams(cell["outputs"]);
      if (cell.contains("attachments"))
        rename_attachments(cell, "cell" + std::to_string(++number) + "-");
    }
    return notebook.dump();
  } catch (const Json::exception&) {
    return std::string(json);
  }
}

}  // namespace flotilla::typeset
