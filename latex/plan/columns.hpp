// A layout of the model as TeX's columns, in TeX's own arithmetic.
#pragma once

#include <cstddef>
#include <cstdint>
#include <flotilla/layout.hpp>
#include <vector>

#include "latex/plan/problem.hpp"

namespace flotilla::latex {

/// A column with more blank lines than this is not stretched to its foot.
inline constexpr int most_stretched_lines = 4;

enum class Area : std::uint8_t { wide_top, top, here, bottom, wide_bottom, page };

struct PlannedFloat {
  std::size_t index = 0;  ///< in `Galley::floats`
  std::size_t unit = 0;
  Area area = Area::top;
  Scaled top = 0;  ///< in the model's column
};

/// package/columns.tex says what the kinds mean. `covered` is the second column of a `page`, and
/// `unplanned` any after LaTeX has taken over.
enum class ColumnKind : std::uint8_t { full, cut_short, open, floats, page, covered, unplanned };

struct PlannedColumn {
  ColumnKind kind = ColumnKind::floats;
  int first_chunk = 0;
  int end_chunk = 0;
  std::vector<PlannedFloat> floats;  ///< a wide one is in its page's first column
  Scaled height = 0;                 ///< under the title and the wide floats
  Scaled room = 0;                   ///< between its own floats
  Glue text;                         ///< with its notes, and the floats that stand in it
  Scaled goal = 0;                   ///< the height at which TeX is to end it
  Scaled overflow = 0;

  [[nodiscard]] bool has_text() const { return kind <= ColumnKind::open; }
};

std::vector<PlannedColumn> columns_of(const Galley& galley, const Arrangement& arrangement,
                                      const Posed& posed, const Layout& layout);

}  // namespace flotilla::latex
