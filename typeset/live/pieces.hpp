// Measured text and tiles as compact JSON, which typeset/live/page/pieces.js reads. Each is written
// once, however many editions have it, and is known by its number in a list.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "formats/json_writer.hpp"
#include "typeset/live/fixed_contents.hpp"
#include "typeset/measure/passage.hpp"

namespace flotilla::typeset {

/// JSON values, with no two alike.
class DistinctValues {
 public:
  std::size_t number_of(formats::RawJson value);
  [[nodiscard]] const std::vector<formats::RawJson>& list() const { return list_; }

 private:
  std::unordered_map<std::string, std::size_t> numbers_;
  std::vector<formats::RawJson> list_;
};

class PieceWriter {
 public:
  PieceWriter(const Document& document, const FixedContents& fixed, bool hyphenate);

  /// A number in `tiles`, which holds lists: a table's rows, a note's lines or a float's sizes.
  std::size_t add_tiles(std::span<const Tile> tiles);
  /// A number in `passages`. It takes from `paragraph`'s widths what the page can work out.
  std::size_t add_passage(const Passage& passage, Paragraph& paragraph, bool is_code);

  void write_lists(formats::JsonObject& out) const;

 private:
  std::size_t add_text(const ShapedText& text, bool hyphenate);
  formats::RawJson words_json(const std::vector<FlowWord>& words, std::string_view text,
                              std::size_t size);
  formats::RawJson tile_json(const Tile& tile);
  formats::RawJson text_json(const std::string& text);
  formats::RawJson link_json(int link) const;
  std::size_t look_of(const FlowRun& run);
  std::size_t svg_of(const std::string& markup);

  const Document& document_;
  const FixedContents& fixed_;
  std::optional<Hyphenator> hyphenator_;
  DistinctValues looks_;
  DistinctValues svgs_;
  DistinctValues tiles_;
  DistinctValues passages_;
  std::vector<formats::RawJson> texts_;
  std::unordered_map<std::string, std::size_t> text_numbers_;
  std::unordered_map<std::string, std::string> last_measures_;  ///< by a word's size and text
  std::optional<std::size_t> cursor_;  ///< in the fixed text: the end of what was last found
};

}  // namespace flotilla::typeset
