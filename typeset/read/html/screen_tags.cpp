#include "typeset/read/html/screen_tags.hpp"

#include <glib.h>

#include <algorithm>
#include <vector>

#include "formats/input_error.hpp"
#include "formats/text.hpp"
#include "typeset/support/limits.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

constexpr std::string_view empty_tags =
    "img br meta link hr input area base col embed param source track wbr basefont frame image";
constexpr std::string_view raw_text_tags =
    "script style textarea title xmp iframe noembed noframes";
constexpr std::string_view self_ending_tags = "p li dd dt td th tr option a tbody rt rp nobr";
constexpr std::string_view container_tags =
    "div table ul ol dl blockquote section article figure aside center svg math";

struct Tag {
  std::string name;
  bool closes = false;
  bool self_closed = false;
  std::size_t attributes = 0;
  std::size_t name_end = 0;
  std::size_t end = 0;
};

Tag read_tag(std::string_view html, std::size_t start) {
  Tag tag{.closes = html[start + 1] == '/'};
  const std::size_t name_start = start + (tag.closes ? 2 : 1);
  tag.name_end = std::min(html.find_first_of(" \t\n\f/>", name_start), html.size());
  tag.name = lower_case(html.substr(name_start, tag.name_end - name_start));
  const auto skip = [&](std::size_t found) { return std::min(found, html.size()); };
  std::size_t at = tag.name_end;
  while ((at = skip(html.find_first_not_of(" \t\n\f/", at))) < html.size() && html[at] != '>') {
    ++tag.attributes;
    at = skip(html.find_first_of(" \t\n\f/>=", at + 1));
    at = skip(html.find_first_not_of(white_space, at));
    if (at == html.size() || html[at] != '=') continue;
    at = skip(html.find_first_not_of(white_space, at + 1));
    if (at < html.size() && (html[at] == '"' || html[at] == '\'')) {
      at = skip(skip(html.find(html[at], at + 1)) + 1);
    } else {
      at = skip(html.find_first_of(" \t\n\f>", at));
    }
  }
  tag.self_closed = html[at - 1] == '/';
  tag.end = skip(at + 1);
  return tag;
}

/// Where the text of a script, a style sheet or the like ends.
std::size_t end_of_raw_text(std::string_view html, std::size_t at, const std::string& name) {
  while ((at = html.find("</", at)) != npos) {
    if (lower_case(html.substr(at + 2, name.size())) == name) return at;
    at += 2;
  }
  return html.size();
}

/// A rough copy of the parser's stack of open elements, which errs on the deep side.
class OpenElements {
 public:
  void open(const std::string& name) {
    if (among(name, self_ending_tags)) close(name);
    names_.push_back(name);
    foreign_ += among(name, "svg math") ? 1 : 0;
  }

  void close(const std::string& name) {
    const bool container = among(name, container_tags);
    for (std::size_t i = names_.size(); i-- > 0;) {
      if (names_[i] == name) {
        for (; names_.size() > i; names_.pop_back()) {
          foreign_ -= among(names_.back(), "svg math") ? 1 : 0;
        }
        return;
      }
      // A cell's end closes whatever was left open in it.
      const bool cell = among(name, "td th tr tbody li");
      if (cell ? among(names_[i], "table ul ol") : !container && among(names_[i], container_tags)) {
        return;
      }
    }
  }

  std::size_t depth() const { return names_.size(); }
  bool in_foreign_content() const { return foreign_ > 0; }

 private:
  std::vector<std::string> names_;
  int foreign_ = 0;
};

class Screen {
 public:
  Screen(std::string_view html, const std::string& file)
      : html_(html), file_(file), xhtml_(contains(html.substr(0, 1024), "/1999/xhtml")) {}

  std::string run() {
    for (std::size_t next = 0; (next = html_.find('<', at_)) != npos;) {
      copy_to(next);
      const std::string_view rest = html_.substr(at_);
      const std::size_t name = rest.starts_with("</") ? 2 : 1;
      if (rest.starts_with("<!--")) {
        copy_to(std::min(html_.find("-->", at_ + 2), html_.size()));
      } else if (rest.starts_with("<![CDATA[")) {
        replace_cdata();
      } else if (rest.size() > name && g_ascii_isalpha(rest[name])) {
        take_tag(read_tag(html_, at_));
      } else {
        copy_to(at_ + 1);
      }
    }
    copy_to(html_.size());
    return std::move(result_);
  }

 private:
  void copy_to(std::size_t end) {
    result_ += html_.substr(at_, end - at_);
    at_ = end;
  }

  void refuse_if(bool past_limit, std::size_t limit, const char* what) const {
    if (!past_limit) return;
    throw formats::InputError(file_, formats::line_and_column(html_, at_),
                              "more than " + std::to_string(limit) + " " + what);
  }

  void replace_cdata() {
    const std::size_t start = at_ + std::string_view("<![CDATA[").size();
    if (!open_.in_foreign_content()) {
      result_ += "<!x";  // a comment, as far as the next '>'
      at_ = start;
      return;
    }
    const std::size_t end = std::min(html_.find("]]>", start), html_.size());
    result_ += escaped(html_.substr(start, end - start));
    at_ = std::min(end + 3, html_.size());
  }

  void take_tag(const Tag& tag) {
    refuse_if(++tags_ > max_tags, max_tags, "tags");
    refuse_if(tag.attributes > max_attributes, max_attributes, "attributes in one tag");
    const bool foreign = open_.in_foreign_content();
    if (among(tag.name, "isindex frameset") ||
        (foreign && !tag.closes &&
         among(tag.name, "select td th tr tbody thead tfoot caption colgroup template html"))) {
      copy_to(tag.name_end);
      result_ += "-renamed";
    }
    copy_to(tag.end);
    if (tag.closes) {
      open_.close(tag.name);
    } else if (among(tag.name, empty_tags)) {
      return;
    } else if (tag.self_closed && (foreign || xhtml_ || among(tag.name, "svg math"))) {
      if (!foreign && !among(tag.name, "svg math")) result_ += "</" + tag.name + ">";
    } else if (!foreign && among(tag.name, raw_text_tags)) {
      copy_to(end_of_raw_text(html_, at_, tag.name));
    } else {
      open_.open(tag.name);
      // The margin is for tags that the parser closes and this does not; the tree has the last
      // word.
      if (open_.depth() > 2 * max_nesting) {
        throw formats::InputError(file_, formats::line_and_column(html_, at_), nesting_fault());
      }
    }
  }

  std::string_view html_;
  const std::string& file_;
  bool xhtml_;
  std::size_t at_ = 0;
  std::size_t tags_ = 0;
  OpenElements open_;
  std::string result_;
};

}  // namespace

std::string screen_tags(std::string_view html, const std::string& file) {
  return Screen(html, file).run();
}

std::string nesting_fault() {
  return "elements are nested more than " + std::to_string(max_nesting) + " deep";
}

}  // namespace flotilla::typeset
