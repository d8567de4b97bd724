#include "bench/plots/script.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <set>
#include <span>

#include "bench/text/escape.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

constexpr std::array<const char*, most_algorithms_in_a_panel> colours{
    "0072b2", "d55e00", "009e73", "cc79a7", "e69f00", "56b4e9", "000000"};
constexpr std::array strokes{"points", "lines", "linespoints", "steps"};

/// gnuplot runs what stands between backquotes, even in a string. It does that before it reads
/// escapes, so a character that is escaped is only text.
std::string gnuplot_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : escape_plain(text)) {
    const bool special = std::string_view("\"'`\\@#$").find(letter) != std::string_view::npos;
    quoted += special ? fmt::format("\\{:04o}", static_cast<int>(letter)) : std::string(1, letter);
  }
  return quoted + "\"";
}

/// A solver with no name is called by its whole command, which would not fit a legend.
std::string shortened(const std::string& title) {
  constexpr std::size_t each_end = 32;
  if (title.size() <= 2 * each_end) return title;
  const auto start_of_character = [&](std::size_t at) {
    while (at > 0 && (title[at] & 0xC0) == 0x80) --at;
    return at;
  };
  return title.substr(0, start_of_character(each_end)) + "…" +
         title.substr(start_of_character(title.size() - each_end));
}

/// gnuplot numbers only the powers of ten, which would leave a short axis all but bare.
std::string logarithmic_scale(char name, double least, double most) {
  const double room = std::max(1.01, std::pow(most / least, 0.04));
  std::string script = fmt::format("set {}range [{}:{}]\n", name, least / room, most * room);
  if (most / least < 5) return script;
  script += fmt::format("set logscale {}\n", name);
  if (most / least >= 100) return script;
  std::vector<std::string> ticks;
  for (int power = static_cast<int>(std::log10(least)) - 1; power <= std::log10(most); ++power) {
    for (const int step : {1, 2, 5}) ticks.push_back(fmt::format("{}e{}", step, power));
  }
  return script + fmt::format("set {}tics ({})\n", name, join(ticks, ", "));
}

std::string excess_scale(char name, double most) {
  std::vector<int> ticks{0, 1, 3};
  while (ticks.back() < most && ticks.back() < 100'000'000)
    ticks.push_back(ticks[ticks.size() - 2] * 10);
  std::vector<std::string> labels(ticks.size());
  std::ranges::transform(ticks, labels.begin(), [](int tick) { return std::to_string(tick); });
  return fmt::format(
      "set {0}range [-0.2:{1}]\nset nonlinear {0} via asinh(2*{0}) inverse sinh({0})/2\nset "
      "{0}tics ({2})\n",
      name, std::max(3.0, 1.4 * most), join(labels, ", "));
}

/// Some room is left around the points, so that no range is empty and no line lies on the border.
std::string scale_script(const Plot& plot, char name, const Axis& axis,
                         double Point::* coordinate) {
  std::vector<double> values;
  for (const Curve& curve : plot.curves) {
    for (const Point& point : curve.points) values.push_back(point.*coordinate);
  }
  auto [least, most] = std::ranges::minmax(values);
  // A bar from few documents can be long enough to squeeze the rest, so it may leave the picture.
  const double furthest = 10 * std::max(most, axis.is_excess ? 1.0 : 0.0);
  const double nearest = least / 10;
  for (const Curve& curve : plot.curves) {
    for (const auto& [from, to] : curve.bars) {
      least = std::max(nearest, std::min(least, from.*coordinate));
      most = std::min(furthest, std::max(most, to.*coordinate));
    }
  }
  if (axis.is_excess) return excess_scale(name, most);
  if (axis.logarithmic) return logarithmic_scale(name, least, most);
  most = std::max(most, 1.0);
  const std::string ticks =
      axis.whole_numbers && most < 10 ? fmt::format("set {}tics 1\n", name) : "";
  return ticks + fmt::format("set {}range [{}:{}]\n", name, -0.03 * most, 1.03 * most);
}

/// Where the panels and their legends go, in inches.
struct Frame {
  Frame(const std::vector<Panel>& panels, double inches_wide) : width(inches_wide) {
    std::size_t longest = 0;
    for (const Panel& panel : panels) {
      for (const Curve* curve : panel.curves)
        longest = std::max(longest, shortened(curve->title).size());
    }
    // Levels show the same algorithms, so they share a legend, and may stand side by side.
    shares_legend = panels.front().background.empty();
    columns = shares_legend && panels.size() > 1 && width >= 4.5 ? 2 : 1;
    const double legend_column = 0.6 + 0.06 * static_cast<double>(longest);
    legend_columns = std::max<std::size_t>(1, (width - 0.1) / legend_column);
    legend_pitch = (width - 0.1) / static_cast<double>(legend_columns);
    panel_width = (width - right) / static_cast<double>(columns) - left;
    panel_height = panels.size() > 1 ? 1.45 : std::min(2.8, 0.72 * panel_width);
    title_height = panels.front().title.empty() ? 0.1 : 0.26;
  }

