#include "typeset/read/figures/pictures.hpp"

#include <algorithm>
#include <map>

#include "formats/text.hpp"
#include "typeset/read/html/css.hpp"
#include "typeset/read/images/crop.hpp"
#include "typeset/read/images/image_file.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// In pixels. A picture is large if it passes the first both ways, or the second on its own line.
constexpr double large_in_text = 64;
constexpr double large_alone = 40;
constexpr double largest_icon = 32;
constexpr std::size_t most_badges = 50;
constexpr double unknown_width = 320;
constexpr double unknown_shape = 4.0 / 3;

/// Where the image may be, best first: a lazy image's `src` is only a stand-in.
std::vector<std::string_view> addresses_of(const Node& node) {
  std::vector<std::string_view> addresses;
  const auto add = [&](const Node& from, std::string_view names) {
    for (const std::string_view name : split(names)) {
      const std::string_view value = from.attribute(name);
      if (!name.ends_with("srcset")) {
        if (!value.empty()) addresses.push_back(value);
      } else if (!value.starts_with("data:")) {
        for (const std::string_view candidate : split(value, ",")) {
          if (const auto words = split(candidate); !words.empty()) addresses.push_back(words[0]);
        }
      }
    }
  };
  add(node, "data-src data-lazy-src data-original data-lazy data-srcset poster data");
  const bool lazy = !addresses.empty();
  if (node.tag != "video" && !(lazy && node.attribute("src").starts_with("data:")))
    add(node, "src");
  add(node, "srcset");
  if (node.parent->tag == "picture") {
    for (const auto& source : node.parent->children) add(*source, "srcset data-srcset");
  }
  return addresses;
}

void write_svg(const Node& node, std::string& xml) {
  if (node.tag == "script") return;
  if (node.is_text()) {
    xml += escaped(node.text);
    return;
  }
  // The parser gives tags in lower case, and SVG has these in mixed case.
  std::string_view tag = node.tag;
  for (const std::string_view name :
       split("linearGradient radialGradient clipPath textPath foreignObject "
             "feGaussianBlur feOffset feBlend feColorMatrix")) {
    if (lower_case(name) == tag) tag = name;
  }
  xml.append("<").append(tag);
  if (xml.size() == tag.size() + 1) xml += R"( xmlns="http://www.w3.org/2000/svg")";
  for (const auto& [name, value] : node.attributes) {
    const bool repeated = contains(std::string_view(xml).substr(xml.rfind('<')), " " + name + "=");
    if (!repeated && !among(name, "xmlns xlink") && !contains(name, ":")) {
      xml.append(" ").append(name).append("=\"").append(escaped(value)).append("\"");
    }
  }
  xml += '>';
  for (const auto& child : node.children) write_svg(*child, xml);
  xml.append("</").append(tag).append(">");
}

double positive(std::optional<double> length) { return length && *length >= 0.01 ? *length : 0; }

double available_width(const Node& node, double column) {
  for (const Node* outer = node.parent; outer != nullptr; outer = outer->parent) {
    const bool cell = outer->tag == "td" && outer->style("width").empty();
    const std::string_view width = cell ? outer->attribute("width") : outer->style("width");
    if (width.ends_with('%')) {
      return std::max(1.0, pixels(width, available_width(*outer, column)).value_or(column));
    }
    if (const double fixed = positive(pixels(width)); fixed > 0) return std::min(fixed, 2 * column);
  }
  return column;
}

bool stands_alone(const Node& image) {
  const Node* outer = &image;
  while (outer->parent != nullptr && !outer->is_block() && outer->parent->contents.letters == 0) {
    outer = outer->parent;
  }
  if (outer->is_block()) return true;
  const auto is_apart = [&](int step) {
    const auto& siblings = outer->parent->children;
    for (std::size_t i = outer->index + step; i < siblings.size(); i += step) {
      if (siblings[i]->tag == "br" || siblings[i]->is_block()) break;
      if (!siblings[i]->is_blank()) return siblings[i]->contents.letters == 0;
    }
    return true;
  };
  return outer->parent == nullptr || (is_apart(-1) && is_apart(1));
}

