#include "typeset/read/markdown/markdown.hpp"

#include <cmark-gfm-core-extensions.h>
#include <cmark-gfm.h>

#include <cstdlib>
#include <map>
#include <mutex>

#include "formats/input_error.hpp"
#include "typeset/read/markdown/dialects.hpp"
#include "typeset/read/markdown/directives.hpp"
#include "typeset/read/markdown/front_matter.hpp"
#include "typeset/read/markdown/screen_markdown.hpp"
#include "typeset/read/pandoc/pandoc.hpp"
#include "typeset/support/owned.hpp"
#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

constexpr int options = CMARK_OPT_UNSAFE | CMARK_OPT_FOOTNOTES;  // raw HTML is read, never copied

std::string_view or_empty(const char* text) { return text != nullptr ? text : ""; }

std::vector<cmark_node*> nodes_of_type(cmark_node* root, cmark_node_type type) {
  std::vector<cmark_node*> nodes;
  const Owned<cmark_iter, cmark_iter_free> iterator(cmark_iter_new(root));
  for (cmark_event_type event{}; (event = cmark_iter_next(iterator.get())) != CMARK_EVENT_DONE;) {
    cmark_node* node = cmark_iter_get_node(iterator.get());
    if (event == CMARK_EVENT_ENTER && cmark_node_get_type(node) == type) nodes.push_back(node);
  }
  return nodes;
}

/// Pandoc's `#id .class key="value"` as HTML's attributes.
std::string html_attributes(std::string_view list) {
  std::string html;
  std::string classes;
  while (!(list = trimmed(list)).empty()) {
    const std::string_view name = list.substr(0, list.find_first_of(" \t\n="));
    list.remove_prefix(name.size());
    if (list.starts_with('=')) {
      const bool quoted = list.size() > 1 && (list[1] == '"' || list[1] == '\'');
      const char closer = quoted ? list[1] : ' ';
      list.remove_prefix(quoted ? 2 : 1);
      const std::string_view value = list.substr(0, list.find(closer));
      list.remove_prefix(std::min(value.size() + 1, list.size()));
      html += " " + escaped(name) + "=\"" + escaped(value) + "\"";
    } else if (name.starts_with('#')) {
      html += " id=\"" + escaped(name.substr(1)) + "\"";
    } else if (name.starts_with('.')) {
      classes += " " + escaped(name.substr(1));
    }
  }
  return classes.empty() ? html : html + " class=\"" + classes + "\"";
}

/// Removes a `{...}` that directly follows the image, and gives what it holds.
std::string take_attribute_list(cmark_node* image) {
  std::string list;
  std::vector<cmark_node*> pieces;
  for (cmark_node* next = cmark_node_next(image); next != nullptr && pieces.size() < 32;
       next = cmark_node_next(next)) {
    const std::string_view text = cmark_node_get_type(next) == CMARK_NODE_SOFTBREAK
                                      ? " "
                                      : or_empty(cmark_node_get_literal(next));
    if (pieces.empty() && !text.starts_with('{')) break;
    const std::size_t end = text.find('}');
    list += text.substr(0, end);
    if (end != std::string_view::npos) {
      cmark_node_set_literal(next, std::string(text.substr(end + 1)).c_str());
      for (cmark_node* piece : pieces) cmark_node_free(piece);
      return list.substr(1);
    }
    pieces.push_back(next);
  }
  return {};
}

/// Whether it is alone in its paragraph, and its text has a formula, emphasis or a link.
bool has_marked_up_caption(cmark_node* image) {
  cmark_node* next = cmark_node_next(image);
  const bool last = next == nullptr || (cmark_node_next(next) == nullptr &&
                                        cmark_node_get_type(next) == CMARK_NODE_TEXT &&
                                        or_empty(cmark_node_get_literal(next)).empty());
  if (!last || cmark_node_previous(image) != nullptr ||
      cmark_node_get_type(cmark_node_parent(image)) != CMARK_NODE_PARAGRAPH)
    return false;
  cmark_node* child = cmark_node_first_child(image);
  while (child != nullptr && cmark_node_get_type(child) == CMARK_NODE_TEXT)
    child = cmark_node_next(child);
  return child != nullptr;
}