  static constexpr double left = 0.68;
  static constexpr double right = 0.16;
  static constexpr double under_ticks = 0.24;
  static constexpr double under_label = 0.24;
  static constexpr double legend_line = 0.15;

  double width;
  bool shares_legend = true;
  std::size_t columns = 1;
  std::size_t legend_columns = 1;
  double legend_pitch = 0;
  double panel_width = 0;
  double panel_height = 0;
  double title_height = 0;
};

/// Writes from the top down. Places are in inches from the top left, through the script's X and Y.
class Writer {
 public:
  Writer(const Plot& plot, double inches_wide, Styles& styles)
      : plot_(plot), panels_(panels_of(plot)), frame_(panels_, inches_wide), styles_(styles) {}

  Script write() && {
    for (std::size_t first = 0; first < panels_.size(); first += frame_.columns) {
      const std::size_t end = std::min(first + frame_.columns, panels_.size());
      depth_ += frame_.title_height;
      for (std::size_t index = first; index < end; ++index) add_panel(index);
      depth_ += frame_.panel_height + Frame::under_ticks;
      if (end == panels_.size()) depth_ += Frame::under_label;
      if (!frame_.shares_legend) add_legend({&panels_[first], 1});
    }
    if (frame_.shares_legend) add_legend(panels_);
    const double height = depth_ + 0.05;
    std::string text = fmt::format(
        "reset\nset encoding utf8\nset border 3\nset tics nomirror out scale 0.6\nset format '%g'\n"
        "set xtics offset 0, 0.4\nset grid lt 1 lc rgb '#e4e4e4'\nunset key\nX(inches) = inches / "
        "{:.3f}\nY(inches) = 1 - "
        "inches / {:.3f}\n",
        frame_.width, height);
    text +=
        scale_script(plot_, 'x', plot_.x, &Point::x) + scale_script(plot_, 'y', plot_.y, &Point::y);
    return {text + data_ + "set multiplot\n" + drawing_ + legends_ + "unset multiplot\n", height};
  }

 private:
  /// The name of a block that holds these lines.
  std::string block_of(const std::string& lines) {
    const auto [entry, is_new] =
        blocks_.emplace(lines, fmt::format("${}{}", plot_.id, blocks_.size() + 1));
    if (is_new) data_ += fmt::format("{} << END\n{}END\n", entry->second, lines);
    return entry->second;
  }

  std::string points_of(const Curve& curve) {
    std::string lines;
    for (const auto& [x, y] : curve.points) lines += fmt::format("{:.6g} {:.6g}\n", x, y);
    return block_of(lines);
  }

  std::string bars_of(const Curve& curve) {
    std::string lines;
    for (const auto& [from, to] : curve.bars) {
      lines += fmt::format("{:.6g} {:.6g}\n{:.6g} {:.6g}\n\n", from.x, from.y, to.x, to.y);
    }
    return block_of(lines);
  }

  void add_panel(std::size_t index) {
    const Panel& panel = panels_[index];
    styles_.enter(panel);
    const double left = Frame::left + static_cast<double>(index % frame_.columns) *
                                          (frame_.panel_width + Frame::left);
    drawing_ += fmt::format(
        "unset label\nset lmargin at screen X({:.3f})\nset rmargin at screen X({:.3f})\n"
        "set tmargin at screen Y({:.3f})\nset bmargin at screen Y({:.3f})\n",
        left, left + frame_.panel_width, depth_, depth_ + frame_.panel_height);
    const auto label = [&](const std::string& text, double x, double y, std::string_view how) {
      drawing_ += fmt::format("set label {} at screen X({:.3f}), Y({:.3f}) {}\n",
                              gnuplot_string(text), x, y, how);
    };
    label(panel.title, left, depth_ - 0.12, "left");
    label(plot_.y.title, left - Frame::left + 0.1, depth_ + frame_.panel_height / 2,
          "center rotate by 90");
    if (index + frame_.columns >= panels_.size()) {
      label(plot_.x.title, left + frame_.panel_width / 2, depth_ + frame_.panel_height + 0.33,
            "center");
    }
    std::vector<std::string> parts;
    for (const Curve* curve : panel.background) {
      const Stroke stroke = curve->stroke == Stroke::line_with_marks ? Stroke::line : curve->stroke;
      parts.push_back(fmt::format("{} with {} lc rgb '#d0d0d0'{}", points_of(*curve),
                                  strokes.at(static_cast<std::size_t>(stroke)),
                                  stroke == Stroke::marks ? " pt 7 ps 0.25" : ""));
    }
    for (const Curve* curve : panel.curves) {
      const std::string colour = styles_.colour_of(*curve);
      if (!curve->bars.empty())
        parts.push_back(
            fmt::format("{} with lines lw 0.7 lc rgb '#60{}'", bars_of(*curve), colour));
      parts.push_back(points_of(*curve) + " " + styles_.of(*curve));
      // Neighbouring curves have their names on opposite sides.
      const char* side =
          styles_.number_of(*curve) % 2 == 0 ? "left offset 0.4, 0.5" : "right offset -0.5, -0.45";
      for (std::size_t point = 0; point < curve->names.size(); ++point) {
        drawing_ += fmt::format("set label {} at {:.6g}, {:.6g} {} tc rgb '#{}' front\n",
                                gnuplot_string(curve->names[point]), curve->points[point].x,
                                curve->points[point].y, side, colour);
      }
    }
    drawing_ += "plot " + join(parts, ", \\\n  ") + "\n";
  }

