#include "typeset/read/archive/heading_numbers.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <set>

#include "typeset/read/archive/xml.hpp"
#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

constexpr int word_levels = 9;
/// Styles may be based on each other in a circle.
constexpr int deepest_style = 20;

using ById = std::map<std::string_view, XmlNode>;

ById children_by(XmlNode parent, std::string_view name, std::string_view key) {
  ById found;
  parent.for_children([&](XmlNode child) {
    if (child.name() == name) found[child.attribute(key)] = child;
  });
  return found;
}

XmlNode entry_of(const ById& all, std::string_view id) {
  const auto found = all.find(id);
  return found != all.end() ? found->second : XmlNode();
}

std::string_view setting(XmlNode parent, std::string_view name) {
  return parent.child(name).attribute("val");
}

int small_number(std::string_view text, int otherwise, int most) {
  return static_cast<int>(std::clamp<double>(take_number(text).value_or(otherwise), 0, most));
}

std::string in_word_format(int count, std::string_view format) {
  std::string text;
  if (format.ends_with("Roman")) {
    text = roman_numeral(count);
  } else if (format.ends_with("Letter") && count > 0) {
    text.assign((count + 25) / 26, static_cast<char>('A' + (count - 1) % 26));
  } else if (format != "none") {
    text = (format == "decimalZero" && count < 10 ? "0" : "") + std::to_string(count);
  }
  return format.starts_with("lower") ? lower_case(text) : text;
}

class WordNumbers {
 public:
  WordNumbers(std::string_view styles, std::string_view numbering)
      : styles_xml_(styles), numbering_xml_(numbering) {}

  /// Counts the paragraph. Gives its number if it is a heading that has one.
  std::string count(XmlNode properties) {
    std::string_view list = setting(properties.child("numPr"), "numId");
    std::string_view level = setting(properties.child("numPr"), "ilvl");
    bool heading = false;
    XmlNode style = entry_of(styles_, setting(properties, "pStyle"));
    for (int depth = 0; style && depth < deepest_style; ++depth) {
      const XmlNode given = style.child("pPr").child("numPr");
      if (list.empty()) list = setting(given, "numId");
      if (level.empty()) level = setting(given, "ilvl");
      heading = heading || lower_case(setting(style, "name")).starts_with("heading ");
      style = entry_of(styles_, setting(style, "basedOn"));
    }
    const std::string number =
        advance(entry_of(lists_, list), small_number(level, 0, word_levels - 1));
    return heading ? number : "";
  }

 private:
  std::string advance(XmlNode list, int level) {
    static const Pattern place(R"(%([1-9]))");
    const std::string_view scheme = setting(list, "abstractNumId");
    const ById levels = children_by(entry_of(schemes_, scheme), "lvl", "ilvl");
    const ById overrides = children_by(list, "lvlOverride", "ilvl");
    const auto definition = [&](int at) {
      const XmlNode own = entry_of(overrides, std::to_string(at)).child("lvl");
      return own ? own : entry_of(levels, std::to_string(at));
    };
    if (!definition(level) || setting(definition(level), "numFmt") == "bullet") return {};
    const auto start = [&](int at) {
      return small_number(setting(definition(at), "start"), 0, 9999);
    };
    auto& counts = counts_[scheme];
    counts.at(level) = counts.at(level) ? *counts.at(level) + 1 : start(level);
    const std::string_view restart =
        setting(entry_of(overrides, std::to_string(level)), "startOverride");
    if (!restart.empty() && restarted_.emplace(list.attribute("numId"), level).second)
      counts.at(level) = small_number(restart, 1, 9999);
    std::fill(counts.begin() + level + 1, counts.end(), std::nullopt);
    return place.replace(setting(definition(level), "lvlText").substr(0, 200),
                         [&](const Match& match) {
                           const int at = match.group(1)[0] - '1';
                           return in_word_format(counts.at(at).value_or(start(at)),
                                                 setting(definition(at), "numFmt"));
                         });
  }

  Xml styles_xml_;
  Xml numbering_xml_;
  ById styles_ = children_by(styles_xml_.root(), "style", "styleId");
  ById lists_ = children_by(numbering_xml_.root(), "num", "numId");
  ById schemes_ = children_by(numbering_xml_.root(), "abstractNum", "abstractNumId");
  std::map<std::string_view, std::array<std::optional<int>, word_levels>> counts_;
  std::set<std::pair<std::string_view, int>> restarted_;
};

}  // namespace

std::string with_heading_numbers(std::string_view text, std::string_view styles,
                                 std::string_view numbering) {
  // A tracked change keeps the old properties within the new.
  static const Pattern properties(
      R"((?s)<w:pPr>(?:<w:pPrChange\b.*?(?:</w:pPrChange>|\z)|.)*?(?:</w:pPr>|\z))");
  WordNumbers numbers(styles, numbering);
  return properties.replace(text, [&](const Match& match) {
    const std::string number = numbers.count(Xml(match.group(0)).root());
    if (number.empty()) return match.text(0);
    return match.text(0) + "<w:r><w:t>" + escaped(number) + "\u2002</w:t></w:r>";
  });
}

}  // namespace flotilla::typeset