/// Gives whether anything told the size.
bool set_size(Picture& picture, const Node& node, double column) {
  const double whole = std::min(available_width(node, column), 1e6);
  const auto written = [&](const std::string& name, double of) {
    const double lazy = positive(pixels(node.attribute("data-" + name), of));
    const double plain = positive(pixels(node.attribute(name), of));
    return plain > 1 || lazy == 0 ? plain : lazy;
  };
  double width = written("width", whole);
  double height = written("height", 0);
  double shape = picture.image ? picture.image->width / picture.image->height : 0;
  if (width > 0 && height > 0 && !node.attribute("width").ends_with('%')) shape = width / height;
  const double styled_width = positive(pixels(node.style("width"), whole));
  const double styled_height = positive(pixels(node.style("height")));
  if (styled_width > 0 || styled_height > 0) {
    height = styled_height > 0 || shape > 0 ? styled_height : height;
    width = styled_width > 0 || shape > 0 ? styled_width : width;
  }
  const bool known = width > 0 || height > 0 || picture.image;
  if (shape == 0) shape = unknown_shape;
  if (width == 0 && height > 0) width = height * shape;
  if (width == 0 && picture.image && !picture.image->sized && node.tag != "svg" &&
      node.parent->tag != "a" && !node.formula && stands_alone(node)) {
    width = std::max(whole, picture.image->width);  // a browser fills the line with it
  }
  if (width == 0 && picture.image) width = picture.image->width;
  if (width == 0) width = whole != column ? whole : unknown_width;
  if (height == 0) height = width / shape;
  // A `max-width` of 100% only keeps it within a window, as fitting it to the page will.
  const double most = positive(pixels(node.style("max-width")));
  const double scale = most > 0 ? std::min(1.0, most / width) : 1;
  picture.width = std::clamp(width * scale, 0.1, 1e6);
  picture.height = std::clamp(height * scale, 0.1, 1e6);
  return known;
}

/// It shows a project's version or the state of its build.
bool is_badge(const Node& node) {
  const std::string address = lower_case(node.attribute("src"));
  const auto says = [&](std::string_view part) { return contains(address, part); };
  return !address.starts_with("data:") &&
         std::ranges::any_of(split("shields.io /badge. /badge/ /badges/ /badgen. .svg?branch="),
                             says);
}

bool is_named_icon(const Node& node) {
  return node.has_class_word("icon icons avatar gravatar badge logo spinner") ||
         node.parent->has_class_word("avatar") || is_badge(node);
}

bool is_among_badges(const Node& node) {
  const Node* row = node.parent->parent;
  return node.parent->tag == "a" && row->tag == "p" && row->contents.images <= most_badges &&
         find_first(*row, is_badge) != nullptr;
}

/// An image that cannot be had and tells no size, but whose place or name says that it is small.
bool is_lost_symbol(const Node& node) {
  const std::string address = lower_case(node.attribute("src"));
  const bool stand_in = !node.has("data-src") && !node.has("srcset") &&
                        ((contains(address, "placeholder") && node.parent->contents.images > 1) ||
                         contains(address, "spacer."));
  const bool on_the_line = node.has_class_word("middle inline") ||
                           lower_case(node.attribute("align")).ends_with("middle");
  const bool in_label = node.parent->is("dt summary") || node.parent->is_heading() ||
                        (node.parent->tag == "a" && node.parent->parent->tag == "dt");
  const std::size_t alt = node.attribute("alt").size();
  return stand_in || is_among_badges(node) || node.has_class_word("emoji smiley twemoji") ||
         node.enclosing("pre") != nullptr ||
         (((alt > 0 && alt <= 2) || on_the_line || in_label) && !stands_alone(node));
}

class PictureFinder {
 public:
  PictureFinder(Resources& resources, double column) : resources_(resources), column_(column) {}

  void read(Node& node) {
    Picture picture{.formula = node.formula, .description = collapsed(node.attribute("alt"))};
    // MathML is better than an image of it, which cannot be broken or searched.
    const bool exact =
        node.formula && node.formula->has("beside-image") && !node.formula->has("fault");
    if (!node.is_image() || exact) {
      node.picture = std::make_shared<Picture>(std::move(picture));
      return;
    }
    const std::vector<std::string_view> addresses = addresses_of(node);
    std::string fault = load(picture, node, addresses);
    const bool sized = set_size(picture, node, column_);
    if (node.has_class_word("emoji smiley twemoji")) picture.width = picture.height = pixels_per_em;
    if (picture.formula && picture.formula->parts.empty()) picture.formula = nullptr;
    if (!node.formula && !classify(node, picture, sized)) return;
    if (!picture.image) {
      if (fault.empty()) fault = "not in the document";
      auto& [count, example] = faults_[fault];
      const std::string_view name = node.has("title") ? node.attribute("title") : node.tag;
      if (count++ == 0) example = formats::printable(addresses.empty() ? name : addresses[0], 60);
      node.attributes.insert(node.attributes.end(),
                             {{"data-omission", "picture"}, {"data-cause", fault}});
    }
    node.picture = std::make_shared<Picture>(std::move(picture));
  }