void rewrite_image(cmark_node* image) {
  std::string text;
  for (cmark_node* child = cmark_node_first_child(image); child != nullptr;
       child = cmark_node_next(child)) {
    cmark_node* leaf = child;
    while (cmark_node_first_child(leaf) != nullptr) leaf = cmark_node_first_child(leaf);
    const char* literal = cmark_node_get_literal(leaf);
    if (cmark_node_get_type(leaf) != CMARK_NODE_HTML_INLINE)
      text += literal != nullptr ? literal : " ";
  }
  const std::string_view title = or_empty(cmark_node_get_title(image));
  std::string html = "<img" + html_attributes(take_attribute_list(image)) + " src=\"" +
                     escaped(or_empty(cmark_node_get_url(image))) + "\" alt=\"" + escaped(text) +
                     "\" data-markdown-caption=\"" +
                     escaped(title.empty() ? std::string_view(text) : title) + "\">";
  if (title.empty() && has_marked_up_caption(image)) {
    html = "<figure>" + html + "<figcaption>";
    for (cmark_node* child = cmark_node_first_child(image); child != nullptr;
         child = cmark_node_next(child)) {
      html += Owned<char, free>(cmark_render_html(child, options, nullptr)).get();
    }
    html += "</figcaption></figure>";
  }
  cmark_node* replacement = cmark_node_new(CMARK_NODE_HTML_INLINE);
  cmark_node_set_literal(replacement, html.c_str());
  cmark_node_free(cmark_node_replace(image, replacement) != 0 ? image : replacement);
}

void rewrite_heading(cmark_node* heading) {
  cmark_node* last = cmark_node_last_child(heading);
  if (last == nullptr || cmark_node_get_type(last) != CMARK_NODE_TEXT) return;
  const std::string text(or_empty(cmark_node_get_literal(last)));
  const std::size_t brace = text.rfind('{');
  if (brace == std::string::npos || !text.ends_with('}') ||
      !contains("#.-:", text.substr(brace + 1, 1))) {
    return;
  }
  cmark_node_set_literal(last, text.substr(0, brace).c_str());
  cmark_node* anchor = cmark_node_new(CMARK_NODE_HTML_INLINE);
  const std::string list = text.substr(brace + 1, text.size() - brace - 2);
  cmark_node_set_literal(anchor, ("<a" + html_attributes(list) + "></a>").c_str());
  cmark_node_prepend_child(heading, anchor);
}

/// GitHub draws a block of code in the language "math".
void rewrite_code(cmark_node* code) {
  if (or_empty(cmark_node_get_fence_info(code)) != "math") return;
  cmark_node* formula = cmark_node_new(CMARK_NODE_HTML_BLOCK);
  const std::string tex = escaped(or_empty(cmark_node_get_literal(code)));
  cmark_node_set_literal(formula, ("<p data-tex=\"\\[" + tex + "\\]\"></p>").c_str());
  cmark_node_free(cmark_node_replace(code, formula) != 0 ? code : formula);
}

