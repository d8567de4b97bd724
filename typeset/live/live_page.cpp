#include "typeset/live/live_page.hpp"

#include <glib.h>
#include <zlib.h>

#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <ranges>
#include <stdexcept>

#include "formats/problem_file.hpp"
#include "typeset/draw/web.hpp"
#include "typeset/live/page_files.hpp"
#include "typeset/live/pieces.hpp"
#include "typeset/live/stacking.hpp"
#include "typeset/support/owned.hpp"

namespace flotilla::typeset {
namespace {

using formats::RawJson;

/// In ems. A width of 0 is the fixed layout's, if that is a usual one.
struct EditionSize {
  double width = 0;
  double height = 0;
  bool spans_columns = false;
};

constexpr std::array edition_sizes{
    EditionSize{0, 24, true},      // a short window
    EditionSize{0, 30, false},     // a narrow one
    EditionSize{20, 30, false},    // a phone
    EditionSize{20, 15, false},    // a small window, or a large zoom
    EditionSize{20, 15, true},     // a phone on its side
    EditionSize{20, 34, true},     // a tablet
    EditionSize{14.5, 20, false},  // large type on a phone
    EditionSize{29, 38, true},     // a window between two counts of usual columns
};
constexpr EditionSize usual_size{24.5, 36, true};

std::vector<Setup> other_setups(const Setup& fixed) {
  const bool is_usual = std::abs(fixed.column.width - usual_size.width * em) < 1.5 * em;
  std::vector<EditionSize> sizes(edition_sizes.begin(), edition_sizes.end());
  if (!is_usual || !fixed.spans_columns ||
      std::abs(fixed.column.height - usual_size.height * em) > 4 * em) {
    sizes.push_back(usual_size);
  }
  std::vector<Setup> setups;
  for (const EditionSize& size : sizes) {
    Setup& setup = setups.emplace_back(fixed);
    const double width = size.width > 0 ? size.width : usual_size.width;
    if (width != usual_size.width || !is_usual) setup.column.width = round_up(width * em, 1);
    setup.column.height = round_up(size.height * em, 1);
    setup.spans_columns = size.spans_columns;
  }
  return setups;
}

/// Most numbers in an edition follow the one before, so their differences compress to nothing.
std::vector<std::int64_t> differences(const std::vector<std::size_t>& numbers) {
  std::vector<std::int64_t> steps;
  steps.reserve(numbers.size());
  std::size_t last = 0;
  for (const std::size_t number : numbers) {
    steps.push_back(static_cast<std::int64_t>(number - std::exchange(last, number)));
  }
  return steps;
}

/// Every edition has the same targets.
std::map<int, std::size_t> words_by_target(const Galley& galley) {
  std::map<int, std::size_t> words;
  for (const auto& [word, target] : galley.targets) words[target] = word;
  return words;
}

class DataWriter {
 public:
  DataWriter(const Tile& sheet, const LiveSource& source)
      : source_(source),
        fixed_(sheet.drawing),
        pieces_(source.document, fixed_, source.finish.hyphenate) {}

  void add_edition(const Galley& galley, bool spans_columns) {
    Problem problem = galley.problem;
    std::vector<std::size_t> passages;
    passages.reserve(problem.paragraphs.size());
    for (std::size_t p = 0; p < problem.paragraphs.size(); ++p) {
      const bool is_code = source_.document.blocks[galley.blocks[p]].kind == Block::Kind::code_line;
      passages.push_back(pieces_.add_passage(galley.passages[p], problem.paragraphs[p], is_code));
    }
    std::vector<std::size_t> figures;
    for (std::size_t k = 0; k < galley.figures.size(); ++k) {
      std::vector<Tile> sizes = galley.other_sizes[k];
      sizes.insert(sizes.begin(), galley.figures[k]);
      figures.push_back(pieces_.add_tiles(sizes));
    }
    std::vector<std::size_t> notes;
    notes.reserve(galley.notes.size());
    for (const std::vector<Tile>& note : galley.notes) notes.push_back(pieces_.add_tiles(note));
    std::vector<std::size_t> target_words;
    for (const auto& [target, word] : words_by_target(galley)) target_words.push_back(word);
    // The file has a paragraph to a line, and most are the same in every edition.
    const std::string file = formats::problem_to_json(problem);
    std::vector<std::size_t> lines;
    for (const auto line : std::views::split(file, '\n')) {
      lines.push_back(lines_.number_of({formats::json_string({line.begin(), line.end()})}));
    }
    editions_.push_back(formats::JsonObject()
                            .add("width", problem.column.width)
                            .add("height", problem.column.height)
                            .add("gap", problem.column.gap)
                            .add("spans", spans_columns)
                            .add("lines", differences(lines))
                            .add("passages", differences(passages))
                            .add("figures", differences(figures))
                            .add("notes", differences(notes))
                            .add("blocks", differences(galley.blocks))
                            .add("target_words", differences(target_words))
                            .json());
  }

