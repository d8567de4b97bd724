#include "typeset/read/markdown/front_matter.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <functional>
#include <map>
#include <sstream>
#include <utility>

#include "typeset/support/limits.hpp"
#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// Aliases could repeat a long text any number of times.
constexpr std::size_t most_text = 200'000;

/// As its author meant it, where it is not valid: a title with a colon in it, most often.
YAML::Node read_by_lines(std::string_view text) {
  static const Pattern entry(R"((?m)^([\w-]++) *+[:=] *+(["']?)([^\n]+?)\2 *+$)");
  YAML::Node fields(YAML::NodeType::Map);
  entry.for_each(text, [&](const Match& match) {
    if (among(match.group(1), "title subtitle author date abstract lang bibliography"))
      fields[match.text(1)] = match.text(3);
  });
  return fields;
}

YAML::Node parse(const std::string& text, bool is_toml, std::vector<Omission>& omissions) {
  std::string fault;
  try {
    if (!is_toml)
      return YAML::Load(text + "...\n");  // with no end, it would close an open quotation
    std::ostringstream json;
    json << toml::json_formatter(toml::parse(text));
    return YAML::Load(json.str());
  } catch (const YAML::Exception& error) {
    fault = error.msg;
  } catch (const toml::parse_error& error) {
    fault = error.description();
  }
  omissions.push_back({Omission::Kind::markup, "", text,
                       "front matter that is not valid is read a line at a time (" + fault + ")"});
  return read_by_lines(text);
}

/// A text, those of a list, or the name and affiliation of an author.
void add_texts(const YAML::Node& value, std::vector<std::string>& texts, std::size_t& budget,
               int depth = 0) {
  if (!value || budget == 0 || depth > 4) return;
  budget -= std::min(budget, 10 + (value.IsScalar() ? value.Scalar().size() : 0));
  if (value.IsScalar()) {
    texts.push_back(value.Scalar());
  } else if (value.IsSequence()) {
    for (const YAML::Node& entry : value) add_texts(entry, texts, budget, depth + 1);
  } else if (value.IsMap()) {
    std::vector<std::string> names;
    for (const char* key : {"name", "literal", "given", "family"})
      add_texts(value[key], names, budget, depth + 1);
    if (!names.empty()) texts.push_back(fmt::format("{}", fmt::join(names, " ")));
    for (const char* key :
         {"department", "city", "country", "affiliation", "affiliations", "email"}) {
      add_texts(value[key], texts, budget, depth + 1);
    }
  }
}

std::vector<std::string> texts_of(const YAML::Node& value) {
  std::vector<std::string> texts;
  std::size_t budget = most_text;
  add_texts(value, texts, budget);
  return texts;
}

std::string title_block_of(const YAML::Node& fields) {
  // A date such as "3. May" is no list.
  static const Pattern list_number(R"(^(\d++)([.)] ))");
  std::string block;
  for (const std::string& title : texts_of(fields["title"]))
    block += "# " + collapsed(title) + "\n\n";
  for (const std::string name :
       {"subtitle", "author", "authors", "institute", "date", "abstract"}) {
    // An entry's lines stay together, so that an author's name is the first of them.
    std::size_t budget = most_text;
    const auto add_entry = [&](const YAML::Node& entry) {
      std::vector<std::string> lines;
      add_texts(entry, lines, budget, 1);
      for (std::string& line : lines) line = list_number.replace(line, "$1\\$2");
      if (!lines.empty())
        block +=
            fmt::format("<div class=\"{}\">\n\n{}\n\n</div>\n\n", name, fmt::join(lines, "\n\n"));
    };
    const YAML::Node value = fields[name];
    if (value && value.IsSequence()) {
      for (const YAML::Node& entry : value) add_entry(entry);
    } else {
      add_entry(value);
    }
  }
  return block.empty() ? block : "<div id=\"title-block-header\">\n\n" + block + "</div>\n\n";
}

/// Those of `affiliations`, and those that an author's entry gives an `id`.
std::map<std::string, YAML::Node, std::less<>> affiliations_by_name(const YAML::Node& places,
                                                                    const YAML::Node& authors) {
  std::map<std::string, YAML::Node, std::less<>> named;
  for (std::size_t k = 0; places && places.IsSequence() && k < places.size(); ++k) {
    const YAML::Node place = places[k];
    const auto names = place.IsMap() ? texts_of(place["index"] ? place["index"] : place["id"])
                                     : std::vector<std::string>();
    named.emplace(names.empty() ? std::to_string(k + 1) : names[0], place);
  }
  for (const YAML::Node& author : authors) {
    for (const char* key : {"affiliation", "affiliations"}) {
      if (!author.IsMap() || !author[key] || !author[key].IsSequence()) continue;
      for (const YAML::Node& place : author[key]) {
        if (place.IsMap() && place["id"]) named.emplace(place["id"].as<std::string>(""), place);
      }
    }
  }
  return named;
}

/// An author may name an affiliation by its index or its id.
void spell_out_affiliations(const YAML::Node& fields) {
  const YAML::Node authors = fields["authors"] ? fields["authors"] : fields["author"];
  if (!authors || !authors.IsSequence()) return;
  const auto named = affiliations_by_name(fields["affiliations"], authors);
  if (named.empty()) return;
  for (YAML::Node author : authors) {
    for (const char* key : {"affiliation", "affiliations"}) {
      const YAML::Node given = author.IsMap() ? std::as_const(author)[key] : YAML::Node();
      if (!given || given.IsNull()) continue;
      std::vector<std::string> names = texts_of(given);
      const std::size_t written_out = names.size();
      for (std::size_t k = 0; given.IsSequence() && k < given.size(); ++k) {
        if (given[k].IsMap() && given[k]["ref"])
          names.push_back(given[k]["ref"].as<std::string>(""));
      }
      YAML::Node whole(YAML::NodeType::Sequence);
      for (std::size_t k = 0; k < names.size(); ++k) {
        const auto parts = split(names[k], ", ");
        const bool known =
            std::ranges::all_of(parts, [&](auto part) { return named.contains(part); });
        if (!known && k < written_out) whole.push_back(names[k]);
        for (std::size_t part = 0; known && part < parts.size(); ++part)
          whole.push_back(named.find(parts[part])->second);
      }
      author.remove(key);
      author[key] = whole;
    }
  }
}

/// Calls `visit` on each field, and on those for a PDF under `format` or `output`.
void for_each_setting(const YAML::Node& fields,
                      const std::function<void(const std::string&, const YAML::Node&, int)>& visit,
                      int depth = 0) {
  if (!fields.IsMap() || depth > 2) return;
  for (const auto& field : fields) {
    const auto key = field.first.as<std::string>("");
    visit(key, field.second, depth);
    if (depth == 0 ? among(key, "format output") : depth == 1 && contains(key, "pdf"))
      for_each_setting(field.second, visit, depth + 1);
  }
}

std::string contents_of(const YAML::Node& fields) {
  bool is_wanted = false;
  int levels = 3;
  std::string title;
  for_each_setting(fields, [&](const std::string& key, const YAML::Node& value, int) {
    if (among(key, "toc table-of-contents")) is_wanted = value.as<bool>(false);
    if (among(key, "toc-depth toc_depth")) levels = value.as<int>(levels);
    if (key == "toc-title") title = value.as<std::string>("");
  });
  if (!is_wanted) return "";
  return fmt::format("\n<div data-flotilla-toc=\"{}\" title=\"{}\"></div>\n\n", levels,
                     escaped(collapsed(title)));
}

/// Those that change what Pandoc, Quarto or R Markdown would set, and do nothing here.
void name_unheeded_keys(const YAML::Node& fields, std::vector<Omission>& omissions) {
  constexpr std::string_view unheeded =
      "lof lot mainfont sansfont monofont mathfont fontfamily fontsize "
      "papersize geometry linestretch documentclass classoption thanks header-includes "
      "include-in-header include-before include-after include-before-body include-after-body "
      "filters crossref number-offset number-depth number_sections shift-heading-level-by "
      "citation-style citation-abbreviations reference-location";
  for_each_setting(fields, [&](const std::string& key, const YAML::Node& value, int depth) {
    const bool heeded_only_at_top =
        depth > 0 && among(key, "number-sections csl bibliography fig-pos");
    if ((among(key, unheeded) || heeded_only_at_top) && value.as<bool>(true))
      omissions.push_back({Omission::Kind::markup, "", key + ":", "this key is not obeyed"});
  });
}

}  // namespace