/// Pandoc has the table of names such as `:+1:`.
void rewrite_emoji(cmark_node* root, const std::string& file, Resources& resources,
                   std::vector<Omission>& omissions) {
  static const Pattern shortcode(R"((?<![\w]):(?:[+-]1|100|[a-z][a-z0-9_+-]{0,50}):(?!\w))");
  static const Pattern known(R"re(data-emoji="([^"]++)">([^<]++)<)re");
  const std::vector<cmark_node*> texts = nodes_of_type(root, CMARK_NODE_TEXT);
  std::map<std::string, std::string> emoji;
  for (cmark_node* text : texts) {
    const std::string_view words = or_empty(cmark_node_get_literal(text));
    if (contains(words, ":"))
      shortcode.for_each(words, [&](const Match& match) { emoji[match.text(0)] = match.text(0); });
  }
  if (emoji.empty()) return;
  std::string names;
  for (const auto& [name, _] : emoji) names += name + "\n\n";
  if (!has_pandoc()) {
    omissions.push_back({Omission::Kind::markup, "", names,
                         "install the package 'pandoc' to have names of emoji read"});
    return;
  }
  known.for_each(run_pandoc({names}, "gfm", file, resources, omissions),
                 [&](const Match& match) { emoji[":" + match.text(1) + ":"] = match.text(2); });
  for (cmark_node* text : texts) {
    const std::string words =
        shortcode.replace(or_empty(cmark_node_get_literal(text)),
                          [&](const Match& match) { return emoji[match.text(0)]; });
    cmark_node_set_literal(text, words.c_str());
  }
}

std::string run_cmark(std::string_view markdown, const std::string& file, Resources& resources,
                      std::vector<Omission>& omissions) {
  // cmark-gfm keeps its extensions' special characters in globals.
  static std::mutex library;
  const std::lock_guard lock(library);
  cmark_gfm_core_extensions_ensure_registered();
  const Owned<cmark_parser, cmark_parser_free> parser(cmark_parser_new(options));
  for (const char* name : {"table", "strikethrough", "autolink", "tasklist"}) {
    cmark_parser_attach_syntax_extension(parser.get(), cmark_find_syntax_extension(name));
  }
  cmark_parser_feed(parser.get(), markdown.data(), markdown.size());
  const Owned<cmark_node, cmark_node_free> root(cmark_parser_finish(parser.get()));
  rewrite_emoji(root.get(), file, resources, omissions);
  for (cmark_node* code : nodes_of_type(root.get(), CMARK_NODE_CODE_BLOCK)) rewrite_code(code);
  // From the last, since an image's text may hold another image.
  const std::vector<cmark_node*> images = nodes_of_type(root.get(), CMARK_NODE_IMAGE);
  for (auto image = images.rbegin(); image != images.rend(); ++image) rewrite_image(*image);
  for (cmark_node* heading : nodes_of_type(root.get(), CMARK_NODE_HEADING))
    rewrite_heading(heading);
  const Owned<char, free> html(
      cmark_render_html(root.get(), options, cmark_parser_get_syntax_extensions(parser.get())));
  return html.get();
}

}  // namespace

std::string markdown_to_html(std::string_view markdown, Dialect dialect, const std::string& file,
                             Resources& resources, std::vector<Omission>& omissions) {
  // Pandoc's Markdown, made to forgive what GitHub's does.
  constexpr std::string_view pandocs =
      "markdown+emoji+autolink_bare_uris+lists_without_preceding_blankline+tex_math_double_"
      "backslash"
      "-blank_before_header-blank_before_blockquote";
  screen_markdown(markdown, file);
  const FrontMatter matter = take_front_matter(markdown, omissions);
  const PlainMarkdown plain = without_dialects(markdown, false);
  if (dialect == Dialect::pandoc ||
      (dialect == Dialect::detected && (plain.needs_pandoc || matter.needs_pandoc))) {
    const std::string whole = with_markdown_includes(markdown, file, resources);
    screen_markdown(whole, file);
    const std::string text = without_dialects(with_directives_for_pandoc(whole), true).text;
    try {
      return run_pandoc({.text = matter.yaml + matter.contents + text,
                         .bibliographies = matter.bibliographies,
                         .citation_style = matter.citation_style},
                        pandocs, file, resources, omissions);
    } catch (const formats::InputError& error) {
      if (dialect == Dialect::pandoc) throw;
      const std::string cause = std::string(error.what()).substr(file.size() + 2);
      omissions.push_back(
          {Omission::Kind::markup, "", "Pandoc's syntax", "it is shown as typed: " + cause});
    }
  }
  screen_markdown(matter.title_block, file);
  return "<!DOCTYPE html><html lang=\"" + escaped(matter.language) + "\"><body fig-pos=\"" +
         escaped(matter.figure_position) + "\">" +
         run_cmark(without_dialects(matter.title_block, false).text + matter.contents + plain.text,
                   file, resources, omissions);
}

}  // namespace flotilla::typeset
