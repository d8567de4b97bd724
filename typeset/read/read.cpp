#include "typeset/read/read.hpp"

#include <glib.h>

#include <algorithm>
#include <filesystem>

#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "typeset/read/article/article.hpp"
#include "typeset/read/encoding.hpp"
#include "typeset/read/figures/references.hpp"
#include "typeset/read/html/css.hpp"
#include "typeset/read/html/generator_markup.hpp"
#include "typeset/read/html/hidden.hpp"
#include "typeset/read/html/inherited_style.hpp"
#include "typeset/read/images/pictures.hpp"
#include "typeset/read/limits.hpp"
#include "typeset/read/markdown/markdown.hpp"
#include "typeset/read/math/page_formulas.hpp"
#include "typeset/read/strings.hpp"

namespace flotilla::typeset {
namespace {

std::string text_of_first(const Node& root, std::string_view tag) {
  const Node* found = find_first(root, [&](const Node& node) {
    return node.tag == tag && node.contents.letters > 0 && node.enclosing("svg") == nullptr;
  });
  return found != nullptr ? collapsed(found->all_text()) : "";
}

/// The element that holds most of the text most closely. A fragment gives its language there.
const Node& heart_of(Node& article) {
  for (const auto& child : article.children) {
    if (child->is_block() && child->contents.letters * 10 > article.contents.letters * 9) {
      return heart_of(*child);
    }
  }
  return article;
}

std::string language_of(const Node& node) {
  if (!node.has("lang")) return node.parent != nullptr ? language_of(*node.parent) : "";
  // A tag is ASCII, and the cut must not leave half a character.
  const std::string_view tag = node.attribute("lang").substr(0, 20);
  return lower_case(
      {tag.begin(), std::ranges::find_if(tag, [](unsigned char c) { return c > 127; })});
}

bool runs_right_to_left(const Node& heart, const std::vector<Block>& blocks) {
  if (const Direction said = direction_of(heart); said != Direction::automatic) {
    return said == Direction::right_to_left;
  }
  std::int64_t balance = 0;
  for (const Block& block : blocks) {
    for (std::string_view text = block.text.utf8; !text.empty();) {
      const char32_t c = take_character(text);
      if (g_unichar_isalpha(c) != 0) balance += is_right_to_left(c) ? 1 : -1;
    }
  }
  return balance > 0;
}

/// Measuring would take long to find this out.
void refuse_too_long(const Document& document, const std::string& file) {
  std::int64_t words = 0;
  for (const Block& block : document.blocks) {
    words +=
        block.kind == Block::Kind::code_line ? 1 : 1 + std::ranges::count(block.text.utf8, ' ');
  }
  if (words > limits::words) {
    throw formats::InputError(file, "", "more than " + std::to_string(limits::words) + " words");
  }
  if (std::ssize(document.figures) > limits::floats) {
    throw formats::InputError(file, "", "more than " + std::to_string(limits::floats) + " figures");
  }
}

Document read_page(Node& page, const Source& source, Resources& resources, double column_pixels) {
  Document document{.title = text_of_first(page, "title")};
  apply_styles(page, resources);
  const auto is_body = [](const auto& child) { return child->tag == "body"; };
  const auto found = std::ranges::find_if(page.children, is_body);
  Node& body = found != page.children.end() ? **found : page;
  find_formulas(page, body, source.markup != Markup::html);
  remove_unseen(body);
  Node& article = source.markup == Markup::html ? isolate_article(body, document.title) : body;
  if (std::string title = rewrite_idioms(article); !title.empty())
    document.title = std::move(title);
  // Some pages keep the headline outside the article's element.
  if (const std::string headline = text_of_first(body, "h1");
      !headline.empty() && text_of_first(article, "h1").empty()) {
    document.title = headline;
  }
  if (const auto warning = find_pictures(article, resources, column_pixels)) {
    document.warnings.push_back(*warning);
  }

  Anchors anchors;
  std::vector<FigureNames> names;
  for (const FigureNodes& nodes : find_figures(article)) {
    document.figures.push_back(read_figure(nodes, anchors, source.file));
    names.push_back(names_of(nodes));
  }
  document.blocks = read_text(article, anchors);
  refuse_too_long(document, source.file);
  if (document.blocks.empty()) {
    if (names.empty()) throw formats::InputError(source.file, "", "it has no text and no figures");
    document.blocks.push_back(
        {.text = {"\u00a0", {{.end = 2}}}});  // figures need a word to refer to
  }
  find_references(document, anchors, names, source.file);
  document.language = language_of(heart_of(article));
  document.right_to_left = runs_right_to_left(heart_of(article), document.blocks);
  return document;
}

}  // namespace

Document read_document(const Source& source, const SourceOptions& options, double column_pixels) {
  if (!options.image_folder.empty() && !std::filesystem::is_directory(options.image_folder)) {
    throw formats::InputError(options.image_folder, "", "the image folder is not a folder");
  }
  auto [text, guess] =
      decode_document(source.bytes, source.file, options.encoding, source.markup == Markup::html);
  if (source.markup == Markup::markdown) text = markdown_to_html(text, source.file);
  Resources resources({source.folder, options.image_folder});
  Document document = read_page(*parse_html(text, source.file), source, resources, column_pixels);
  if (!guess.empty()) {
    document.warnings.push_back("the encoding is not declared, so it is read as " + guess +
                                "; if that is wrong, name it with --encoding");
  }
  return document;
}

Document read_document(const std::string& file, const SourceOptions& options,
                       double column_pixels) {
  const std::string bytes = formats::read_file(file, max_document_bytes);
  const std::string name = formats::display_name(file);
  std::optional<Markup> markup = markup_named(file);
  if (!markup) {
    const std::string text = decode_document(bytes, name, options.encoding, true).text;
    if (trimmed(text).starts_with('{')) {
      throw formats::InputError(name, "", "this is JSON, not HTML or Markdown");
    }
    markup = trimmed(text).starts_with('<') ? Markup::html : Markup::markdown;
  }
  const std::string folder = std::filesystem::absolute(file).parent_path().string();
  return read_document({bytes, *markup, name, file == "-" ? "" : folder}, options, column_pixels);
}

std::optional<Markup> markup_named(std::string_view file) {
  const std::string extension = lower_case(std::filesystem::path(file).extension().string());
  if (among(extension, ".html .htm .xhtml .shtml")) return Markup::html;
  if (among(extension, ".md .markdown .mdown .mkd")) return Markup::markdown;
  return std::nullopt;
}

}  // namespace flotilla::typeset
