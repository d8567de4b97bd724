#include "typeset/typesetter.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <ranges>

#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "typeset/import.hpp"
#include "typeset/measure/holes.hpp"
#include "typeset/read/placement/near_references.hpp"
#include "typeset/read/placement/notes.hpp"
#include "typeset/read/placement/wishes.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

constexpr Size usual_window{960, 540};  // 1280 by 720 pixels
constexpr double comfortable_column = 25.0 * em;
constexpr double narrowest_column = 6.0 * em;
constexpr double shortest_column = 8.0 * em;
constexpr double least_formula_points = 7;
constexpr std::size_t longest_title = 400;
constexpr std::size_t most_kickers = 4;
/// What authors mean by a width of 100% is a web page's text, which is wider than a column.
constexpr double web_text_pixels = 640;

struct Geometry {
  Setup setup;
  Margins margins;
  double text_height = 0;  ///< the title's band included; 0 for the tallest figure's
};

Geometry geometry_of(const PageOptions& options) {
  const bool on_screen = options.window || (options.format == Format::html && !options.page);
  const bool paged = options.format == Format::pdf || !(on_screen || options.paper_setup);
  Geometry geometry{{.font = options.font, .for_drawing = true, .justify = options.justify}};
  auto& [setup, margins, text_height] = geometry;
  const double scale = options.font_size.value_or(on_screen ? 12 : 10) / em;
  setup.least_formula_scale = std::min(1.0, least_formula_points / (scale * em));
  const Size size = options.window.value_or(options.page.value_or(on_screen ? usual_window : a4));
  const double usual_margin =
      std::min(on_screen ? 24 : 45.0, std::min(size.width, size.height) / 12);
  margins = {.margin = options.margin.value_or(usual_margin) / scale, .points_per_unit = scale};
  int columns = options.columns.value_or(2);
  if (!options.paper_setup) {
    const Length gap = setup.column.gap;
    const double span = size.width / scale - 2 * margins.margin + gap;
    const auto fitting = static_cast<int>(std::lround(span / (comfortable_column + gap)));
    columns = options.columns.value_or(std::clamp(fitting, 1, limits::page_columns));
    setup.column.width = static_cast<Length>(span / columns) - gap;
    setup.fit_figures_to_columns = true;
    text_height = size.height / scale - 2 * margins.margin;
    if (paged) {
      margins.width = size.width / scale;
      margins.height = size.height / scale;
    }
  }
  if (paged) setup.page_columns = columns;
  setup.spans_columns = columns > 1;
  return geometry;
}

bool is_live(const PageOptions& options) {
  return options.live && options.format == Format::html && !options.page && !options.paper_setup;
}

bool is_plain_heading(const Block& block) {
  return block.kind == Block::Kind::heading &&
         std::ranges::none_of(block.text.runs, [](const Run& run) { return bool{run.picture}; });
}

/// A headline that opens the document, or follows only a date or the like, goes above the columns.
void lift_headline(Document& document) {
  std::vector<Block>& blocks = document.blocks;
  const bool has_h1 = std::ranges::any_of(blocks | std::views::take(most_kickers + 1),
                                          [](const Block& block) { return block.level == 1; });
  const auto is_kicker = [&](const Block& block) {
    return (block.kind == Block::Kind::paragraph || (has_h1 && block.level > 1)) &&
           block.text.utf8.size() < 80;
  };
  const auto begin = std::ranges::find_if_not(blocks, is_kicker);
  const std::size_t first = begin - blocks.begin();
  if (first > most_kickers || begin == blocks.end() || !is_plain_heading(*begin)) return;
  std::string headline = begin->text.utf8;
  auto end = begin + 1;
  for (; end != blocks.end() && end->continues && is_plain_heading(*end); ++end) {
    headline += " " + end->text.utf8;
  }
  const bool outranks_rest = std::none_of(end, blocks.end(), [&](const Block& block) {
    return block.kind == Block::Kind::heading && block.level <= begin->level;
  });
  const bool in_title = contains(document.title, headline) &&
                        (begin->level == 1 || 3 * headline.size() > document.title.size());
  if (end == blocks.end() || headline.size() > longest_title || !(outranks_rest || in_title))
    return;
  document.title = headline;
  const std::size_t last = end - blocks.begin();
  erase_blocks(document, [&](std::size_t b) { return b >= first && b < last; });
}

}  // namespace

