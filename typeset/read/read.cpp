#include "typeset/read/read.hpp"

#include <glib.h>

#include <algorithm>
#include <filesystem>
#include <iterator>

#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "typeset/read/article/article.hpp"
#include "typeset/read/article/authors.hpp"
#include "typeset/read/article/contents.hpp"
#include "typeset/read/article/title_block.hpp"
#include "typeset/read/figures/pictures.hpp"
#include "typeset/read/flow/references.hpp"
#include "typeset/read/html/css.hpp"
#include "typeset/read/html/generator_markup.hpp"
#include "typeset/read/html/hidden.hpp"
#include "typeset/read/html/inherited_style.hpp"
#include "typeset/read/math/page_formulas.hpp"
#include "typeset/read/omissions.hpp"
#include "typeset/read/placement/notes.hpp"
#include "typeset/read/placement/wishes.hpp"
#include "typeset/read/recount/recount.hpp"
#include "typeset/read/source/encoding.hpp"
#include "typeset/support/limits.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

std::string text_of_first(const Node& root, std::string_view tag) {
  const Node* found = find_first(root, [&](const Node& node) {
    return node.tag == tag && node.contents.letters > 0 && node.enclosing("svg") == nullptr;
  });
  return found != nullptr ? collapsed(found->all_text()) : "";
}

/// The site's name or logo. Where a page has one, its <title> may be only that name too.
bool is_banner(const Node& node) {
  return node.tag == "h1" && node.contents.links + node.contents.images > 0 &&
         node.enclosing("main article") == nullptr;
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

Document read_page(Node& page, const Source& source, bool lift_title_block, Resources& resources,
                   double column_pixels) {
  Document document{.title = text_of_first(page, "title"), .author = authors_of(page)};
  apply_styles(page, [&](std::string_view address) { return resources.style_sheet(address); });
  const auto is_body = [](const auto& child) { return child->tag == "body"; };
  const auto found = std::ranges::find_if(page.children, is_body);
  Node& body = found != page.children.end() ? **found : page;
  find_formulas(page, body, source.markup != Markup::html);
  remove_unseen(body);
  Ledger ledger(body);
  const bool site_is_named = find_first(body, is_banner) != nullptr;
  std::unique_ptr<Node> detached = detach_title_block(body);
  Node& article = source.markup == Markup::html ? isolate_article(body, document.title) : body;
  Node* title_block = detached ? &attach_title_block(std::move(detached), article) : nullptr;
  if (title_block != nullptr && !text_of_first(*title_block, "h1").empty())
    document.title = text_of_first(*title_block, "h1");
  if (std::string title = rewrite_idioms(article); !title.empty())
    document.title = std::move(title);
  // Some pages keep the headline outside the article's element.
  if (const std::string headline = text_of_first(body, "h1");
      !headline.empty() && text_of_first(article, "h1").empty()) {
    document.title = headline;
  }
  if (const std::string headline =
          site_is_named && &article != &body ? text_of_first(article, "h1") : "";
      !contains(document.title, headline)) {
    document.title = headline;
  }
  ledger.expect_all_of(article);
  if (const auto warning = find_pictures(article, resources, column_pixels)) {
    document.warnings.push_back(*warning);
  }

  Anchors anchors;
  if (title_block != nullptr && lift_title_block && prepare_to_lift(*title_block)) {
    document.title_block = read_caption(*title_block, {}, anchors);
    title_block->lifted = true;
  }
  std::vector<FigureNames> names;
  std::vector<const Node*> figure_roots;
  for (const FigureNodes& nodes : find_figures(article)) {
    document.figures.push_back(read_figure(nodes, anchors, source.file));
    names.push_back(names_of(nodes));
    figure_roots.push_back(nodes.root);
  }
  const std::vector<ContentsEntry> contents = write_contents(article, title_block);
  document.blocks = read_text(article, anchors);
  mark_contents(contents, anchors, document.blocks);
  refuse_too_long(document, source.file);
  if (document.blocks.empty()) {
    if (names.empty() && document.title_block.empty())
      throw formats::InputError(source.file, "", "it has no text and no figures");
    document.blocks.push_back(
        {.text = {"\u00a0", {{.end = 2}}}});  // figures need a word to refer to
  }
  find_references(document, anchors, names, source.file);
  find_wishes(document, article, anchors, figure_roots);
  find_targets_and_notes(document, anchors);
  document.language = language_of(heart_of(article));
  document.right_to_left = runs_right_to_left(heart_of(article), document.blocks);
  document.omissions = ledger.close(article, document.title);
  return document;
}

std::size_t count_pictures(Node& page) {
  std::size_t count = 0;
  walk(page, [&](const Node& node) {
    count += node.is("img embed") ? 1 : 0;
    return true;
  });
  return count;
}

/// Makes one warning of all the losses. That about placeholders, if there is one, opens it.
void report_omissions(Document& document, const std::string& file, const SourceOptions& options) {
  const std::vector<Omission>& all = document.omissions;
  for (std::size_t k = 0; options.list_omission && k < all.size(); ++k)
    options.list_omission(file + ": " + describe(all[k]));
  const auto is_loss = [](const Omission& omission) {
    return omission.kind != Omission::Kind::navigation;
  };
  const auto first = std::ranges::find_if(all, is_loss);
  if (first == all.end()) return;
  const bool several = std::ranges::count_if(all, is_loss) > 1;
  const std::string message =
      "left out or not understood: " + count_of_losses(all) + " (" + describe(*first) +
      (several && !options.list_omission ? "; --list-omissions lists the rest)" : ")");
  if (options.strict) throw formats::InputError(file, "", message);
  if (document.warnings.empty()) return document.warnings.push_back(message);
  const auto is_other = [&](const Omission& loss) {
    return is_loss(loss) && !contains(document.warnings[0], loss.cause);
  };
  if (std::ranges::none_of(all, is_other)) return;
  document.warnings[0] +=
      "; in all, left out or not understood: " + count_of_losses(all) + " (see --list-omissions)";
}

}  // namespace

