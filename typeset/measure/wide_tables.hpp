// Tables that float across two columns, since one would squeeze them or the author asks for it.
#pragma once

#include <vector>

#include "typeset/measure/figure.hpp"

namespace flotilla::typeset {

struct WideTables {
  std::vector<SetFigure> floats;  ///< several for a table that is taller than a column
  std::vector<bool> takes_block;  ///< for each of the document's: a table, or its caption
};

WideTables set_wide_tables(const Workshop& workshop, const Setup& setup);

}  // namespace flotilla::typeset
