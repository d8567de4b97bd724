#include "typeset/read/html/generator_markup.hpp"

#include <algorithm>
#include <utility>

#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

constexpr std::size_t longest_marker = 6;
constexpr std::size_t longest_map_labels = 1500;

bool has_class(const Node& node, std::string_view names) {
  return std::ranges::any_of(split(node.attribute("class")),
                             [&](std::string_view name) { return among(name, names); });
}

void empty(Node& node) {
  node.tag.clear();
  node.text.clear();
  node.children.clear();
}

/// Its table, if it has one, only sets an icon beside the text.
void rewrite_admonition(Node& box) {
  box.class_words += "callout ";
  for (const auto& table : box.children) {
    if (table->tag != "table") continue;
    table->attributes.emplace_back("role", "presentation");
    bool seen_cell = false;
    walk(*table, [&](Node& cell) {
      if (seen_cell || cell.tag != "td") return !seen_cell;
      seen_cell = true;
      if (cell.contents.letters == 0 && cell.neighbour(1) != nullptr) cell.children.clear();
      cell.styles.emplace_back("font-weight", cell.neighbour(1) != nullptr ? "bold" : "inherit");
      return false;
    });
  }
}

/// Each row becomes a centred line, with the equation's number after it.
void rewrite_equations(Node& table) {
  walk(table, [](Node& node) {
    if (node.is("table tbody")) {
      node.tag = "div";
    } else if (node.tag == "tr") {
      node.tag = "center";
    } else if (node.tag == "td") {
      node.tag = "span";
      node.styles.emplace_back("display", "inline-block");
    } else if (node.formula) {
      auto in_line = std::make_shared<Formula>(*node.formula);
      if (in_line->attribute("display") == "block") in_line->set("displaystyle", "true");
      in_line->set("display", "inline");
      node.formula = std::move(in_line);
    }
    return true;
  });
}

void make_item(Node& item, Node& label, std::string marker) {
  item.tag = "li";
  item.attributes.emplace_back("data-flotilla-marker", std::move(marker));
  empty(label);
}

/// An item or a footnote that opens with its own bullet or number, and then a paragraph.
void rewrite_labelled_item(Node& item) {
  const auto filled = std::ranges::find_if(item.children, [](auto& c) { return !c->is_blank(); });
  if (filled == item.children.end()) return;
  Node& label = **filled;
  const Node* next = label.neighbour(1);
  if (label.is("span a") && !label.is_block() && label.contents.images == 0 &&
      label.contents.letters <= longest_marker && next != nullptr && next->is("p div") &&
      (item.tag != "li" || item.style("list-style-type") == "none")) {
    make_item(item, label, collapsed(label.all_text()));
  }
}

/// Word writes a list as paragraphs, each with its bullet as a letter of a symbol font.
void rewrite_word_item(Node& paragraph) {
  walk(paragraph, [&](Node& label) {
    if (!contains(lower_case(label.attribute("style")), "mso-list:ignore")) return true;
    std::string marker = collapsed(label.all_text());
    marker.resize(std::min(marker.size(), marker.find("\u00a0")));
    make_item(paragraph, label, marker.ends_with('.') || marker.ends_with(')') ? marker : "•");
    return false;
  });
}

/// Names that are laid over a map would be strewn down the column, so they become its caption.
void rewrite_labelled_map(Node& map) {
  std::vector<Node*> labels;
  std::size_t letters = 0;
  walk(map, [&](Node& node) {
    const bool label = node.style("position") == "absolute" && node.contents.letters > 0;
    if (label) labels.push_back(&node);
    letters += label ? node.contents.letters : 0;
    return !label;
  });
  if (labels.size() < 2 || letters < map.contents.letters) return;
  map.class_words += "figure ";
  for (Node* label : labels) {
    std::string text = (label == labels.front() ? "" : " · ") + collapsed(label->all_text());
    empty(*label);
    label->text = std::move(text);
  }
}

bool is_styled_as_code(const Node& node) {
  const std::string_view font = node.style("font-family");
  return node.is("div p") && among(node.style("white-space"), "pre pre-wrap") &&
         (contains(font, "mono") || contains(font, "courier"));
}

/// Code with an element for each line, and no <pre>.
bool is_listing(const Node& node) {
  const auto is_line = [&](const auto& child) {
    return child->is_blank() || is_styled_as_code(*child) ||
           (has_class(*child, "line") && node.has_class_word("fragment code highlight"));
  };
  return node.tag == "div" && node.contents.letters > 0 && node.contents.images == 0 &&
         std::ranges::all_of(node.children, is_line);
}

