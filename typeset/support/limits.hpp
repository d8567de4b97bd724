// What a document may not exceed. Each is tested before a library is given the data.
#pragma once

#include <cstddef>

namespace flotilla::typeset {

inline constexpr std::size_t max_document_bytes = std::size_t{64} << 20;
inline constexpr std::size_t max_tags = 2'000'000;
inline constexpr std::size_t max_nesting = 400;
inline constexpr std::size_t max_attributes = 500;
inline constexpr std::size_t max_markdown_cells = 500'000;
/// For each of these cmark-gfm searches the whole paragraph, or the whole word.
inline constexpr std::size_t max_markdown_openers = 1000;
inline constexpr std::size_t max_addresses_in_word = 50;
inline constexpr std::size_t max_tex_bytes = 20'000;
inline constexpr std::size_t max_formula_nesting = 100;
inline constexpr int max_include_depth = 16;
inline constexpr std::size_t max_front_matter_bytes = std::size_t{1} << 20;
/// What Pandoc or Poppler may take: so many seconds, and so many more for each MiB of input.
inline constexpr unsigned max_program_seconds = 20;
inline constexpr unsigned max_program_seconds_per_mib = 40;
inline constexpr std::size_t max_program_bytes = std::size_t{2} << 30;
inline constexpr std::size_t max_image_bytes = std::size_t{64} << 20;
inline constexpr double max_image_pixels = 64e6;
inline constexpr int max_image_side = 32'000;
/// The elements that an SVG image may draw: the first, and the second for each that it has.
inline constexpr std::size_t max_svg_copies = 50'000;
inline constexpr std::size_t max_svg_copies_per_element = 20;

}  // namespace flotilla::typeset