FrontMatter take_front_matter(std::string_view& text, std::vector<Omission>& omissions) {
  // With no key after it, the first line is a rule.
  static const Pattern opening(
      R"(\A\s*+(---|\+\+\+)[ \t]*+\n(?=(?:\s*+#[^\n]*+)*+\s*+["']?[\w-]++["']? *+[:=]))");
  static const Pattern closing(R"((?m)^(?:---|\.\.\.|\+\+\+)[ \t]*+$)");
  const std::string_view head = text.substr(0, max_front_matter_bytes);
  const Match first = opening.find(head);
  if (!first) return {};
  const Match last = closing.find(head, first.end());
  if (!last) return {};
  const YAML::Node fields = parse(std::string(head.substr(first.end(), last.begin() - first.end())),
                                  first.group(1) == "+++", omissions);
  if (!fields.IsMap()) return {};
  text.remove_prefix(last.end());
  name_unheeded_keys(fields, omissions);
  spell_out_affiliations(fields);
  // Unquoted, Pandoc would read "007" as 7, and "No" as false.
  YAML::Emitter quoted;
  quoted.SetStringFormat(YAML::DoubleQuoted);
  quoted << fields;
  FrontMatter matter{"---\n" + std::string(quoted.c_str()) + "\n---\n", title_block_of(fields)};
  for (std::string& tag : texts_of(fields["lang"])) matter.language = std::move(tag);
  for (std::string& letters : texts_of(fields["fig-pos"]))
    matter.figure_position = std::move(letters);
  matter.bibliographies = texts_of(fields["bibliography"]);
  matter.needs_pandoc =
      !matter.bibliographies.empty() || fields["references"] || fields["number-sections"];
  for (std::string& style : texts_of(fields["csl"])) matter.citation_style = std::move(style);
  matter.contents = contents_of(fields);
  return matter;
}

}  // namespace flotilla::typeset