std::optional<Format> format_named(const std::string& file) {
  const std::string extension = lower_case(std::filesystem::path(file).extension().string());
  if (extension == ".pdf") return Format::pdf;
  if (extension == ".html" || extension == ".htm") return Format::html;
  if (extension == ".svg") return Format::svg;
  return extension == ".png" ? std::optional(Format::png) : std::nullopt;
}

Typesetter::Typesetter(const std::string& file, const PageOptions& options) : options_(options) {
  const std::string name = formats::display_name(file);
  auto [setup, margins, text_height] = geometry_of(options);
  if (!options.paper_setup &&
      (setup.column.width < narrowest_column || text_height < shortest_column)) {
    throw formats::InputError(name, "",
                              "a column must be 6 em wide and 8 em high at least; use a larger "
                              "page, or fewer columns, or a smaller margin or font size");
  }
  const double column_pixels = setup.column.width / units_per_pixel;
  options_.source.lift_title_block = true;
  document_ = read_document(file, options_.source,
                            std::max(column_pixels, options.paper_setup ? 0 : web_text_pixels));
  if (document_.title_block.empty()) lift_headline(document_);
  setup.placement = true;
  setup.roam = options.roam || options.paper_setup;
  lift_notes(document_);
  set_usual_position(document_, options.figure_position);
  keep_references_near(document_, setup.roam);
  if (document_.title.size() > longest_title) document_.title.clear();
  if (!document_.title.empty()) {
    margins.head = options.paper_setup ? 4 * em : std::min(4.0 * em, text_height / 4);
  }
  if (!options.paper_setup) setup.column.height = static_cast<Length>(text_height - margins.head);
  margins_ = margins;
  setup.fonts = std::make_shared<Fonts>(setup.font, document_.language);
  if (is_live(options)) setup.fonts->remember_texts();
  setup_ = setup;
  galley_ = measure(document_, setup);
  galley_.problem.name = std::filesystem::path(name).stem().string();
  galley_.problem.rules.rebreak = true;
  warnings_ = warnings_of(document_, galley_, name);
}

std::vector<std::string> Typesetter::holes_in(const Layout& layout) const {
  // A live page is laid out again for each window.
  return is_live(options_) ? std::vector<std::string>() : warn_of_holes(document_, galley_, layout);
}

Typesetter::Written Typesetter::write(const Layout& layout, const LiveOptions& live) const {
  const Finish finish{options_.hyphenate && galley_.problem.rules.rebreak, options_.debug};
  Pages pages = draw_pages(document_, galley_, layout, margins_, finish);
  const std::size_t count = pages.pages.size();
  if (options_.format == Format::pdf) return {write_pdf(pages, document_), count};
  const bool one_row = options_.format == Format::html || count <= 4;
  const auto across = one_row ? count : static_cast<std::size_t>(std::ceil(std::sqrt(2.0 * count)));
  const double scale = pages.points_per_unit;
  const Tile sheet = side_by_side(std::move(pages), across, galley_.problem.rules.right_to_left);
  if (options_.format == Format::png) return {write_png(sheet, scale, options_.dpi), count};
  if (options_.format == Format::svg) return {write_svg(sheet, scale, document_), count};
  if (!is_live(options_) || galley_.problem.rules.page_columns > 0)
    return {write_html(sheet, scale, document_), count};
  const LiveSource source{document_, galley_, setup_, margins_, finish, options_.columns};
  return {write_live_html(sheet, source, live), count};
}

}  // namespace flotilla::typeset
