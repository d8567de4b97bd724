#include "bench/plots/gnuplot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "bench/text/escape.hpp"
#include "bench/text/units.hpp"
#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "process/subprocess.hpp"

namespace flotilla::bench {
namespace {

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

/// An algorithm looks the same in each plot, and can be told from the others without colour.
class Styles {
 public:
  std::string of(const Curve& curve) {
    constexpr std::array strokes{"points", "lines", "linespoints", "steps"};
    const char* stroke = strokes.at(static_cast<std::size_t>(curve.stroke));
    if (curve.algorithm.empty()) return fmt::format("with {} lc rgb '#777777' dt 3 lw 1.5", stroke);
    if (std::ranges::count(seen_, curve.algorithm) == 0) seen_.push_back(curve.algorithm);
    const std::size_t index = std::ranges::find(seen_, curve.algorithm) - seen_.begin();
    constexpr std::array colours{"0072b2", "d55e00", "009e73", "cc79a7",
                                 "e69f00", "56b4e9", "000000"};
    constexpr std::array dashes{1, 2, 4, 5};
    constexpr std::array marks{7, 4, 9, 12, 11, 6, 5, 8, 13, 2};
    std::string style = fmt::format("with {} lc rgb '#{}' lw 1.5 dt {}", stroke,
                                    colours[index % colours.size()], dashes[index % dashes.size()]);
    if (curve.stroke == Stroke::line || curve.stroke == Stroke::steps) return style;
    return fmt::format("{} pt {} ps {}", style, marks[index % marks.size()],
                       curve.points.size() > 1 ? 0.5 : 0.8);
  }

 private:
  std::vector<std::string> seen_;
};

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

/// Some room is left around the points, so that no range is empty and no line lies on the border.
std::string axis_script(const Plot& plot, char name, const Axis& axis, double Point::* coordinate) {
  double least = axis.logarithmic ? std::numeric_limits<double>::max() : 0;
  double most = 0;
  for (const Curve& curve : plot.curves) {
    for (const Point& point : curve.points) {
      least = std::min(least, point.*coordinate);
      most = std::max(most, point.*coordinate);
    }
  }
  std::string script = fmt::format("set {}label {}\n", name, gnuplot_string(axis.title));
  if (axis.logarithmic) return script + logarithmic_scale(name, least, most);
  most = std::max(most, 1.0);
  if (axis.whole_numbers && most < 10) script += fmt::format("set {}tics 1\n", name);
  return script + fmt::format("set {}range [{}:{}]\n", name, -0.03 * most, 1.03 * most);
}

/// All but where the picture goes.
std::string plot_script(const Plot& plot, Styles& styles) {
  std::string script =
      "reset\nset encoding utf8\nset border 3\nset tics nomirror out\nset format '%g'\n"
      "set grid lt 1 lc rgb '#e4e4e4'\nset key below Left reverse height 1 samplen 2.5 font ',9'\n";
  script += axis_script(plot, 'x', plot.x, &Point::x) + axis_script(plot, 'y', plot.y, &Point::y);
  std::vector<std::string> parts;
  for (const Curve& curve : plot.curves) {
    const std::string block = fmt::format("${}{}", plot.id, parts.size() + 1);
    script += block + " << END\n";
    for (const auto& [x, y] : curve.points) script += fmt::format("{:.6g} {:.6g}\n", x, y);
    script += "END\n";
    parts.push_back(fmt::format("{} {} title {}", block, styles.of(curve),
                                gnuplot_string(shortened(curve.title))));
  }
  return script + "plot " + join(parts, ", \\\n  ") + "\n";
}

/// As wide as a page's text, and higher for a long legend.
std::string terminal_script(const Plot& plot, const std::string& format) {
  const auto titles =
      std::ranges::count_if(plot.curves, [](const Curve& curve) { return !curve.title.empty(); });
  const double inches = 3.2 + 0.08 * static_cast<double>(titles);
  if (format == "pdf") {
    return fmt::format("set terminal pdfcairo noenhanced size 5in,{:.2f}in font 'sans,11'\n",
                       inches);
  }
  return fmt::format(
      "set terminal svg noenhanced size 500,{:.0f} font 'sans-serif,11' background 'white'\n",
      100 * inches);
}

/// Through a pipe, so that the file is written atomically.
std::string picture_from(const std::string& script, const std::filesystem::path& file) {
  constexpr std::size_t most_bytes = 256 << 20;
  const auto drawn = process::run_command("gnuplot --default-settings", script, most_bytes, {});
  if (drawn.wait_status == 0 && !drawn.flooded) return drawn.output;
  throw formats::InputError(file.string(), "",
                            fmt::format("gnuplot {}: {}", process::describe_exit(drawn.wait_status),
                                        escape_plain(drawn.errors)));
}

}  // namespace

bool has_gnuplot() {
  return process::run_command("gnuplot --version", "", 4096, {}).wait_status == 0;
}

void write_plots(const std::vector<Plot>& plots, const std::set<std::string>& formats,
                 const OutputFolder& folder) {
  const std::filesystem::path place = folder / plots_folder_name;
  const bool drawn_before = std::filesystem::exists(place / plots_script_name);
  std::string whole = "# Run gnuplot on this file, in its folder, to draw the plots again.\n";
  Styles styles;
  for (const Plot& plot : plots) {
    const std::string script = plot.curves.empty() ? "" : plot_script(plot, styles);
    bool defined = false;
    for (const std::string format : {"pdf", "svg"}) {
      const std::string name = plot.id + "." + format;
      if (script.empty() || !formats.contains(format)) {
        std::error_code absent;
        if (drawn_before) std::filesystem::remove(place / name, absent);
        continue;
      }
      const std::string terminal = terminal_script(plot, format);
      formats::write_file(place / name, picture_from(terminal + script, place / name));
      whole += fmt::format("\n{}set output '{}'\n{}unset output\n", terminal, name,
                           defined ? "replot\n" : script);
      defined = true;
    }
  }
  formats::write_file(place / plots_script_name, whole);
}

}  // namespace flotilla::bench
