// From a document to finished pages, in two steps with the search between them:
//   Typesetter job(file, options);  layout = solve(job.problem()).layout;  job.write(layout);
#pragma once

#include <cstdint>
#include <flotilla/layout.hpp>
#include <optional>
#include <string>
#include <vector>

#include "typeset/draw/output.hpp"
#include "typeset/live/live_page.hpp"
#include "typeset/page_size.hpp"
#include "typeset/read/read.hpp"

namespace flotilla::typeset {

enum class Format : std::uint8_t { pdf, html, svg, png };

/// By the file's extension, in any case.
std::optional<Format> format_named(const std::string& file);

/// Lengths are in points. What is left out gets a default that suits the format.
struct PageOptions {
  Format format = Format::pdf;
  std::optional<Size> page;
  std::optional<Size> window;  ///< the columns run on sideways with no pages, except in a PDF
  bool paper_setup = false;    ///< columns 33 em wide, and as tall as the tallest figure
  std::optional<int> columns;
  std::optional<double> margin;
  std::optional<double> font_size;
  std::string font = Setup{}.font;
  bool justify = true;
  bool hyphenate = true;
  bool debug = false;
  double dpi = 96;
  SourceOptions source;
  bool live = true;             ///< HTML with no pages lays itself out again in the browser
  bool roam = false;            ///< figures may leave their sections
  std::string figure_position;  ///< LaTeX's letters, for the figures that have none
};

class Typesetter {
 public:
  /// Reads and measures. Throws formats::InputError, also if the page has no room for text.
  Typesetter(const std::string& file, const PageOptions& options);

  /// With every heading marked. The caller may add rules, sizes and penalties to it.
  Problem& problem() { return galley_.problem; }
  /// As many as the floats, or more where small figures share one.
  std::size_t figures() const { return document_.figures.size(); }
  const std::vector<std::string>& warnings() const { return warnings_; }

  /// Warnings of the columns that the author's wishes leave a quarter blank.
  std::vector<std::string> holes_in(const Layout& layout) const;

  struct Written {
    Output output;
    std::size_t pages = 0;
  };
  Written write(const Layout& layout, const LiveOptions& live = {}) const;

 private:
  PageOptions options_;
  Setup setup_;
  Margins margins_;
  Document document_;
  Galley galley_;
  std::vector<std::string> warnings_;
};

}  // namespace flotilla::typeset