void rewrite_listing(Node& listing) {
  listing.tag = "pre";
  for (const auto& line : listing.children) {
    if (line->is_text()) {
      line->text.clear();
      continue;
    }
    line->tag = "span";
    line->styles.clear();
    line->children.push_back(std::make_unique<Node>(
        Node{.tag = "br", .parent = line.get(), .index = line->children.size()}));
  }
}

/// A large first letter, which is a box of its own but still a part of its word.
bool is_initial(const Node& node) {
  return node.tag == "span" && node.style("float") == "left" && node.contents.images == 0 &&
         node.contents.letters <= longest_marker;
}

/// It only sets a superscript above a subscript.
bool is_stacking_break(const Node& node) {
  return node.tag == "br" && node.parent->style("display") == "inline-block" &&
         node.parent->contents.letters <= longest_marker;
}

/// The arrow after a footnote.
bool is_link_back(const Node& node) {
  return node.tag == "a" && (node.attribute("role") == "doc-backlink" ||
                             has_class(node, "footnote-back footnote-backref"));
}

/// A caption with nothing to be the caption of: a script, or TikZ, was to draw the picture.
bool lacks_its_picture(const Node& node) {
  const auto is_all = [&](const auto& child) {
    return child->tag == "figcaption" && child->contents.letters == node.contents.letters;
  };
  return node.tag == "figure" && node.contents.images == 0 && node.contents.letters > 0 &&
         std::ranges::any_of(node.children, is_all);
}

/// LaTeXML leaves each note within its sentence, for a style sheet to move. They go to a list.
void gather_inline_notes(Node& article) {
  auto list = std::make_unique<Node>(Node{.tag = "ol", .class_words = " footnotes "});
  walk(article, [&](Node& note) {
    if (!has_class(note, "ltx_role_footnote")) return true;
    const std::string id = "flotilla-note-" + std::to_string(list->children.size());
    Node& item = list->adopt(
        std::make_unique<Node>(Node{.tag = "li", .attributes = {{"id", id}}, .line = note.line}));
    for (auto& part : std::exchange(note.children, {})) {
      if (has_class(*part, "ltx_note_mark"))
        item.attributes.emplace_back("data-flotilla-marker", collapsed(part->all_text()) + ".");
      (has_class(*part, "ltx_note_mark") ? note : item).adopt(std::move(part));
    }
    prune(item, [](const Node& inner) { return has_class(inner, "ltx_note_mark ltx_tag_note"); });
    note.tag = "a";
    note.attributes.emplace_back("href", "#" + id);
    return false;
  });
  if (!list->children.empty()) article.adopt(std::move(list));
}

std::string rewrite_title(Node& article) {
  for (Node* node = &article; !node->is_text() && !node->is_heading();) {
    if (node->tag == "p" && has_class(*node, "title Title MsoTitle")) {
      node->tag = "h1";
      return collapsed(node->all_text());
    }
    const auto first = std::ranges::find_if(node->children, [](auto& c) { return !c->is_blank(); });
    if (first == node->children.end() || (*first)->has_class_word("figure")) break;
    node = first->get();
  }
  return {};
}

}  // namespace

std::string rewrite_idioms(Node& article) {
  walk(article, [](Node& node) {
    if (node.is("div details") && has_class(node, "note tip warning caution important")) {
      rewrite_admonition(node);
    } else if (node.has_class_word("sidebarblock")) {
      node.class_words += "callout ";
    } else if (node.tag == "table" && node.has_class_word("equation equationgroup eqn")) {
      rewrite_equations(node);
    } else if (node.tag == "li" || (node.is("div aside") && has_class(node, "footnote"))) {
      rewrite_labelled_item(node);
    } else if (node.tag == "p" && contains(node.attribute("style"), "mso-list")) {
      rewrite_word_item(node);
    } else if (node.style("position") == "relative" && node.contents.images > 0 &&
               node.contents.letters < longest_map_labels) {
      rewrite_labelled_map(node);
    } else if (lacks_its_picture(node)) {
      node.adopt(std::make_unique<Node>(Node{
          .tag = "img", .attributes = {{"title", collapsed(node.all_text())}}, .line = node.line}));
    } else if (is_listing(node)) {
      rewrite_listing(node);
    } else if (is_styled_as_code(node)) {
      node.tag = "pre";
    } else if (is_initial(node)) {
      node.styles.emplace_back("display", "inline");
    } else if (is_stacking_break(node) || is_link_back(node)) {
      empty(node);
    }
    return !node.is("svg pre");
  });
  gather_inline_notes(article);
  std::string title = rewrite_title(article);
  count_contents(article);
  return title;
}

}  // namespace flotilla::typeset
