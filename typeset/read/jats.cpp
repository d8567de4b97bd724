#include "typeset/read/jats.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <vector>

#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// HTML's tag and attributes for some of JATS's tags. Any other becomes a <span>.
constexpr auto renamings = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"div id=title-block-header", "front"},
    {"div class=subtitle", "subtitle"},
    {"div class=author", "contrib-group"},
    {"div class=affiliation", "aff"},
    {"div class=abstract", "abstract trans-abstract"},
    {"div class=references",
     "ref-list fn-group table-wrap-foot permissions funding-group custom-meta-group"},
    {"div class=callout", "boxed-text"},
    {"div",
     "p funding-statement article-meta title-group pub-date author-notes kwd-group ref fn "
     "table-wrap disp-formula copyright-statement license-p award-group custom-meta "
     "verse-line attrib def-item statement sub-article"},
    {"section", "sec app ack glossary bio notes"},
    {"figure", "fig fig-group"},
    {"figcaption", "caption"},
    {"blockquote", "disp-quote verse-group speech"},
    {"li", "list-item"},
    {"dl", "def-list"},
    {"dt", "term"},
    {"dd", "def"},
    {"pre", "preformat code"},
    {"i", "italic source"},
    {"b", "bold"},
    {"s", "strike"},
    {"code", "monospace"},
    {"br", "break"},
    // What is there for catalogues, and is not printed.
    {"template",
     "journal-meta article-id article-categories alt-title contrib-id institution-id object-id "
     "history counts "
     "copyright-year copyright-holder volume-id self-uri alt-text long-desc processing-meta "
     "pub-history"},
});

std::string value_of(std::string_view attributes, std::string_view name) {
  static const Pattern attribute(R"re(([\w:-]++)\s*+=\s*+(?|"([^"]*+)"|'([^']*+)'))re");
  std::string value;
  attribute.for_each(attributes, [&](const Match& match) {
    if (match.group(1).substr(match.group(1).find(':') + 1) == name) value = match.text(2);
  });
  std::erase(value, '"');
  return value;
}

/// An author's link to an affiliation may leave its label unsaid.
std::string with_marks_of_affiliations(std::string_view xml) {
  static const Pattern affiliation(R"(<aff\b([^<>]*+)>\s*+<label>([^<]*+)</label>)");
  static const Pattern link(R"(<xref\b([^<>]*?)(?:/>|></xref>))");
  std::map<std::string, std::string> labels;
  affiliation.for_each(
      xml, [&](const Match& match) { labels[value_of(match.group(1), "id")] = match.text(2); });
  return link.replace(xml, [&](const Match& match) {
    return "<xref" + match.text(1) + ">" + labels[value_of(match.group(1), "rid")] + "</xref>";
  });
}

/// The licence, the funders and the like would crowd the title.
std::string with_small_print_last(std::string_view xml) {
  static const Pattern small_print(
      R"((?s)<(permissions|funding-group|custom-meta-group)\b[^<>]*+(?<!/)>.*?(?:</\1>|\z))");
  const std::size_t end = xml.find("</front>");
  if (end == npos) return std::string(xml);
  std::string moved;
  std::string text = small_print.replace(xml.substr(0, end), [&](const Match& match) {
    moved += match.group(0);
    return std::string();
  });
  text += xml.substr(end);
  return text.insert(std::min(text.rfind("</article>"), text.size()), moved);
}

/// What must be moved or chosen, and not only renamed.
std::string rearranged(std::string_view xml) {
  static const Pattern unseen(
      R"((?s)<!--.*?(?:-->|\z)|<\?.*?(?:\?>|\z)|<!DOCTYPE[^\[>]*+(?:\[[^\]]*+\]?)?[^>]*+>?|<!\[CDATA\[(.*?)(?:\]\]>|\z))");
  static const Pattern alternatives(
      R"((?s)<alternatives>((?:[^<]++|<(?!/?alternatives>))*+)(?:</alternatives>|\z))");
  static const Pattern best(
      R"((?s)\A(?|.*?(<table\b.*+)|.*?(<(?:mml:)?math\b.*+)|.*?(<tex-math\b.*+)|(.*+)))");
  static const Pattern first(R"((?s)\A\s*+(?:<[^<>]*/>|<([\w:-]++).*</\1>))");
  static const Pattern tex(
      R"((?s)<tex-math\b[^<>]*+>(?>[^<]*?\\begin\{document\}|)([^<]*?)(?:\\end\{document\}\s*+)?</tex-math>)");
  static const Pattern labelled(
      R"(<label>([^<]*?)\.?</label>\s*+((?:<caption\b[^<>]*+>\s*+)?<(?:title|p)\b[^<>]*+>))");
  static const Pattern name(
      R"((<surname>[^<]*+</surname>)\s*+(<given-names[^<>]*+>[^<]*+</given-names>))");
  static const Pattern formula(R"((?s)(<disp-formula\b[^<>]*+>)(.*?)(?=</disp-formula>|\z))");
  static const Pattern number(R"(<label>([^<"$]*+)</label>)");
  static const Pattern math(R"(<(?:mml:)?math\b)");
  static const Pattern quote("\"");
  std::string text =
      unseen.replace(xml, [](const Match& match) { return escaped(match.group(1)); });
  // Those of a table may hold those of a formula, which go first.
  for (int depth = 0; depth < 2; ++depth) {
    text = alternatives.replace(text, [](const Match& match) {
      return first.find(best.find(match.group(1)).group(1)).text(0);
    });
  }
  text = with_small_print_last(with_marks_of_affiliations(text));
  text = tex.replace(text, [](const Match& match) {
    return "<math alttext=\"" + quote.replace(match.group(1), "&quot;") + "\"></math>";
  });
  text = formula.replace(text, [](const Match& match) {
    if (!math.find(match.group(2))) return match.text(0);
    const Match label = number.find(match.group(2));
    const std::string opening =
        "$0 display=\"block\"" + (label ? " label=\"" + label.text(1) + "\"" : "");
    return match.text(1) + math.replace(number.replace(match.group(2), ""), opening);
  });
  return name.replace(labelled.replace(text, "$2$1. "), "$2 $1");
}

