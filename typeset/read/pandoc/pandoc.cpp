#include "typeset/read/pandoc/pandoc.hpp"

#include <yaml-cpp/yaml.h>

#include <pandoc_filters.hpp>
#include <set>

#include "formats/input_error.hpp"
#include "formats/text.hpp"
#include "typeset/read/pandoc/citations.hpp"
#include "typeset/read/pandoc/latex_commands.hpp"
#include "typeset/read/source/workroom.hpp"
#include "typeset/support/limits.hpp"
#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// Each costs a run of Pandoc.
constexpr int most_skipped_entries = 30;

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

/// "line 3", or "line 3 of chapter.tex" for a line that the document includes.
std::string place_of(std::int64_t line, const Prepared& source, const std::string& file) {
  Origin origin{1, file, 1};
  for (const Origin& next : source.origins) {
    if (next.first_line <= line) origin = next;
  }
  return "line " + std::to_string(origin.line + line - origin.first_line) +
         (origin.file == file ? "" : " of " + formats::printable(origin.file));
}

}  // namespace

bool has_pandoc() { return is_installed("pandoc"); }

std::optional<std::string> run_confined(const Workroom& room, const std::vector<std::string>& words,
                                        std::size_t input_bytes,
                                        std::vector<std::string> environment) {
  std::vector<std::string> all{"pandoc", "+RTS",      "-M" + std::to_string(max_program_bytes),
                               "-RTS",   "--sandbox", "--data-dir=.",
                               "--quiet"};
  all.insert(all.end(), words.begin(), words.end());
  // Pandoc 3 deprecates options that Pandoc 2 needs, and says so before any error.
  static const Pattern deprecation(R"((?m)^\[WARNING\] Deprecated[^\n]*+\n)");
  const auto failure = room.run(all, input_bytes, std::move(environment));
  return failure ? std::optional(deprecation.replace(*failure, "")) : std::nullopt;
}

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
  Citations citations(source, resources, omissions);
  const std::string& bibliographies = citations.bibliographies();
  std::vector<std::string> words{"--standalone",
                                 "--template=body.html",
                                 "--log=log.json",
                                 "--from=" + std::string(format),
                                 "--to=html5",
                                 "--wrap=preserve",
                                 "--no-highlight",
                                 "--ipynb-output=all",
                                 "--output=page.html",
                                 "--lua-filter=dialects.lua",
                                 "--lua-filter=numbers.lua"};
  if (!bibliographies.empty() || contains(source.text, "\nreferences:"))
    words.emplace_back("--citeproc");
  if (!source.language.empty()) words.push_back("--metadata=lang:" + source.language);
  words.insert(words.end(), {"--lua-filter=page.lua", "document"});
  const auto run = [&] {
    return run_confined(
        room, words, source.text.size(),
        {"FLOTILLA_FORMAT=" + reader, "FLOTILLA_BIBLIOGRAPHIES=" + bibliographies,
         "FLOTILLA_STYLE=" + citations.style(),
         std::string("FLOTILLA_CHAPTERS=") + (contains(source.text, "\\chapter{") ? "yes" : "no")});
  };
  auto failure = run();
  for (int k = 0; failure && k < most_skipped_entries && citations.skip_entry_of(*failure); ++k)
    failure = run();
  if (failure) {
    static const Pattern place(R"re(^Error at "document" \(line (\d{1,9}), column \d+\):)re");
    const Match at = place.find(*failure);
    throw formats::InputError(
        file, at ? place_of(std::stol(at.text(1)), source, file) : "",
        "Pandoc cannot read it as " + reader + ": " +
            formats::printable(collapsed(failure->substr(at ? at.end() : 0))));
  }
  read_log(room.read("log.json"), source.text, omissions);
  return room.read("page.html");
}

}  // namespace flotilla::typeset