  std::optional<std::string> warning() const {
    std::string text;
    for (const auto& [fault, tally] : faults_) {
      const auto& [count, example] = tally;
      text += text.empty() ? "placeholders stand for images: " : "; ";
      text.append(std::to_string(count)).append(" ").append(fault);
      text.append(count > 1 ? ", such as '" : ", '").append(example).append("'");
    }
    return text.empty() ? std::nullopt : std::optional(text);
  }

 private:
  std::string load(Picture& picture, const Node& node,
                   const std::vector<std::string_view>& addresses) {
    if (node.tag == "svg") {
      std::string xml;
      write_svg(node, xml);
      try {
        picture.image = read_image(std::move(xml));
      } catch (const ImageError& error) {
        return error.what();
      }
    }
    std::string fault;
    for (const std::string_view address : addresses) {
      const Resources::Found& found = resources_.image(address);
      // A lazy image's stand-in is a pixel or two.
      if (found.image && (fault.empty() || found.image->width > largest_icon)) {
        picture.image = found.image;
        break;
      }
      if (fault.empty()) fault = found.fault;
    }
    if (const std::string_view title = node.attribute("title");
        picture.image && title.starts_with(crop_mark)) {
      picture.image = cropped(*picture.image, title.substr(crop_mark.size()));
      if (!picture.image) return "cropped in a way that cannot be followed";
    }
    return fault;
  }

  /// Sets `large`, and gives false for an icon.
  static bool classify(Node& node, const Picture& picture, bool sized) {
    const bool alone = stands_alone(node);
    const bool in_figure = node.enclosing("figure") != nullptr;
    const double least = std::min(picture.width, picture.height);
    const double most = std::max(picture.width, picture.height);
    if (least <= 2 || (is_named_icon(node) && !in_figure && (!sized || least < 200))) return false;
    if (!sized && is_lost_symbol(node)) return false;
    // A small picture that leads elsewhere is a button or somebody's portrait.
    const bool button = node.parent->tag == "a" && !picture.image && most < large_in_text;
    if (button && !in_figure && node.enclosing("table") == nullptr && alone) return false;
    if (node.tag == "svg" && !in_figure &&
        (most <= 64 || node.attribute("aria-hidden") == "true" ||
         (!node.has("width") && node.enclosing("a") != nullptr))) {
      return false;
    }
    const bool strip = alone && most >= 4 * large_alone && least >= largest_icon / 2 && in_figure;
    const bool sole = in_figure && node.enclosing("figcaption") == nullptr &&
                      node.enclosing("figure")->contents.images == 1 && alone &&
                      node.enclosing("td") == nullptr;
    node.large =
        strip || sole ||
        least >= (alone && (in_figure || !node.enclosing("td")) ? large_alone : large_in_text);
    if (node.large || most > largest_icon) return true;
    // A tiny picture is kept if it may be a symbol in a sentence, or is laid over another.
    const bool on_baseline = pixels(node.style("vertical-align")).has_value();
    const bool overlaid = node.parent->style("position") == "absolute" ||
                          node.parent->parent->style("position") == "absolute";
    return on_baseline || (picture.image && (overlaid || (!alone && node.parent->tag != "a")));
  }

  Resources& resources_;
  double column_;
  std::map<std::string, std::pair<int, std::string>> faults_;  ///< how many, and the first
};

}  // namespace

std::optional<std::string> find_pictures(Node& article, Resources& resources,
                                         double column_pixels) {
  PictureFinder finder(resources, column_pixels);
  walk(article, [&](Node& node) {
    if (!node.formula && !node.is_image()) return true;
    finder.read(node);
    node.children.clear();
    return false;
  });
  prune(article, [](const Node& node) { return node.is_image() && !node.picture; });
  return finder.warning();
}

}  // namespace flotilla::typeset
