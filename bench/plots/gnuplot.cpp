#include "bench/plots/gnuplot.hpp"

#include <fmt/core.h>

#include "bench/plots/script.hpp"
#include "bench/text/escape.hpp"
#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "process/subprocess.hpp"

namespace flotilla::bench {
namespace {

std::string terminal_script(const std::string& format, double width, double height) {
  if (format == "pdf") {
    return fmt::format("set terminal pdfcairo noenhanced size {:.2f}in,{:.2f}in font 'sans,13'\n",
                       width, height);
  }
  return fmt::format(
      "set terminal svg noenhanced size {:.0f},{:.0f} font 'sans-serif,11' background 'white'\n",
      100 * width, 100 * height);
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
                 double inches_wide, const OutputFolder& folder) {
  const std::filesystem::path place = folder / plots_folder_name;
  const bool drawn_before = std::filesystem::exists(place / plots_script_name);
  std::string whole = "# Run gnuplot on this file, in its folder, to draw the plots again.\n";
  Styles styles;
  for (const Plot& plot : plots) {
    // Its curves are not the algorithms of the other plots, so they get the clearest styles.
    if (plot.id == "families") styles = {};
    const auto [script, inches_high] =
        plot.curves.empty() ? Script() : script_of(plot, inches_wide, styles);
    for (const std::string format : {"pdf", "svg"}) {
      const std::string name = plot.id + "." + format;
      if (script.empty() || !formats.contains(format)) {
        std::error_code absent;
        if (drawn_before) std::filesystem::remove(place / name, absent);
        continue;
      }
      const std::string terminal = terminal_script(format, inches_wide, inches_high);
      formats::write_file(place / name, picture_from(terminal + script, place / name));
      whole += fmt::format("\n{}set output '{}'\n{}unset output\n", terminal, name, script);
    }
  }
  formats::write_file(place / plots_script_name, whole);
}

}  // namespace flotilla::bench
