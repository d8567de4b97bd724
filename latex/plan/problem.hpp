// A galley and an arrangement as a problem of the model. Each chunk is a paragraph of one line.
#pragma once

#include <flotilla/problem.hpp>
#include <vector>

#include "latex/plan/arrangement.hpp"

namespace flotilla::latex {

/// The model's unit is a hundredth of a point.
Length in_model(Scaled length);
Scaled in_tex(Length length);

/// No page can turn between the two words of a chunk. So a section that lies between them puts a
/// price on each page between a float and that chunk, and its own price for each float.
inline constexpr int words_in_a_chunk = 2;

/// In column heights of distance, for each page between a float and its first reference.
inline constexpr Length page_turn_price = 32;
/// The same for a float that nothing cites there, or that has been given up.
inline constexpr Length lesser_page_turn_price = 3;
/// For a float that leaves its source. The author who wrote [h] would rather have it there.
inline constexpr Cost price_of_leaving = 2;
/// For a column that ends too early to be stretched to its foot.
inline constexpr Cost short_column_price = 8;
/// For each unit of blank height. So a page turn is worth half a column of it, over several.
inline constexpr Length blank_price = 64;

struct Posed {
  Problem problem;
  int chunks_before = 0;  ///< a blank page, which gives the part's pages their true sides
  int floats_before = 0;  ///< the title
};

/// `starts_on_left` matters only for spreads. The problem is not valid if the units' ranges and
/// their order are at odds.
Posed pose(const Galley& galley, const Arrangement& arrangement, const std::vector<int>& anchors,
           const Wishes& wishes, bool starts_on_left);

/// Whether the anchor is the float's first reference.
bool is_cited_at(const GalleyFloat& each, int anchor);

/// With that share of its shrink taken.
Scaled squeezed(const Glue& glue, double squeeze);
Scaled gap_from_text(const FloatRules& rules, bool is_wide, double squeeze);

/// What the float takes from a column of the model, with its gaps.
Length height_in_text(const Galley& galley, const GalleyFloat& each, double squeeze);
Length height_at_edge(const Galley& galley, const GalleyFloat& each, double squeeze,
                      bool is_stacked);

/// How far down the float's top may be, by the class's fractions.
Scaled room_at_top(const Galley& galley, const GalleyFloat& each);

/// Whether the float's specifier and the class allow it there, in a column with no other.
bool may_stand_at_top(const Galley& galley, const GalleyFloat& each);
bool may_stand_at_bottom(const Galley& galley, const GalleyFloat& each);

}  // namespace flotilla::latex
