#include "typeset/read/pandoc/citations.hpp"

#include <algorithm>
#include <filesystem>
#include <pandoc_filters.hpp>

#include "formats/text.hpp"
#include "typeset/read/pandoc/pandoc.hpp"
#include "typeset/read/source/encoding.hpp"
#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// Citeproc reads the fields of a YAML bibliography as Markdown, outside the sandbox, where raw TeX
/// can include any file. So they are read here, inside it, and citeproc gets JSON.
std::optional<std::string> write_as_json(const Workroom& room, const std::string& yaml,
                                         const std::string& name) {
  static const Pattern marker(R"((?m)^(?:---|\.\.\.|%YAML.*) *+\r?$)");
  static const Pattern bare_list(R"(\A(?:\s|#.*+)*+[-\[])");
  static const Pattern line(R"([^\n]++)");
  std::string metadata = marker.replace(yaml, "");
  if (bare_list.find(metadata)) metadata = "references:\n" + line.replace(metadata, " $0");
  room.write("references.md", "---\n# A blank line may not come first.\n" + metadata + "\n...\n");
  return run_confined(
      room, {"--from=markdown", "--to=csljson", "--output=" + name, "references.md"}, yaml.size());
}

/// Each begins at a line that opens an entry, and runs to the next.
std::vector<std::string> entries_of(std::string_view bibtex) {
  static const Pattern opening(R"((?m)^[ \t]*+@\w++\s*+[{(])");
  std::vector<std::string> entries;
  std::size_t from = 0;
  opening.for_each(bibtex, [&](const Match& match) {
    entries.emplace_back(bibtex.substr(from, match.begin() - from));
    from = match.begin();
  });
  entries.emplace_back(bibtex.substr(from));
  return entries;
}

/// In a value, BibTeX takes a percent sign for text, and Pandoc 2 for a comment. Gives false if a
/// brace is left open, of which Pandoc would complain only at the file's end.
bool escape_percent_signs(std::string& entry) {
  static const Pattern address(R"((?i)\b(?:url|doi|file|eprint)\s*+=\s*+\z)");
  if (!trimmed(entry).starts_with('@')) return true;
  std::string mended;
  int depth = 0;
  bool quoted = false;
  bool verbatim = false;
  for (std::size_t at = 0; at < entry.size(); ++at) {
    const char c = entry[at];
    const bool in_value = quoted || depth > 1;
    if (c == '%' && !in_value) {
      at = std::min(entry.find('\n', at), entry.size()) - 1;
      continue;
    }
    if (!in_value && depth == 1 && (c == '{' || c == '"'))
      verbatim = bool{
          address.find(std::string_view(entry).substr(0, at), at - std::min<std::size_t>(at, 40))};
    const bool bare = at == 0 || entry[at - 1] != '\\';
    if (c == '%' && bare && !verbatim) mended += '\\';
    if (c == '"' && bare && depth == 1) quoted = !quoted;
    depth += c == '{' ? 1 : (c == '}' ? -1 : 0);
    mended += c;
  }
  entry = std::move(mended);
  return depth <= 0;
}

}  // namespace

Citations::Citations(const Prepared& source, Resources& resources, std::vector<Omission>& omissions)
    : resources_(resources), omissions_(omissions) {
  for (const std::string& address : source.bibliographies) copy_bibliography(address);
  copy_style(source);
}

void Citations::copy_bibliography(const std::string& address) {
  const std::string extension = lower_case(std::filesystem::path(address).extension().string());
  const auto bytes =
      among(extension, ".bib .bibtex .json .yaml .yml") ? resources_.file(address) : std::nullopt;
  if (!bytes) {
    omissions_.push_back({Omission::Kind::text, "", address, "the bibliography cannot be had"});
    return;
  }
  if (trimmed(*bytes).empty()) return;
  const std::string text = decode_document(*bytes, address, "", false).text;
  const bool bibtex = extension.starts_with(".bib");
  const std::string name =
      "references-" + std::to_string(names_.size()) + (bibtex ? extension : ".json");
  if (bibtex) {
    Database& database = databases_[name] = {address, entries_of(text)};
    for (std::string& entry : database.entries) {
      if (!escape_percent_signs(entry)) skip(database, entry);
    }
    write(name);
  } else if (extension == ".json") {
    resources_.workroom().write(name, text);
  } else if (const auto failure = write_as_json(resources_.workroom(), text, name)) {
    omissions_.push_back(
        {Omission::Kind::text, "", address,
         "the bibliography cannot be read: " + formats::printable(collapsed(*failure))});
    return;
  }
  names_ += name + " ";
}

void Citations::copy_style(const Prepared& source) {
  // Citeproc would fetch the parent that a style links to, and an entity could spell a link.
  static const Pattern link(R"(<(?:[^\s<>:]++:)?link\b(?:[^<>]*/>|[^<>]*+>[^<>]*+</[^<>]*+>)?)");
  static const Pattern unusable(R"(<!(?!--)|<(?:[^\s<>:]++:)?link\b)");
  static const Pattern place_of_sort("<!--sort-->");
  std::string style;
  if (!source.citation_style.empty()) {
    const auto bytes = resources_.file(source.citation_style);
    if (bytes && !trimmed(*bytes).empty())
      style = link.replace(decode_document(*bytes, source.citation_style, "", true).text, "");
    if (!contains(style, "<citation") || unusable.find(style)) {
      omissions_.push_back({Omission::Kind::markup, "", source.citation_style,
                            std::string(bytes ? "it is no whole style" : "the file cannot be had") +
                                ", so citations are set in the Chicago style"});
      return;
    }
  } else if (source.citation_numbers != CitationNumbers::none) {
    style = place_of_sort.replace(
        embedded::numeric_style,
        source.citation_numbers == CitationNumbers::by_author
            ? R"(<sort><key variable="author"/><key variable="issued"/><key variable="title"/></sort>)"
            : "");
  }
  if (style.empty()) return;
  style_ = "style.csl";
  resources_.workroom().write(style_, style);
}

bool Citations::skip_entry_of(std::string_view failure) {
  static const Pattern place(R"((references-\d++\.\w++)'?:\s*+(?:"[^"]*+" )?\(line (\d{1,9}),)");
  const Match at = place.find(failure);
  const auto found = at ? databases_.find(at.text(1)) : databases_.end();
  if (found == databases_.end()) return false;
  std::ptrdiff_t lines_left = std::stoi(at.text(2));
  std::string* faulty = nullptr;
  for (std::string& entry : found->second.entries) {
    if (lines_left > 0 && trimmed(entry).starts_with('@')) faulty = &entry;
    lines_left -= std::ranges::count(entry, '\n');
  }
  if (faulty == nullptr) return false;
  skip(found->second, *faulty);
  write(found->first);
  return true;
}

void Citations::skip(const Database& database, std::string& entry) {
  static const Pattern key(R"([{(]\s*+([^\s,]*+))");
  omissions_.push_back({Omission::Kind::text, "", key.find(entry).text(1),
                        "this entry of " + database.address + " cannot be read"});
  entry.clear();
}

void Citations::write(const std::string& name) const {
  std::string text;
  for (const std::string& entry : databases_.at(name).entries) text += entry;
  resources_.workroom().write(name, text);
}

}  // namespace flotilla::typeset
