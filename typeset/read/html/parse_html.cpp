#include <glib.h>
#include <gumbo.h>

#include <memory_resource>

#include "formats/input_error.hpp"
#include "typeset/read/html/dom.hpp"
#include "typeset/read/html/screen_tags.hpp"
#include "typeset/support/limits.hpp"
#include "typeset/support/owned.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// Gumbo's memory. It is freed at once, since Gumbo's own way recurses through the tree, and it is
/// bounded, since misnested formatting tags are copied into every later paragraph.
class ParserMemory {
 public:
  ParserMemory(std::size_t page_bytes, const std::string& file)
      : left_((std::size_t{16} << 20) + 250 * page_bytes), file_(file) {}

  static void* allocate(void* self, std::size_t bytes) {
    auto& memory = *static_cast<ParserMemory*>(self);
    if (bytes > memory.left_) {
      throw formats::InputError(memory.file_, "", "too many tags are misnested or left open");
    }
    memory.left_ -= bytes;
    return memory.arena_.allocate(bytes + 1, alignof(void*));
  }

 private:
  std::pmr::monotonic_buffer_resource arena_;
  std::size_t left_;
  const std::string& file_;
};

/// A character reference may give bytes that are not UTF-8, or a noncharacter, which Cairo refuses.
std::string well_formed(const char* text) {
  std::string valid = g_utf8_validate(text, -1, nullptr) != 0
                          ? text
                          : Owned<gchar, g_free>(g_utf8_make_valid(text, -1)).get();
  if (!contains(valid, "\xef\xb7") && !contains(valid, "\xbf")) return valid;
  std::string result;
  for (std::string_view rest = valid; !rest.empty();) {
    const char32_t c = take_character(rest);
    result += utf8_of((c >= 0xfdd0 && c <= 0xfdef) || (c & 0xfffe) == 0xfffe ? 0xfffd : c);
  }
  return result;
}

std::string tag_name(const GumboElement& element) {
  if (element.tag != GUMBO_TAG_UNKNOWN) return gumbo_normalized_tagname(element.tag);
  const std::string_view written(element.original_tag.data, element.original_tag.length);
  const auto words = split(written, "</> \t\n\f");
  return words.empty() ? "span" : lower_case(words.front());
}

std::string words_of_class(std::string_view classes) {
  std::string words = " ";
  char before = ' ';
  for (const char c : classes) {
    const bool parts = !g_ascii_isalnum(c) || (g_ascii_isupper(c) && g_ascii_islower(before));
    if (parts && words.back() != ' ') words += ' ';
    if (g_ascii_isalnum(c)) words += g_ascii_tolower(c);
    before = c;
  }
  if (words.back() != ' ') words += ' ';
  return words;
}

std::unique_ptr<Node> copy_tree(const GumboNode& source, std::size_t depth,
                                const std::string& file) {
  auto node = std::make_unique<Node>();
  if (source.type != GUMBO_NODE_ELEMENT) {
    node->text = well_formed(source.v.text.text);
    node->line = source.v.text.start_pos.line;
    return node;
  }
  const GumboElement& element = source.v.element;
  node->tag = tag_name(element);
  node->line = element.start_pos.line;
  if (depth > max_nesting) {
    throw formats::InputError(file, "line " + std::to_string(node->line), nesting_fault());
  }
  for (unsigned i = 0; i < element.attributes.length; ++i) {
    const auto& attribute = *static_cast<const GumboAttribute*>(element.attributes.data[i]);
    node->attributes.emplace_back(attribute.name, well_formed(attribute.value));
  }
  node->class_words = words_of_class(node->attribute("class"));
  for (unsigned i = 0; i < element.children.length; ++i) {
    const auto& child = *static_cast<const GumboNode*>(element.children.data[i]);
    if (child.type == GUMBO_NODE_COMMENT || child.type == GUMBO_NODE_TEMPLATE) continue;
    node->adopt(copy_tree(child, depth + 1, file));
  }
  return node;
}

}  // namespace

std::unique_ptr<Node> parse_html(std::string_view utf8, const std::string& file) {
  const std::string html = screen_tags(utf8, file);
  ParserMemory memory(html.size(), file);
  GumboOptions options = kGumboDefaultOptions;
  options.allocator = ParserMemory::allocate;
  options.deallocator = [](void*, void*) {};
  options.userdata = &memory;
  options.max_errors = 0;  // each error would keep a copy of the stack of open elements
  const GumboOutput* output = gumbo_parse_with_options(&options, html.data(), html.size());
  auto root = copy_tree(*output->root, 0, file);
  count_contents(*root);
  return root;
}

}  // namespace flotilla::typeset
