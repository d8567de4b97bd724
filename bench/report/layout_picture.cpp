#include "bench/report/layout_picture.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/text/escape.hpp"
#include "formats/names.hpp"
#include "formats/text.hpp"
#include "verify/check/checker.hpp"
#include "verify/model/canvas/canvas.hpp"

namespace flotilla::bench {
namespace {

/// In pixels.
constexpr double panel_width = 460;
constexpr double panel_height = 260;
constexpr double panel_margin = 20;
constexpr double panel_top = 96;
constexpr std::int32_t most_columns_drawn = 200;

/// The layout, with a box for everything that stands within the picture and none for the rest.
Layout with_boxes(const Problem& problem, Layout layout) {
  const verify::Canvas canvas(problem);
  const auto box_at = [&](const auto& placed, const verify::Rect& rect) {
    const bool seen = placed.column >= 0 && placed.column < most_columns_drawn && placed.top >= 0 &&
                      placed.top < canvas.height;
    return seen ? canvas.drawn(canvas.moved(rect, canvas.at(placed.column, placed.top))) : Box{};
  };
  for (PlacedLine& line : layout.lines) {
    std::int64_t word = line.first_word;
    const auto paragraph = std::ranges::find_if(problem.paragraphs, [&](const Paragraph& each) {
      return (word -= std::ssize(each.widths)) < 0;
    });
    const Length height = paragraph == problem.paragraphs.end() ? 1 : paragraph->height;
    line.box = box_at(line, {0, canvas.width, 0, std::min(height, canvas.height)});
  }
  layout.floats.resize(std::min(layout.floats.size(), problem.floats.size()));
  for (std::size_t index = 0; index < layout.floats.size(); ++index) {
    PlacedFloat& placed = layout.floats[index];
    const Float& given = problem.floats[index];
    const int size = placed.size >= 0 && placed.size <= std::ssize(given.sizes) ? placed.size : 0;
    placed.box = box_at(placed, canvas.shape(given, size, placed.style).own);
  }
  return layout;
}

struct Panel {
  std::string title;
  std::string verdict;
  Layout layout;
  std::vector<std::int32_t> reference_lines;  ///< empty unless the layout is allowed
};

Panel panel_of(const Problem& problem, const formats::LayoutFile& file) {
  const Layout& layout = file.solution.layout;
  const verify::Verdict verdict =
      verify::check(problem, layout, {file.has_style_rank, file.has_boxes});
  const bool retraced = !verdict.retraced.lines.empty();
  return {fmt::format("{}: cost {}, {}", formats::printable(file.algorithm, 30), layout.cost,
                      formats::enum_name(file.solution.status)),
          verdict.ok() ? fmt::format("allowed, with style rank {}", verdict.style_rank)
                       : fmt::format("breaks the rule '{}'", verdict.rule),
          retraced ? verdict.retraced : with_boxes(problem, layout), verdict.reference_lines};
}

/// Stretches the same columns over each panel. The two axes have their own scales, since a shrunk
/// problem can have any proportions.
class PanelPainter {
 public:
  PanelPainter(const Problem& problem, const std::vector<Panel>& panels)
      : column_(problem.column), mirrored_(problem.rules.right_to_left) {
    const auto reach = [&](const Box& box) {
      const std::int64_t end = mirrored_ ? column_.width - box.x : box.x + box.width;
      if (box.height > 0) columns_ = std::max(columns_, (end - 1) / pitch() + 1);
    };
    for (const Panel& panel : panels) {
      for (const PlacedLine& line : panel.layout.lines) reach(line.box);
      for (const PlacedFloat& placed : panel.layout.floats) reach(placed.box);
    }
    columns_ = std::min<std::int64_t>(columns_, most_columns_drawn);
  }