  /// Each entry is a key of its own, so that its place is known, and with it the picture's height.
  void add_legend(std::span<const Panel> panels) {
    if (legends_.empty()) legends_ = "unset label\nunset border\nunset tics\nunset grid\n";
    std::set<std::string> titles{""};
    std::size_t count = 0;
    for (const Panel& panel : panels) {
      for (const Curve* curve : panel.curves) {
        if (!titles.insert(curve->title).second) continue;
        const std::size_t line = count / frame_.legend_columns;
        legends_ += fmt::format(
            "set key at screen X({:.3f}), Y({:.3f}) left top Left reverse samplen 3\nplot NaN {} "
            "title {}\n",
            0.05 + static_cast<double>(count++ % frame_.legend_columns) * frame_.legend_pitch,
            depth_ + static_cast<double>(line) * Frame::legend_line, styles_.of(*curve),
            gnuplot_string(shortened(curve->title)));
      }
    }
    const std::size_t lines = (count + frame_.legend_columns - 1) / frame_.legend_columns;
    depth_ += static_cast<double>(lines) * Frame::legend_line + 0.04;
  }

  const Plot& plot_;
  std::vector<Panel> panels_;
  Frame frame_;
  Styles& styles_;
  double depth_ = 0;
  std::map<std::string, std::string> blocks_;
  std::string data_;
  std::string drawing_;
  std::string legends_;
};

}  // namespace

void Styles::enter(const Panel& panel) {
  std::set<std::string> settled{""};
  std::set<std::size_t> taken;
  const auto is_free = [&](std::size_t number) {
    return taken.size() == colours.size() || !taken.contains(number % colours.size());
  };
  // Those that have a style keep it if they can, before the new ones choose.
  for (const bool keeps : {true, false}) {
    for (const Curve* curve : panel.curves) {
      const auto known = numbers_.find(curve->algorithm);
      if (settled.contains(curve->algorithm) ||
          (keeps && (known == numbers_.end() || !is_free(known->second))))
        continue;
      std::size_t number = keeps ? known->second : numbers_.size();
      while (!is_free(number)) ++number;
      numbers_[curve->algorithm] = number;
      taken.insert(number % colours.size());
      settled.insert(curve->algorithm);
    }
  }
}

std::size_t Styles::number_of(const Curve& curve) const {
  return curve.algorithm.empty() ? 0 : numbers_.at(curve.algorithm);
}

std::string Styles::colour_of(const Curve& curve) const {
  return curve.algorithm.empty() ? "777777" : colours[number_of(curve) % colours.size()];
}

std::string Styles::of(const Curve& curve) const {
  const std::string style =
      fmt::format("with {} lc rgb '#{}' lw 1.5", strokes.at(static_cast<std::size_t>(curve.stroke)),
                  colour_of(curve));
  if (curve.algorithm.empty()) return style + " dt 3";
  const std::size_t number = number_of(curve);
  constexpr std::array dashes{1, 2, 4, 5};
  constexpr std::array marks{7, 4, 9, 12, 11, 6, 5, 8, 13, 2};
  std::string dashed = fmt::format("{} dt {}", style, dashes[number % dashes.size()]);
  if (curve.stroke == Stroke::line || curve.stroke == Stroke::steps) return dashed;
  return fmt::format("{} pt {} ps {}", dashed, marks[number % marks.size()],
                     curve.points.size() > 1 ? 0.5 : 0.7);
}

Script script_of(const Plot& plot, double inches_wide, Styles& styles) {
  return Writer(plot, inches_wide, styles).write();
}

}  // namespace flotilla::bench