Document read_document(const Source& source, const SourceOptions& options, double column_pixels) {
  if (!options.image_folder.empty() && !std::filesystem::is_directory(options.image_folder)) {
    throw formats::InputError(options.image_folder, "", "the image folder is not a folder");
  }
  const bool may_declare = source.markup == Markup::html || source.markup == Markup::jats ||
                           source.markup == Markup::docbook;
  const auto [text, guess, bad_bytes] =
      is_packed(source.markup)
          ? Decoded{std::string(source.bytes)}
          : decode_document(source.bytes, source.file, options.encoding, may_declare);
  Resources resources({source.folder, options.image_folder}, options.note_file);
  std::vector<Omission> omissions;
  const std::unique_ptr<Node> page =
      parse_html(page_from(text, source.markup, source.file, resources, omissions), source.file);
  const std::size_t pictures_on_page = count_pictures(*page);
  Document document = read_page(*page, source, options.lift_title_block, resources, column_pixels);
  omissions.insert(omissions.end(), document.omissions.begin(), document.omissions.end());
  if (source.markup != Markup::html)
    place_in_source(omissions, is_packed(source.markup) ? "" : std::string_view(text));
  omissions.insert(omissions.begin(), bad_bytes.begin(), bad_bytes.end());
  document.omissions = std::move(omissions);
  std::ranges::move(recount(source_text_of(text, source.markup, source.file, resources), document,
                            pictures_on_page),
                    std::back_inserter(document.omissions));
  report_omissions(document, source.file, options);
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
  std::optional<Markup> markup = options.markup ? options.markup : markup_named(file);
  if (!markup) markup = markup_of(bytes, name, options.encoding);
  const std::string folder = std::filesystem::absolute(file).parent_path().string();
  return read_document({bytes, *markup, name, file == "-" ? "" : folder}, options, column_pixels);
}

}  // namespace flotilla::typeset
