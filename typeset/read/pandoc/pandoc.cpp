#include "typeset/read/pandoc/pandoc.hpp"

#include <yaml-cpp/yaml.h>

#include <filesystem>
#include <pandoc_filters.hpp>
#include <set>

#include "formats/input_error.hpp"
#include "formats/text.hpp"
#include "typeset/read/source/encoding.hpp"
#include "typeset/read/source/workroom.hpp"
#include "typeset/support/limits.hpp"
#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// Runs Pandoc in its sandbox, where its readers open no file but the one that they are given.
std::optional<std::string> run_confined(const Workroom& room, const std::vector<std::string>& words,
                                        std::size_t input_bytes,
                                        std::vector<std::string> environment = {}) {
  std::vector<std::string> all{"pandoc", "+RTS",      "-M" + std::to_string(max_program_bytes),
                               "-RTS",   "--sandbox", "--data-dir=.",
                               "--quiet"};
  all.insert(all.end(), words.begin(), words.end());
  return room.run(all, input_bytes, std::move(environment));
}

/// Citeproc reads the fields of a YAML bibliography as Markdown, outside the sandbox, where raw TeX
/// can include any file. So they are read here, inside it, and citeproc gets JSON.
std::optional<std::string> write_as_json(const Workroom& room, const std::string& yaml,
                                         const std::string& name) {
  static const Pattern marker(R"((?m)^(?:---|\.\.\.|%YAML.*) *+\r?$)");
  static const Pattern bare_list(R"(\A(?:\s|#.*+)*+[-\[])");
  static const Pattern line(R"([^\n]++)");
  std::string metadata = marker.replace(decode_document(yaml, name, "", false).text, "");
  if (bare_list.find(metadata)) metadata = "references:\n" + line.replace(metadata, " $0");
  room.write("references.md", "---\n# A blank line may not come first.\n" + metadata + "\n...\n");
  return run_confined(
      room, {"--from=markdown", "--to=csljson", "--output=" + name, "references.md"}, yaml.size());
}

/// Copies them to where citeproc will look, and gives their new names.
std::string copy_bibliographies(const Prepared& source, const Workroom& room, Resources& resources,
                                std::vector<Omission>& omissions) {
  std::string names;
  for (const std::string& address : source.bibliographies) {
    const std::string extension = lower_case(std::filesystem::path(address).extension().string());
    const auto bytes =
        among(extension, ".bib .bibtex .json .yaml .yml") ? resources.file(address) : std::nullopt;
    if (!bytes) {
      omissions.push_back({Omission::Kind::text, "", address, "the bibliography cannot be had"});
      continue;
    }
    const bool yaml = among(extension, ".yaml .yml");
    const std::string name =
        "references-" + std::to_string(names.size()) + (yaml ? ".json" : extension);
    if (!yaml) {
      room.write(name, *bytes);
    } else if (const auto failure = write_as_json(room, *bytes, name)) {
      omissions.push_back(
          {Omission::Kind::text, "", address,
           "the bibliography cannot be read: " + formats::printable(collapsed(*failure))});
      continue;
    }
    names += name + " ";
  }
  return names;
}

/// Pandoc's log is JSON, which is also YAML.
void read_log(const std::string& log, std::string_view source, std::vector<Omission>& omissions) {
  static const Pattern filtered(
      R"(^\.\. (?:\w+-directive|toctree|contents|index|meta|seealso|version\w+|deprecated|todo|\w*highlight|parsed-literal|sectnum|section-numbering|currentmodule|module|only)$)");
  const std::size_t body = source.find("\\begin{document}");
  const auto preamble_lines = body == npos ? 0 : std::ranges::count(source.substr(0, body), '\n');
  std::set<std::string> seen;  // it logs a place again when it goes back over it
  for (const YAML::Node& entry : YAML::Load(log)) {
    const auto field = [&](const char* name) { return entry[name].as<std::string>(""); };
    const std::string type = field("type");
    const std::string what = field("contents") + field("path") + field("key") + field("message");
    if (!seen.insert(field("line") + " " + field("column") + what).second) continue;
    if (type == "SkippedContent") {
      if (filtered.find(what) || only_formats(what) ||
          (entry["line"].as<int>(1) <= preamble_lines && !sets_title_block(what)))
        continue;
      const bool drawing = contains(what.substr(0, 24), "picture}");
      omissions.push_back({drawing ? Omission::Kind::picture : Omission::Kind::markup, "", what,
                           "Pandoc does not know it"});
    } else if (type == "CouldNotLoadIncludeFile" && !what.ends_with(".sty")) {
      omissions.push_back({Omission::Kind::text, "", what, "the included file cannot be had"});
    } else if (among(type,
                     "CiteprocWarning ReferenceNotFound IgnoredElement CouldNotFetchResource "
                     "NoteDefinedButNotUsed")) {
      omissions.push_back({Omission::Kind::markup, "", what, "Pandoc cannot resolve it"});
    }
  }
}

}  // namespace

bool has_pandoc() { return is_installed("pandoc"); }

std::string run_pandoc(const Prepared& source, std::string_view format, const std::string& file,
                       Resources& resources, std::vector<Omission>& omissions) {
  const std::string reader(format.substr(0, format.find_first_of("+-")));
  if (!has_pandoc()) {
    throw formats::InputError(
        file, "",
        "Pandoc is needed to read " + reader + "; install the package 'pandoc' (2.17 or later)");
  }
  const Workroom& room = resources.workroom();
  room.write("document", source.text);
  room.write("body.html", "$body$");
  room.write("dialects.lua", embedded::dialects_filter);
  room.write("numbers.lua", embedded::numbers_filter);
  room.write("page.lua", embedded::page_filter);
  const std::string bibliographies = copy_bibliographies(source, room, resources, omissions);
  std::vector<std::string> words{"--standalone",
                                 "--template=body.html",
                                 "--log=log.json",
                                 "--from=" + std::string(format),
                                 "--to=html5",
                                 "--wrap=none",
                                 "--no-highlight",
                                 "--ipynb-output=all",
                                 "--output=page.html",
                                 "--lua-filter=dialects.lua",
                                 "--lua-filter=numbers.lua"};
  if (!bibliographies.empty() || contains(source.text, "\nreferences:"))
    words.emplace_back("--citeproc");
  if (!source.language.empty()) words.push_back("--metadata=lang:" + source.language);
  words.insert(words.end(), {"--lua-filter=page.lua", "document"});
  const auto failure =
      run_confined(room, words, source.text.size(),
                   {"FLOTILLA_FORMAT=" + reader, "FLOTILLA_BIBLIOGRAPHIES=" + bibliographies});
  if (failure) {
    static const Pattern place(R"re(^Error at "document" \((line \d+), column \d+\):)re");
    const Match at = place.find(*failure);
    throw formats::InputError(
        file, at ? at.text(1) : "",
        "Pandoc cannot read it as " + reader + ": " +
            formats::printable(collapsed(failure->substr(at ? at.end() : 0))));
  }
  read_log(room.read("log.json"), source.text, omissions);
  return room.read("page.html");
}

}  // namespace flotilla::typeset