class Renamer {
 public:
  std::string open(std::string_view tag, std::string_view attributes) {
    std::string html = html_for(tag, attributes);
    if (const std::string id = value_of(attributes, "id"); !id.empty())
      html += " id=\"" + id + "\"";
    // These have no punctuation of their own.
    const bool listed = among(parent(),
                              "element-citation nlm-citation person-group contrib-group kwd-group "
                              "award-group custom-meta");
    const bool spaced = among(parent(), "pub-date ref name contrib");
    const bool later = !open_.empty() && open_.back().parts++ > 0 && tag != "aff";
    const std::string name = html.substr(0, html.find(' '));
    open_.push_back({std::string(tag), among(name, "img br col hr") ? "" : "</" + name + ">"});
    sections_ += int{name == "section"};
    if (among(tag, "journal-meta history") && name == "template")
      html = "span data-omission=navigation title=" + std::string(tag) + "></span><" + html;
    return (later && listed ? ", <" : (later && spaced ? " <" : "<")) + html + ">";
  }

  std::string close() {
    if (open_.empty()) return {};
    const Open last = std::move(open_.back());
    open_.pop_back();
    sections_ -= int{last.closer == "</section>"};
    return last.closer + (last.tag == "label" ? " " : "");
  }

 private:
  std::string_view parent() const {
    return open_.empty() ? "" : std::string_view(open_.back().tag);
  }

  std::string html_for(std::string_view tag, std::string_view attributes) const {
    const auto with = [&](const std::string& start, std::string_view name) {
      return start + value_of(attributes, name) + "\"";
    };
    if (tag.starts_with("mml:") ||
        among(
            tag,
            "table thead tbody tfoot tr td th col colgroup sub sup hr none semantics annotation") ||
        (tag[0] == 'm' && !contains(tag, "-") && !among(tag, "month monospace media"))) {
      return std::string(tag.substr(tag.find(':') + 1)).append(" ").append(attributes);
    }
    if (tag == "article" && open_.empty()) return with("html lang=\"", "lang");
    if (tag == "article-title" && parent() == "title-group") return "h1";
    if (tag == "title")
      return parent() == "caption" ? "b" : "h" + std::to_string(std::clamp(sections_ + 1, 2, 6));
    if (tag == "p" && parent() == "caption") return "span style=display:inline-block";
    if (among(tag, "graphic inline-graphic")) return with("img src=\"", "href");
    if (among(tag, "ext-link uri")) return with("a href=\"", "href");
    if (tag == "media") return with("span data-omission=picture title=\"", "href");
    if (tag == "xref")
      return with(parent() == "contrib" ? "a style=vertical-align:super href=\"#" : "a href=\"#",
                  "rid");
    if (tag == "list")
      return among(value_of(attributes, "list-type"),
                   "order alpha-lower alpha-upper roman-lower roman-upper")
                 ? "ol"
                 : "ul";
    if (parent() == "article-meta" && among(tag, "volume issue fpage lpage elocation-id"))
      return "template";
    for (const auto& [html, tags] : renamings) {
      if (among(tag, tags)) return std::string(html);
    }
    return "span";
  }

  struct Open {
    std::string tag;
    std::string closer;
    int parts = 0;
  };
  std::vector<Open> open_;
  int sections_ = 0;
};

}  // namespace

std::string jats_to_html(std::string_view xml) {
  static const Pattern tag(R"(<(/?)([\w:-]++)([^<>]*?)(/?)>)");
  Renamer renamer;
  return "<!DOCTYPE html>" + tag.replace(rearranged(xml), [&](const Match& match) {
    const std::string html =
        match.group(1).empty() ? renamer.open(match.group(2), match.group(3)) : "";
    return html.empty() || !match.group(4).empty() ? html + renamer.close() : html;
  });
}

}  // namespace flotilla::typeset