  [[nodiscard]] std::string json(const LiveOptions& options) const {
    const double pixels_per_unit = source_.margins.points_per_unit * 96 / 72;
    std::vector<std::string> target_ids;
    for (const auto& [target, word] : words_by_target(source_.galley)) {
      target_ids.push_back(figure_id(target));
    }
    formats::JsonObject out;
    out.add("fixed_length", fixed_.utf16_size())
        .add("title", source_.document.title)
        .add("algorithm", options.algorithm)
        .add("type_size", em * pixels_per_unit)
        .add("margin", source_.margins.margin * pixels_per_unit)
        .add("line", source_.galley.line)
        .add("rtl", source_.galley.problem.rules.right_to_left)
        .add("columns", source_.columns)
        .add("debug", source_.finish.debug)
        .add("title_block", !source_.document.title_block.empty())
        .add("target_ids", target_ids)
        .add("editions", editions_)
        .add("lines", lines_.list());
    pieces_.write_lists(out);
    return out.json().text;
  }

 private:
  const LiveSource& source_;
  FixedContents fixed_;
  PieceWriter pieces_;
  DistinctValues lines_;
  std::vector<RawJson> editions_;
};

std::string deflated(std::string_view text) {
  uLongf size = compressBound(text.size());
  std::string bytes(size, '\0');
  if (compress2(reinterpret_cast<Bytef*>(bytes.data()), &size,
                reinterpret_cast<const Bytef*>(text.data()), text.size(), 8) != Z_OK) {
    throw std::bad_alloc();
  }
  bytes.resize(size);
  return bytes;
}

/// How a Content-Security-Policy names the one script that may run.
std::string policy_hash(std::string_view script) {
  const Owned<GChecksum, g_checksum_free> sum(g_checksum_new(G_CHECKSUM_SHA256));
  g_checksum_update(sum.get(), reinterpret_cast<const guchar*>(script.data()), std::ssize(script));
  std::string digest(32, '\0');
  gsize size = digest.size();
  g_checksum_get_digest(sum.get(), reinterpret_cast<guint8*>(digest.data()), &size);
  return "'sha256-" + base64(digest) + "'";
}

/// Five characters from '(' on for four bytes, and one more than the bytes for a last few. '~'
/// stands for '<', so that nothing looks like a tag. It is 6% shorter than base64.
std::string base85(std::string_view bytes) {
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 4) {
    const std::string_view group = bytes.substr(at, 4);
    std::uint32_t value = 0;
    for (const char byte : group) value = value << 8U | static_cast<unsigned char>(byte);
    for (std::size_t k = 0; k <= group.size(); ++k, value /= 85) {
      const auto digit = static_cast<char>('(' + value % 85);
      text += digit == '<' ? '~' : digit;
    }
  }
  return text;
}

std::string data_block(std::string_view name, std::string_view bytes) {
  return fmt::format("<script type=\"application/octet-stream\" id=\"flotilla-{}\">{}</script>\n",
                     name, base85(bytes));
}

}  // namespace

Output write_live_html(const Tile& sheet, const LiveSource& source, const LiveOptions& options) {
  DataWriter data(sheet, source);
  data.add_edition(source.galley, source.setup.spans_columns);
  for (const Setup& setup : other_setups(source.setup)) {
    std::optional<Document> narrow;
    if (!setup.spans_columns) narrow = with_panels_stacked(source.document, setup.column);
    Galley galley = measure(narrow ? *narrow : source.document, setup);
    galley.problem.name = source.galley.problem.name;
    galley.problem.rules.rebreak = true;
    if (options.add_rules) options.add_rules(galley.problem);
    data.add_edition(galley, setup.spans_columns);
  }
  const HtmlAdditions additions{
      .policy = fmt::format("; script-src {} 'wasm-unsafe-eval'; worker-src blob:",
                            policy_hash(page_script)),
      .head = fmt::format("<style id=\"flotilla-style\">{}</style>\n<script>{}</script>\n",
                          page_style, page_script),
      .body =
          data_block("engine", gzipped_engine) + data_block("data", deflated(data.json(options)))};
  return write_html(sheet, source.margins.points_per_unit, source.document, additions);
}

}  // namespace flotilla::typeset