  [[nodiscard]] std::string paint(const Panel& panel) const {
    std::string svg =
        fmt::format("<text y=\"-30\" font-weight=\"bold\">{}</text><text y=\"-12\">{}</text>\n",
                    escape_markup(panel.title), escape_markup(panel.verdict));
    for (std::int64_t column = 0; column < columns_; ++column) {
      svg += shape({column * (mirrored_ ? -pitch() : pitch()), 0, column_.width, column_.height},
                   R"(fill="#f0f2f5" stroke="#9aa4b2")", "");
    }
    for (const PlacedLine& line : panel.layout.lines) {
      const std::int64_t last = std::int64_t{line.first_word} + line.words - 1;
      svg += shape(line.box, R"(fill="#d5dae2" stroke="#fff")",
                   line.words == 1 ? fmt::format("word {}", last)
                                   : fmt::format("words {}–{}", line.first_word, last));
    }
    for (std::size_t index = 0; index < panel.layout.floats.size(); ++index) {
      svg += shape(panel.layout.floats[index].box,
                   R"(fill="#8fbaf5" fill-opacity="0.6" stroke="#1c62c9")",
                   fmt::format("float {}", index));
    }
    for (std::size_t index = 0; index < panel.reference_lines.size(); ++index) {
      svg +=
          tie(panel.layout.lines[panel.reference_lines[index]].box, panel.layout.floats[index].box);
    }
    return svg;
  }

 private:
  [[nodiscard]] std::int64_t pitch() const { return std::int64_t{column_.width} + column_.gap; }
  [[nodiscard]] double across(std::int64_t x) const {
    const std::int64_t left = mirrored_ ? (1 - columns_) * pitch() : 0;
    return static_cast<double>(x - left) * panel_width /
           static_cast<double>(columns_ * pitch() - column_.gap);
  }
  [[nodiscard]] double down(Length y) const { return y * panel_height / column_.height; }

  [[nodiscard]] std::string shape(const Box& box, std::string_view style,
                                  const std::string& label) const {
    constexpr double letter_width = 6;
    constexpr double letter_height = 11;
    if (box.height <= 0) return "";
    const double left = across(box.x);
    const double width = across(box.x + box.width) - left;
    const double height = down(box.height);
    std::string svg = fmt::format(
        "<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\" {}>"
        "<title>{}</title></rect>\n",
        left, down(box.y), width, height, style, label);
    const auto fits = [&](const std::string& text) {
      return height >= letter_height && width >= letter_width * static_cast<double>(text.size());
    };
    const std::string text = fits(label) ? label : label.substr(label.find(' ') + 1);
    if (text.empty() || !fits(text)) return svg;
    return svg + fmt::format(
                     "<text x=\"{:.1f}\" y=\"{:.1f}\" font-size=\"11\" "
                     "text-anchor=\"middle\">{}</text>\n",
                     left + width / 2, down(box.y) + height / 2 + 4, text);
  }

  [[nodiscard]] std::string tie(const Box& line, const Box& figure) const {
    return fmt::format(
        "<path d=\"M{0:.1f} {1:.1f}L{2:.1f} {3:.1f}\" stroke=\"#d9480f\"/>"
        "<circle cx=\"{2:.1f}\" cy=\"{3:.1f}\" r=\"2.5\" fill=\"#d9480f\"/>\n",
        across(line.x) + 4, down(line.y) + 4, across(figure.x) + 4, down(figure.y) + 4);
  }

  Column column_;
  bool mirrored_;
  std::int64_t columns_ = 1;
};

}  // namespace

std::string layouts_svg(const Problem& problem, const std::vector<formats::LayoutFile>& layouts,
                        const std::string& caption) {
  std::vector<Panel> panels;
  panels.reserve(layouts.size());
  for (const formats::LayoutFile& file : layouts) panels.push_back(panel_of(problem, file));
  const PanelPainter painter(problem, panels);
  const double step = panel_width + 2 * panel_margin;
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" "
      "font-family=\"sans-serif\" font-size=\"13\" fill=\"#1a2230\">\n"
      "<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n"
      "<text x=\"{2}\" y=\"28\" fill=\"#c22f2f\">{3}</text>\n",
      step * static_cast<double>(std::max<std::size_t>(panels.size(), 2)),
      panel_top + panel_height + panel_margin, panel_margin,
      escape_markup(formats::printable(caption, 140)));
  for (std::size_t index = 0; index < panels.size(); ++index) {
    svg += fmt::format("<g transform=\"translate({} {})\">\n{}</g>\n",
                       panel_margin + step * static_cast<double>(index), panel_top,
                       painter.paint(panels[index]));
  }
  return svg + "</svg>\n";
}

}  // namespace flotilla::bench
